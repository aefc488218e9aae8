"""A corpus in, measures and tables out. Nothing here is public yet: use `hexapla export`."""

__all__: list[str] = []
