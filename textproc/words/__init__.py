"""The counts behind the Words workspace."""
