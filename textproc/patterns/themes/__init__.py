"""What the work is about: each version’s sections, placed by their words."""
