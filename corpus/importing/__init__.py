"""From the scholar's files to an aligned corpus."""
