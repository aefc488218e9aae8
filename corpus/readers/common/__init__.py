"""What many readers share: encodings, archives, markup and cells."""
