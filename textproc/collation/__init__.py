"""The words of one passage set side by side in all versions of a language."""
