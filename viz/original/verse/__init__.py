"""Figures of verse: the forms of the versions, their lines side by side, and their poems."""
