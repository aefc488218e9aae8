"""Keyed text: a key, a tab and a passage on each line."""

from ..errors import InputError
from ..keys import looks_like_key, parse_key
from ..model import Block, Layout, Role, Version
from .cells import blocks_of
from .columns import is_key_header, is_text_header
from .delimited import Rows
from .reading import InputFile, Reading


def trimmed(rows: Rows) -> Rows:
    """Without empty rows and columns, and with a column of keys first."""
    used = sorted({column for row in rows for column, cell in enumerate(row) if cell})
    rows = [[row[column] for column in used if column < len(row)] for row in rows if any(row)]
    if len(used) == 2 and _keys_in(rows, 1) > 0.8 * len(rows) > 4 * _keys_in(rows, 0):
        return [row[::-1] for row in rows]
    return rows


def _keys_in(rows: Rows, column: int) -> int:
    return sum(looks_like_key(row[column]) for row in rows if column < len(row))


def recognise(file: InputFile) -> bool:
    return are_keyed(trimmed(file.rows), strictly=file.suffix not in (".tsv", ".csv", ".tab"))


def are_keyed(rows: Rows, *, strictly: bool = False) -> bool:
    filled = [row for row in rows if len(row) > 1 and any(row[1:])]
    if not filled:
        return False
    pairs = [row for row in filled if not any(row[2:])]
    keyed = sum(looks_like_key(row[0]) for row in pairs)
    has_header = is_key_header(filled[0][0]) and not any(filled[0][2:])
    if strictly and keyed < 0.5 * len(rows):
        return has_header
    return len(pairs) >= 0.8 * len(filled) and (has_header or keyed >= 0.5 * len(pairs))


def read(file: InputFile) -> Reading:
    rows = trimmed(file.rows)
    _refuse_unquoted_commas(file, rows)
    return read_keyed(file.stem, rows)


def read_keyed(name: str, rows: Rows) -> Reading:
    blocks: list[Block] = []
    started = False
    for key, *cells in rows:
        filled = [cell for cell in cells if cell]
        text = filled[0] if len(filled) == 1 else " ".join(filled)
        if not started and text and _is_header(key, text):
            blocks.append(Block(f"{key} {text}", Role.FRONT))
        elif key and text:
            blocks += blocks_of(text, str(key))
            started = True
        elif not text and looks_like_key(key) and (cells or started):
            continue
        elif not started:
            blocks.append(Block(str(key or text), Role.FRONT))
        else:
            blocks.append(_unkeyed_line(str(key), str(text), blocks))
    return Reading([Version(name, _in_numeric_order(blocks), Layout.KEYED)])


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
