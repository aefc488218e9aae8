"""Arrays in, figures out, as SVG with real text. One view a file; nothing here is public yet."""

__all__: list[str] = []
