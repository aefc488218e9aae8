"""What may be cut and linked, at what cost and from what start: sentences, keys, running text."""
