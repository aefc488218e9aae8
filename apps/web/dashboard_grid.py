"""Panel's GridStack, which lays out the dashboard.

Its cells hold only slots. The page's regions show through those, and so keep the page's styles
and events, which Panel's shadow DOM would shut out.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import ClassVar

from bokeh.document import Document
from bokeh.model import Model
from panel.io.resources import BUNDLE_DIR
from panel.io.state import state
from panel.layout import Spacer
from panel.layout.gridstack import GridStack

from ..views.page_layout import COLUMNS

GRIDSTACK = next((BUNDLE_DIR / "gridstack").glob("gridstack@*/dist"))
_STATIC = Path(__file__).parent / "static"
_STYLES = (GRIDSTACK / "gridstack.min.css", _STATIC / "grid_cells.css")


class SlottedGrid(GridStack):
    # Panel would load the library with every page. The dashboard does so when it is opened.
    _extension_name = None
    __javascript__: ClassVar[list[str]] = []  # pyright: ignore[reportIncompatibleVariableOverride]
    __css__: ClassVar[list[str]] = []  # pyright: ignore[reportIncompatibleVariableOverride]
    _stylesheets: ClassVar[list[str]] = [path.read_text("utf-8") for path in _STYLES]
    # The page starts the grid, and reports a drag as an action. Panel's own script would fix the
    # number of rows, and its report could overtake the channel's messages.
    _scripts: ClassVar[dict[str, str | list[str]]] = {
        "render": (_STATIC / "grid_start.js").read_text("utf-8")
    }


class GridRoot:
    """The grid joins a visitor's document only when the dashboard asks for it."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._shown: tuple[SlottedGrid, Model] | None = None

    def lay_out(self, places: Sequence[Sequence[int]]) -> None:
        """Each place is a column, a row, a width and a height."""
        if self._shown:
            grid, root = self._shown
            self._document.remove_root(root)
            grid._cleanup(root)
            state._views.pop(root.ref["id"], None)
        cells = {
            (row, column, row + height, column + width): Spacer()
            for column, row, width, height in places
        }
        grid = SlottedGrid(objects=cells, ncols=COLUMNS, sizing_mode="stretch_width", margin=0)
        root = grid.get_root(self._document)
        self._document.add_root(root)
        self._shown = grid, root
