"""What a version or a section is like: its traits, its vocabulary and its key terms."""
