"""What the aligner learns about two texts, from their spelling and from its own last route."""
