"""The figures of the page Themes."""
