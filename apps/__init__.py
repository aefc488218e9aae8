"""The command line, the browser app, and tables and figures for Python."""

from .api.notebook import Figure, figure, table

__all__ = ["Figure", "figure", "table"]
