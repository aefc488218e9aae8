"""From cells that span rows and columns, or are scattered over a sheet, to plain rows."""

from bisect import bisect_left
from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

from ... import limits
from .cells import Covered, covered_by
from .delimited import Rows

Place = tuple[int, int]  # a row and a column
_MOST_HIDDEN = 1000  # of the rows or columns at the start of one merged cell


class Cell(NamedTuple):
    text: str
    columns: int = 1
    rows: int = 1


def laid_out(name: str, table: Iterable[Iterable[Cell]]) -> Rows:
    """One table as HTML gives it, where a row leaves out the places that are covered from above."""
    cells: dict[Place, Cell] = {}
    free_from: dict[int, int] = {}
    places = 0
    for row, given in enumerate(table):
        column = 0
        for text, columns, rows in given:
            start, columns, rows = column, max(columns, 1), max(rows, 1)
            while free_from.get(column, 0) > row:
                column += 1
            places += column - start + columns
            limits.check_unfolded(name, cells=places)
            cells[row, column] = Cell(text, columns, rows)
            if rows > 1:
                free_from |= dict.fromkeys(range(column, column + columns), row + rows)
            column += columns
    return rows_of(name, cells)


def rows_of(
    name: str,
    cells: Mapping[Place, Cell],
    hidden_rows: Container[int] = (),
    hidden_columns: Container[int] = (),
) -> Rows:
    """Only the rows and columns in which a text starts, so that far cells cost nothing."""
    starts: dict[Place, tuple[Place, Cell]] = {}
    for (row, column), cell in cells.items():
        # A merged cell is seen as long as any part of it is.
        top = _first_shown(row, cell.rows, hidden_rows)
        left = _first_shown(column, cell.columns, hidden_columns)
        if cell.text and top is not None and left is not None:
            starts[top, left] = ((row + cell.rows, column + cell.columns), cell)
    rows = sorted({row for row, _ in starts})
    columns = sorted({column for _, column in starts})
    places = len(rows) * len(columns)
    letters = sum(len(cell.text) for _, cell in starts.values())
    limits.check_unfolded(name, cells=places, letters=letters)
    grid = [[""] * len(columns) for _ in rows]
    for (row, column), ((end_row, end_column), cell) in sorted(starts.items()):
        top, left = bisect_left(rows, row), bisect_left(columns, column)
        # A file may keep what the cells held before they were merged.
        if isinstance(grid[top][left], Covered):
            continue
        if cell.rows > 1 or cell.columns > 1:
            bottom, right = bisect_left(rows, end_row), bisect_left(columns, end_column)
            places += (bottom - top) * (right - left)
            letters += len(cell.text) * (right - left - 1)
            limits.check_unfolded(name, cells=places, letters=letters)
            for at in range(top, bottom):
                grid[at][left:right] = [covered_by(cell.text, down=at > top)] * (right - left)
        grid[top][left] = cell.text
    return grid


def _first_shown(start: int, count: int, hidden: Container[int]) -> int | None:
    places = range(start, start + min(count, _MOST_HIDDEN))
    return next((at for at in places if at not in hidden), None) if start in hidden else start
