"""The search for the best route through two texts."""
