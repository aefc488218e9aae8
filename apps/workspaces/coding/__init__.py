"""Coding, which goes on in every workspace, and the page Codes."""
