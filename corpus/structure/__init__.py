"""What each paragraph of a running text is: text, heading, speaker, note or front matter."""
