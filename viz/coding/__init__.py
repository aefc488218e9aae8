"""The figures of the page Codes."""
