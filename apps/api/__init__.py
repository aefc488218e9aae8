"""Tables and figures for Python."""
