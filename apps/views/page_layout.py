"""Where a view can stand, and how much room it has there."""

import math
from typing import Literal, NamedTuple, get_args

WorkspaceName = Literal["read", "original", "compare", "words", "patterns", "translators", "corpus"]
WORKSPACE_NAMES: tuple[str, ...] = get_args(WorkspaceName)
READING_PAGES = ("passage", "single", "columns")
THROUGH_PAGE = "Through the work"
USUAL_PAGE_WIDTH = 1280

# The dashboard is a grid, of which this many columns and rows fill the window.
COLUMNS = ROWS = 12
USUAL_ROW_HEIGHT = 49

_SIDEBAR, _NARROWEST_PAGE = 232, 1100
_AROUND_GRID, _AROUND_FIGURE, _NARROWEST_FIGURE = 22, 42, 290
# A panel's margins, its title, and a line of its finding.
_OVER_FIGURE, _FINDING_LINE, _USUAL_FINDING = 52, 17, 800


class Place(NamedTuple):
    """Where a panel stands in the dashboard's grid."""

    column: int = 0
    row: int = 0
    width: int = 6
    height: int = 6


def workspace_width(page_width: int) -> int:
    return max(page_width, _NARROWEST_PAGE) - _SIDEBAR


def figure_width(workspace: str, page: str, page_width: int = USUAL_PAGE_WIDTH) -> float:
    """Most pages keep a margin for the open passage."""
    width = workspace_width(page_width)
    if workspace == "corpus" or (workspace == "read" and page in READING_PAGES):
        return width - 46
    if (workspace, page) == ("words", "frequencies"):
        return width - 58
    return width * (0.64 if workspace == "compare" else 0.7) - 58


def panel_room(place: Place, page_width: int, row_height: int) -> tuple[float, float]:
    """The width and the height that a figure has in a panel, under its title and finding."""
    column = (workspace_width(page_width) - _AROUND_GRID) / COLUMNS
    width = max(round(place.width * column) - _AROUND_FIGURE, _NARROWEST_FIGURE)
    finding = _FINDING_LINE * math.ceil(_USUAL_FINDING / width)
    return width, place.height * row_height - _OVER_FIGURE - finding
