"""The command line, the browser app, and tables and figures for Python."""

from .notebook import Figure, figure, table

__all__ = ["Figure", "figure", "table"]
