"""What the readers of word processors' files share: verse typed as paragraphs, and tables."""

from dataclasses import replace

from ...model import Role
from ...structure.drafts import PLACEHOLDER, Draft, to_blocks
from ...structure.numerals import RANKS, read_heading
from ..common.cells import cell_of, covered_by, from_above, from_left, shown
from ..common.delimited import Rows
from ..common.line_breaks import LONGEST_WRAPPED_LINE
from ..common.reading import InputFile, Reading
from ..common.rich_paragraphs import Item, Merged, Row, merged, paragraphs_of, settled
from .keyed_text import are_keyed, read_keyed, trimmed
from .parallel_table import read_table

_LEAST_PASSAGE = 12


def read_document(file: InputFile, items: list[Item]) -> Reading:
    drafts = settled(paragraphs_of(items))
    kept = set(drafts)
    rows = cells_of([item for item in items if isinstance(item, list)])
    texts = [draft for draft in drafts if draft.role is Role.TEXT and draft.text]
    if is_parallel(rows, sum(len(draft.text) for draft in texts)):
        around = [item for item in items if isinstance(item, Draft) and item in kept]
        return read_parallel(file, rows, around)
    if 2 * sum("\t" in draft.text.strip() for draft in texts) > len(texts):
        lines = [draft.part(line) for draft in drafts for line in draft.text.split("\n")]
        rows = trimmed(
            [[cell_of(one.part(cell)) for cell in one.text.split("\t")] for one in lines]
        )
        if are_keyed(rows, strictly=True):
            return read_keyed(file, rows, file.stem)
    typed = sum(len(draft.text) <= LONGEST_WRAPPED_LINE for draft in texts) > 0.9 * len(texts)
    return Reading(drafts=_as_lines(drafts) if typed else [one for one in drafts if one.text])


def cells_of(table: list[Row]) -> Rows:
    rows: Rows = []
    for given in table:
        row: list[str] = []
        above = rows[-1] if rows else []
        for at, cell in enumerate(given):
            if cell is Merged.ABOVE:
                row.append(covered_by(above[at], down=True) if at < len(above) else "")
            elif cell is Merged.LEFT:
                row.append(covered_by(row[-1], down=from_above(row[-1])))
            else:
                row.append(cell_of(merged(cell)) if cell else "")
        rows.append(row)
    return rows


def is_parallel(rows: Rows, letters: int) -> bool:
    """Whether tables hold most of the text: side by side, or beside its keys."""
    if len(rows) < 2 or sum(len(cell) for row in rows for cell in row) < 0.6 * letters:
        return False
    rows = [[shown(cell) if from_above(cell) else cell for cell in row] for row in rows]
    paired = sum(sum(len(cell) >= _LEAST_PASSAGE for cell in row) > 1 for row in rows)
    # A play may be set as a table too, but its first column keeps repeating a few names.
    firsts = [row[0] for row in rows if len(row) > 1 and row[0]]
    if firsts and len(set(firsts)) < 0.5 * len(firsts) and max(map(len, rows)) == 2:
        return False
    # The header, and a row that is merged across, tell nothing either way.
    telling = sum(not any(map(from_left, row)) for row in rows[1:])
    return paired >= max(0.4 * telling, 1) or are_keyed(trimmed(rows), strictly=True)


def read_parallel(file: InputFile, rows: Rows, around: list[Draft]) -> Reading:
    """What stands around the tables is kept with the first version.

    For a table with merged cells, `grid.laid_out` gives the rows.
    """
    reading = read_table(file, trimmed(rows), file.stem)
    front = [block._replace(role=Role.FRONT, level=0, anchor=-1) for block in to_blocks(around)]
    reading.versions[:1] = [
        replace(version, blocks=(*front, *version.blocks)) for version in reading.versions[:1]
    ]
    return reading


def _as_lines(drafts: list[Draft]) -> list[Draft]:
    """Where Enter ends each line, only an empty paragraph ends a stanza."""
    stanzas: list[list[Draft]] = []
    is_open = False
    for draft in drafts:
        line = PLACEHOLDER.sub("", draft.text).strip()
        plain = draft.role is Role.TEXT and bool(line) and "\n" not in line
        plain = plain and not read_heading(line, RANKS)
        if plain and is_open:
            stanzas[-1].append(draft)
        elif draft.text:
            stanzas.append([draft])
        is_open = plain
    for first, *rest in stanzas:
        first.absorb(rest, "\n")
        first.wrapped = first.role is Role.TEXT
    return [stanza[0] for stanza in stanzas]
