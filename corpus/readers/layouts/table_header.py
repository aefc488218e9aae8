"""The row that names a table's columns, and what stands around its passages."""

import re
from collections import Counter
from typing import NamedTuple

from ...keys import looks_like_key
from ..common.cells import from_above, from_left, shown
from ..common.columns import is_key_header, is_number, only_numbers
from ..common.delimited import Comment, Rows
from .key_columns import are_figures

_LONGEST_HEADER = 120


class Headed(NamedTuple):
    title: list[str]
    header: list[str]
    body: Rows
    comments: list[str]  # below the rows
    made_up: bool  # whether the table names no columns


def headed(rows: Rows, stem: str) -> Headed:
    """`stem` names the columns of a table that does not."""
    start = _header_row(rows)
    comments = [str(row[0]) for row in rows[start:] if isinstance(row[0], Comment)]
    first, *body = rows[: len(rows) - len(comments)][start:]
    title = [" ".join(filter(None, row)) for row in rows[:start]]
    if _is_passage(first, body):
        return Headed(title, _made_up_header([first, *body], stem), [first, *body], comments, True)
    header = [str(shown(cell) if from_above(cell) else cell) for cell in first]
    if len(body) > 1 and _is_second_tier(first, body[0]):
        header = _two_tiers(first, body.pop(0))
    elif start:
        header = _told_apart(header, rows[start - 1])
    return Headed(title, header, body, comments, False)


def _header_row(rows: Rows) -> int:
    """The first row about as full as those below it. What stands above is a title."""
    filled = [sum(bool(cell) or from_above(cell) for cell in row) for row in rows]
    start = next((at for at, count in enumerate(filled) if count > 1), 0)
    fullest = max(filled[start : start + 50])
    return next(at for at, count in enumerate(filled) if count >= max(min(2, fullest), fullest - 1))


def _is_passage(first: list[str], body: Rows) -> bool:
    """Whether the first row is like the others, and so names nothing."""
    if any(len(cell) > _LONGEST_HEADER for cell in first):
        return True
    if first[0].strip("#") and any(map(is_key_header, first)):
        return False
    if body and all(looks_like_key(shown(row[0])) for row in (first, *body[:5])):
        return True
    # A number over a column of numbers tells nothing.
    names = [
        cell
        for at, cell in enumerate(first)
        if cell and not (is_number(cell) and only_numbers(_column(body[:50], at)))
    ]
    worded = [len(cell.split()) > 3 or cell.endswith(tuple(",;!?。")) for cell in names]
    return all(worded) and not any(re.search(r"\d{4}", cell) for cell in names)


def _column(rows: Rows, at: int) -> list[str]:
    return [row[at] for row in rows if at < len(row) and row[at]]


def _made_up_header(rows: Rows, stem: str) -> list[str]:
    keyed = all(looks_like_key(shown(row[0])) for row in rows[:6])
    keyed = keyed and not are_figures(_column(rows, 0))
    columns = range(keyed, max(map(len, rows)))
    texts = [at for at in columns if not only_numbers(_column(rows, at))]
    names = {
        at: f"{stem} {number}" if len(texts) > 1 else stem for number, at in enumerate(texts, 1)
    }
    return ["key"] * keyed + [names.get(at, f"column {at + 1}") for at in columns]


def _is_second_tier(upper: list[str], lower: list[str]) -> bool:
    """Under a name that is merged over several columns, each of them has its own."""
    spanned = [below for above, below in zip(upper, lower, strict=False) if from_left(above)]
    return bool(spanned) and all(spanned) and not _is_passage([cell for cell in lower if cell], [])


def _two_tiers(upper: list[str], lower: list[str]) -> list[str]:
    lower = lower + [""] * (len(upper) - len(lower))
    own = [
        str(cell or shown(upper[at]) if at < len(upper) else cell) for at, cell in enumerate(lower)
    ]
    return _told_apart(own, upper)


def _told_apart(names: list[str], upper: list[str]) -> list[str]:
    """A name that two merged groups both have takes its group's name too."""
    if not any(map(from_left, upper)) or sum(map(bool, upper)) < 2:
        return names
    counts, groups = Counter(names), [*map(shown, upper), *[""] * len(names)]
    return [
        f"{group} {name}".strip() if name and counts[name] > 1 else name
        for name, group in zip(names, groups, strict=False)
    ]
