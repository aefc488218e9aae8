"""What became of each file, worked out from the corpus as it stands."""
