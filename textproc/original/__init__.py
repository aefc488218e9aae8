"""What a translation does to the original: what it omits and adds, and how close it stays."""
