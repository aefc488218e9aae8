"""What a sentence encoder says of the words of two passages, and how far to heed it."""
