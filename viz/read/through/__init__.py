"""The figures of the page Through the work."""
