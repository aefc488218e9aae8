"""What the aligner is given: sentences on both sides, keys, or running text."""
