"""How far apart passages and versions are."""
