"""The report: one self-contained page about a whole project."""
