"""The sample, which doubles as the file templates, and the demo's manifest."""
