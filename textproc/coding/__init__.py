"""Counting the scholar's codes, and how far coders agree."""
