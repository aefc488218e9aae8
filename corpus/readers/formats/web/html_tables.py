"""Tables that set out a play, and tables of parallel texts."""

import re

from ....model import Role
from ...common.cell_grid import Cell, laid_out
from ...common.cells import cell_of
from ...common.delimited import Rows
from ...common.markup import Element, flat_text, tag_of
from ...layouts.document_layout import merged
from .element_roles import CELLS, named_role
from .page_text import Content

_LONGEST_NAME = 40
_WIDEST_SPAN = 1000


def innermost_tables(root: Element) -> list[Element]:
    """The others only lay out the page."""
    return [one for one in root.iter("table") if one.find(".//table") is None]


def mark_speakers(table: Element) -> None:
    """In a play with no roles in its markup, a few names keep returning in the first column."""
    cells = list(table.iter(*CELLS))
    if any(named_role(cell) is Role.SPEAKER for cell in cells):
        return
    numbers = {cell for cell in cells if flat_text(cell).isdecimal()}
    rows = [
        [cell for cell in row.iterchildren(*CELLS) if cell not in numbers and flat_text(cell)]
        for row in table.iter("tr")
    ]
    firsts = [row[0] for row in rows if len(row) == 2]
    names = [flat_text(cell) for cell in firsts]
    if (
        any(len(row) > 2 for row in rows)
        or not 1 < len(set(names)) <= 0.5 * len(names)
        or max(map(len, names)) > _LONGEST_NAME
    ):
        return
    for cell in firsts:
        cell.set("class", "speaker")
    for cell in numbers:
        cell.set("class", "linenum")
    for row in rows:
        if len(row) == 1 and _is_italic(row[0]):
            row[0].set("class", "stage")


def rows_in(name: str, tables: list[Element], content: Content) -> Rows:
    return [row for table in tables for row in laid_out(name, _cells(table, content))]


def _cells(table: Element, content: Content) -> list[list[Cell]]:
    """Those that are seen. A browser shows the head first and the foot last."""
    groups: dict[Element | None, list[list[Element]]] = {}
    for row in table.iter("tr"):
        if seen := [cell for cell in row.iter(*CELLS) if cell in content.cells]:
            groups.setdefault(row.getparent(), []).append(seen)
    rows = []
    for group in sorted(groups, key=_place_in_table):
        for at, row in enumerate(groups[group]):
            left = len(groups[group]) - at
            rows.append([_cell(cell, content, left) for cell in row])
    return rows


def _place_in_table(group: Element | None) -> int:
    return {"thead": 0, "tfoot": 2}.get("" if group is None else tag_of(group), 1)


def _cell(element: Element, content: Content, rows_left: int) -> Cell:
    """A rowspan of 0 reaches to the end of its group of rows, and none reaches further."""
    drafts = content.cells[element]
    whole = merged([draft for draft in drafts if draft.role is not Role.NOTE])
    for note in (draft for draft in drafts if draft.role is Role.NOTE):
        whole.text += whole.aside(note)
    return Cell(
        cell_of(whole),
        columns=min(_span(element, "colspan") or 1, _WIDEST_SPAN),
        rows=min(_span(element, "rowspan") or rows_left, rows_left),
    )


def _span(cell: Element, name: str) -> int:
    number = re.match(r"\s*([0-9]{1,6})", cell.get(name, ""))
    return int(number[1]) if number else 1


def _is_italic(cell: Element) -> bool:
    return any(flat_text(one) == flat_text(cell) for one in cell.iter("i", "em"))
