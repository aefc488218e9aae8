"""The base and each version as strands of linked words, and what the lack of a link shows."""
