"""A corpus with one choice of versions, passages and settings."""
