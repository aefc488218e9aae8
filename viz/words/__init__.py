"""The figures of the Words workspace."""
