"""Learning no link twice: a work is learnt in parts, and each part is kept on disk."""
