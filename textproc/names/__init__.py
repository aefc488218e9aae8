"""Who and what the work names, under which forms, and in whose company."""
