"""Where a view can stand, and how much room it has there."""

from typing import Literal, get_args

WorkspaceName = Literal["read", "original", "compare", "words", "patterns", "translators", "corpus"]
WORKSPACE_NAMES: tuple[str, ...] = get_args(WorkspaceName)
READING_PAGES = ("passage", "single", "columns")
USUAL_PAGE_WIDTH = 1280

_SIDEBAR, _NARROWEST_PAGE = 232, 1100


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
