"""Keys as tables have them: split over columns, merged, or changed by a spreadsheet."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from ...keys import joined_key, looks_like_key, parse_key
from ...model import Notice
from ..common.cells import from_above, joined_cells, shown
from ..common.columns import is_key_header, is_number
from ..common.delimited import Rows

_TIME = re.compile(r"(\d{1,3}):([0-5]\d)(:00)?(?:\s*([AP])\.?M\.?)?", re.IGNORECASE)
_PART_OF_A_DAY = re.compile(r"\d[.,]\d+|\d")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[-. ]+[^\W\d_]{3}\.?|[^\W\d_]{3}-\d\d")
_MEASURED = re.compile(r"\W*0[.,]\d+\W*|[-−+].*|.*%")
_AS_DECIMAL = re.compile(r"\d{1,9}\.0+|\d(?:\.\d+)?[Ee]\+0?\d")
_VERSE = re.compile(r"\d+(?:[-–:.]\d+)?[a-z]?")
_MOST_KEY_COLUMNS = 5
_LONGEST_NAME = 30


def without_decimals(rows: Rows) -> Rows:
    """Some programs save the whole numbers of a column as 1.0, 2.0 and so on, or as 1E+00."""
    body = [row for row in rows if sum(map(bool, row)) > 1]
    for column in range(_MOST_KEY_COLUMNS):
        cells = (row[column] for row in body[1:] if column < len(row) and row[column])
        if all(map(_is_whole, cells)):
            for row in rows:
                if column < len(row) and _is_whole(row[column]):
                    row[column] = str(int(float(row[column])))
    return rows


def _is_whole(cell: str) -> bool:
    return _AS_DECIMAL.fullmatch(cell) is not None and float(cell).is_integer()


def untimed(rows: Rows) -> Rows:
    """A spreadsheet takes the key 1:2 for a time, and saves it as 1:02 or 01:02:00 AM."""
    named = {at for row in rows[:5] for at, cell in enumerate(row) if is_key_header(cell)}
    for column in sorted({0, *named}):
        cells = [row[column] if column < len(row) else "" for row in rows]
        if _are_times(cells):
            rows = [
                [*row[:column], key, *row[column + 1 :]] if key != cell else row
                for row, cell, key in zip(rows, cells, _as_typed(cells), strict=True)
            ]
    return rows


def _are_times(cells: list[str]) -> bool:
    times = [time for cell in cells if (time := _TIME.fullmatch(cell))]
    if 2 * len(times) < sum(map(bool, cells)) - 1:
        return False
    # Times of a recording start in hour 0 and have seconds. Keys of three numbers vary likewise.
    if any(re.fullmatch(r"\d+:\d+:(?!00)\d+.*|0+:\d\d.*", cell) for cell in cells):
        return False
    padded_by_hand = all(len(time[1]) > 1 for time in times) and any(
        time[1].startswith("0") for time in times
    )
    return any(time[3] or time[4] for time in times) or not padded_by_hand


def _as_typed(cells: list[str]) -> list[str]:
    keys: list[str] = []
    chapter = verse = 0
    for cell in cells:
        if time := _TIME.fullmatch(cell):
            chapter, verse = int(time[1]), int(time[2])
            if time[4]:
                chapter = chapter % 12 + 12 * (time[4].upper() == "P")
            cell = f"{chapter}:{verse}"
        elif verse >= 59 and _PART_OF_A_DAY.fullmatch(cell):
            # Excel turns 14:60, which is no time of day, into the number 0.625.
            minutes = round(float(cell.replace(",", ".")) * 1440) - 60 * chapter
            if verse < minutes < verse + 10:
                cell, verse = f"{chapter}:{minutes}", minutes
        keys.append(cell)
    return keys


def dated_keys(name: str, keys: Sequence[str]) -> list[Notice]:
    """1.2 and 2.1 can both become one date, so the keys cannot be restored."""
    dates = [key for key in keys if _DATE.fullmatch(key)]
    if not dates or not any(is_number(key) and not _DATE.fullmatch(key) for key in keys):
        return []
    message = (
        f"Some keys of {name} are dates, such as “{dates[0]}”. If a spreadsheet has changed them, "
        "format their column as text and type them again."
    )
    return [Notice("keys", "", message)]


def with_whole_keys(rows: Rows) -> Rows:
    """Where no header names them, the columns of book, chapter and verse make one key."""
    body = [row for row in rows if sum(bool(shown(cell)) for cell in row) > 1]
    count = _leading_key_columns(body)
    if count < 2:
        return rows
    columns = without_row_number(body, list(range(count)))
    inside = set(map(id, body))

    def whole(row: list[str]) -> list[str]:
        *outer, last = (str(shown(row[at])) for at in columns)
        return [joined_key(tuple(outer), last), *row[count:]]

    # A verse that is left empty has a key too.
    return [whole(row) if id(row) in inside and len(row) >= count else row for row in rows]


def _leading_key_columns(body: Rows) -> int:
    count, headed = 0, True
    for at in range(min(_MOST_KEY_COLUMNS, max(map(len, body), default=0) - 1)):
        cells = [shown(row[at]) if at < len(row) else "" for row in body]
        numbers = [bool(_VERSE.fullmatch(cell)) for cell in cells]
        others = len(cells) - sum(numbers)
        if others <= max(0.05 * len(cells), len(cells) > 3) and not are_figures(cells, alone=False):
            count, headed = at + 1, headed and not numbers[0]
        elif at > 1 or not are_books(cells):
            break
    if headed:
        return 0
    # A count that follows a whole key is no part of it.
    while count > 1 and _tell_rows_apart(body, without_row_number(body, list(range(count)))[:-1]):
        count -= 1
    return count


def are_books(cells: Sequence[str]) -> bool:
    """Short names, each of which stands in one unbroken run of rows."""
    runs = [name for name, _ in groupby(cells)]
    short = all(0 < len(name) <= _LONGEST_NAME for name in runs)
    return short and len(runs) == len(set(runs)) and 2 * len(runs) <= len(cells)


def are_figures(cells: Sequence[str], *, alone: bool = True) -> bool:
    """Whether numbers measure the rows and do not name them, `alone` or with other columns."""
    if not cells or 2 * sum(bool(_MEASURED.fullmatch(cell)) for cell in cells) > len(cells):
        return bool(cells)
    if not alone or not all(re.fullmatch(r"\d+([.,]\d+)?", cell) for cell in cells):
        return False
    numbers = [parse_key(cell).numbers for cell in cells]
    # Numbers that start again at 1 are those of a new chapter.
    falls = sum(after < before and after != (1,) for before, after in pairwise(numbers))
    complete = sorted(numbers) == [(at,) for at in range(1, len(numbers) + 1)]
    return falls > 0.25 * len(cells) and not complete


def without_row_number(body: Rows, columns: list[int]) -> list[int]:
    """A database numbers its rows, in front of the chapter and verse that name them."""
    first, rest = columns[:1], columns[1:]
    numbered = len(rest) > 1 and _tell_rows_apart(body, first) and _tell_rows_apart(body, rest)
    return rest if numbered and not _tell_rows_apart(body, rest[:1]) else columns


def _tell_rows_apart(body: Rows, columns: list[int]) -> bool:
    keys = {tuple(shown(row[at]) for at in columns if at < len(row)) for row in body}
    return len(keys) == len(body) > 1


def adds_to_keys(body: Rows, keys: list[int], column: int) -> bool:
    """Whether a column that no header explains is a key, or the next part of one."""
    cells = [row[column] for row in body if row[column]]
    if not sum(map(looks_like_key, cells)) >= 0.9 * len(cells) > 0:
        return False
    if are_figures(cells, alone=not keys):
        return False
    after_row_number = len(keys) == 1 and list(cells) == sorted(cells, key=parse_key)
    if keys and _tell_rows_apart(body, keys[:1]) and len(keys) > 1:
        return not _tell_rows_apart(body, keys[1:])
    return after_row_number or not (keys and _tell_rows_apart(body, keys))


def with_merged_keys_joined(rows: Rows, column: int) -> Rows:
    """The rows beside a merged key are one passage."""
    groups: list[Rows] = []
    for row in rows:
        if groups and column < len(row) and from_above(row[column]):
            groups[-1].append(row)
        else:
            groups.append([row])
    return [group[0] if len(group) == 1 else _as_one_row(group) for group in groups]


def _as_one_row(rows: Rows) -> list[str]:
    columns = ([row[at] for row in rows if at < len(row)] for at in range(max(map(len, rows))))
    return [joined_cells(cells, "\n") if any(cells) else cells[0] for cells in columns]
