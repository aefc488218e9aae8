"""The formats in which Bibles are exchanged."""
