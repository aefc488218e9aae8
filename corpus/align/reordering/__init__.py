"""Passages that stand in another order than the base's, which no route can follow."""
