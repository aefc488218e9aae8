"""The page Collation."""
