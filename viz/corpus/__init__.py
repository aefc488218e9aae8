"""The figures of the Corpus workspace."""
