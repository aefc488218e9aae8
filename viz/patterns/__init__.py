"""The figures of the Patterns workspace."""
