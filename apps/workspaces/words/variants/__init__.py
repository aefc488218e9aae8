"""The views that Word tree and Clouds offer in place of their own."""
