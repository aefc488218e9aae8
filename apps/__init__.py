"""The command line, the browser app, and tables and figures for Python."""

from .api.notebook import Figure, aligned_sentences, explore, figure, table

__all__ = ["Figure", "aligned_sentences", "explore", "figure", "table"]
