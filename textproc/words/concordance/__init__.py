"""Searching the versions: queries, their hits in parallel, and the company that words keep."""
