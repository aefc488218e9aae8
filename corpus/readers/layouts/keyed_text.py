"""Keyed text: a key, a tab and a passage on each line."""

from ...errors import InputError
from ...keys import covering_key, looks_like_key, parse_key
from ...model import Block, Layout, Role, Version
from ..common.cells import blocks_of, from_above, from_left, joined_cells, shown
from ..common.columns import is_key_header, is_text_header, only_numbers
from ..common.delimited import Comment, Rows
from ..common.reading import InputFile, Reading
from .key_columns import (
    are_figures,
    dated_keys,
    untimed,
    with_merged_keys_joined,
    with_whole_keys,
    without_decimals,
)


def trimmed(rows: Rows) -> Rows:
    """Without empty rows and columns, and with the keys first, whole and as they were typed."""
    rows = [row for row in rows if any(row)]
    start = next((at for at, row in enumerate(rows) if sum(map(bool, row)) > 1), 0)
    used = {column for row in rows[start:] for column, cell in enumerate(row) if cell}
    order = sorted(used)
    # A title may stand further left than its table.
    rows = [
        [row[column] for column in order if column < len(row)]
        if at >= start or any(row[column] for column in order if column < len(row))
        else [max(row)]
        for at, row in enumerate(rows)
    ]
    if len(used) == 2 and _keys_in(rows, 1) > 0.8 * len(rows) > 4 * _keys_in(rows, 0):
        if are_figures([row[1] for row in rows[1:] if len(row) > 1]):
            return rows
        rows = [row[::-1] for row in rows]
    return with_whole_keys(untimed(without_decimals(rows)))


def _keys_in(rows: Rows, column: int) -> int:
    return sum(looks_like_key(row[column]) for row in rows if column < len(row))


def recognise(file: InputFile) -> bool:
    return are_keyed(trimmed(file.rows), strictly=file.suffix not in (".tsv", ".csv", ".tab"))


def are_keyed(rows: Rows, *, strictly: bool = False) -> bool:
    filled = [row for row in rows if len(row) > 1 and any(row[1:])]
    if not filled:
        return False
    pairs = [row for row in filled if not any(map(shown, row[2:]))]
    keyed = sum(looks_like_key(row[0]) for row in pairs)
    has_header = is_key_header(filled[0][0]) and not any(filled[0][2:])
    if strictly and keyed < 0.5 * sum(not isinstance(row[0], Comment) for row in rows):
        return has_header
    return len(pairs) >= 0.8 * len(filled) and (has_header or keyed >= 0.5 * len(pairs))


def read(file: InputFile) -> Reading:
    rows = trimmed(file.rows)
    _refuse_unquoted_commas(file, rows)
    return read_keyed(file, rows, file.stem)


def read_keyed(file: InputFile, rows: Rows, name: str) -> Reading:
    rows = with_merged_keys_joined(rows, 0)
    blocks: list[Block] = []
    started = False
    last_text, shared = -1, []
    for key, *cells in rows:
        text = joined_cells(cells, " ")
        if isinstance(key, Comment):
            blocks.append(Block(str(key), Role.BACK if started else Role.FRONT))
        elif started and key and cells and from_above(cells[0]) and not text:
            above = blocks[last_text]
            covered = [*shared, str(key)]
            blocks[last_text], shared = above._replace(key=covering_key(covered)), covered
        elif started and not text and cells and from_left(cells[0]):
            blocks.append(Block(str(key), Role.HEADING))
        elif not started and text and _is_header(key, text):
            blocks.append(Block(f"{key} {text}", Role.FRONT))
        elif key and text:
            last_text, shared = len(blocks), [str(key)]
            blocks += blocks_of(text, str(key))
            started = True
        elif not text and looks_like_key(key) and (cells or started):
            continue
        elif not started:
            blocks.append(Block(str(key or text), Role.FRONT))
        else:
            blocks.append(_unkeyed_line(str(key), str(text), blocks))
    texts = [block for block in blocks if block.role is Role.TEXT]
    if only_numbers(block.text for block in texts):
        raise numbers_alone(file.name)
    notices = dated_keys(file.name, [block.key for block in texts])
    return Reading([Version(name, _in_numeric_order(blocks), Layout.KEYED)], notices)


def numbers_alone(name: str) -> InputError:
    return InputError(name, "it holds only numbers, and no text", "Check that it is the right file")


def _in_numeric_order(blocks: list[Block]) -> tuple[Block, ...]:
    """A spreadsheet that sorts keys as text puts 1:10 before 1:2."""
    keys = [block.key for block in blocks]
    if keys == sorted(keys) and all(map(looks_like_key, filter(None, keys))):
        return tuple(sorted(blocks, key=lambda block: parse_key(block.key)[:3]))
    return tuple(blocks)


def _is_header(key: str, text: str) -> bool:
    return not looks_like_key(key) and (is_key_header(key) or is_text_header(text))


def _unkeyed_line(first: str, text: str, blocks: list[Block]) -> Block:
    """A key whose tab was typed as a space, or else more of the passage above."""
    line = first or text
    words = line.split(" ")
    above = next(block.key for block in reversed(blocks) if block.role is Role.TEXT)
    length = len(above.split())
    key, rest = " ".join(words[:length]), " ".join(words[length:])
    if rest and looks_like_key(key) and key.split()[:-1] == above.split()[:-1]:
        return Block(rest.strip(), key=key)
    return Block(line, key=above)


def _refuse_unquoted_commas(file: InputFile, rows: Rows) -> None:
    if "\t" in file.text:
        return
    for row in rows:
        if any(row[2:]):
            cause = f"the row that starts “{row[0]}” has more cells than a key and a text"
            raise InputError(file.name, cause, "Put quotation marks around that row's text")
