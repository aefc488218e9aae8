"""The figures of the Original workspace."""
