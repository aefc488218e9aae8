"""Closeness over many passages: means, courses and the freest passages."""
