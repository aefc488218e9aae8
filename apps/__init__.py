"""The command line, the browser app and the exports. Use them through the `hexapla` command."""

__all__: list[str] = []
