"""Whole versions: who they are, who is near whom, and who drew on whom."""
