"""The Style page: how each translator writes."""
