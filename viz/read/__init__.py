"""The figures of the Read workspace."""
