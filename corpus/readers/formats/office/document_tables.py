"""The columns of a word processor's table, whose rows may each be divided differently."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import NamedTuple

from .... import limits
from ....structure.drafts import Draft
from ...common.rich_paragraphs import Merged, Paragraph, Row


class Placed(NamedTuple):
    """A cell, with its edges in any one unit."""

    drafts: list[Draft]
    left: float
    right: float
    from_above: bool = False
    from_left: bool = False


def edges_of(widths: Iterable[float]) -> Callable[[int], float]:
    """Gives the left edge of any column, even of one that the table does not declare."""
    edges = [0.0, *accumulate(widths)]
    last = len(edges) - 1
    return lambda column: edges[min(column, last)] + max(column - last, 0) * (edges[-1] or 1)


def in_columns(name: str, table: list[list[Placed]]) -> list[Row]:
    """The row with the most cells shows the columns. A cell has those whose middles it covers."""
    fullest = max(table, key=len, default=[])
    limits.check_unfolded(name, cells=len(fullest) * len(table))
    middles = sorted((cell.left + cell.right) / 2 for cell in fullest)
    rows: list[Row] = []
    owners: dict[int, list[Draft]] = {}
    for cells in table:
        row: Row = []
        for cell, (first, end) in zip(cells, _spans(cells, middles), strict=True):
            row += [[] for _ in range(first - len(row))]
            if cell.from_above and first in owners:
                _keep_unseen(cell.drafts, owners[first])
                row += [Merged.ABOVE] * (end - first)
            elif cell.from_left and first - 1 in owners:
                _keep_unseen(cell.drafts, owners[first - 1])
                owners |= dict.fromkeys(range(first, end), owners[first - 1])
                row += [Merged.LEFT] * (end - first)
            else:
                owners |= dict.fromkeys(range(first, end), cell.drafts)
                row += [cell.drafts, *[Merged.LEFT] * (end - first - 1)]
        rows.append(row)
    return rows


def _spans(cells: list[Placed], middles: list[float]) -> list[tuple[int, int]]:
    """Every cell gets a column of its own, even where a border was dragged far."""
    spans, free = [], 0
    for at, cell in enumerate(cells):
        room = len(middles) - (len(cells) - at - 1)
        first = min(max(bisect_left(middles, cell.left), free), room - 1)
        free = min(max(bisect_left(middles, cell.right), first + 1), room)
        spans.append((first, free))
    return spans


def _keep_unseen(drafts: list[Draft], owner: list[Draft]) -> None:
    """A merged cell hides whatever the cells under it still hold."""
    if any(draft.text for draft in drafts):
        holder = Paragraph()
        holder.note(list(drafts))
        owner.append(holder.finished())
