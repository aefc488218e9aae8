"""Figures of what a version or a section is like."""
