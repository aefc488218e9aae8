"""A cell of a table, which may have notes, or lie under a merged cell."""

from ...model import Block
from ...structure.drafts import Draft, to_blocks


class NotedCell(str):
    notes: tuple[Block, ...] = ()


class Covered(str):
    """An empty place that a merged cell extends over."""

    whole: str = ""  # the merged cell
    down: bool = False  # whether it extends from the row above, and not only from the left


def cell_of(draft: Draft) -> str:
    blocks = to_blocks([draft])
    own = blocks[:1] if draft.plain else ()
    cell = NotedCell("".join(block.text for block in own))
    cell.notes = blocks[len(own) :]
    return cell


def notes_of(cell: str) -> tuple[Block, ...]:
    return cell.notes if isinstance(cell, NotedCell) else ()


def blocks_of(cell: str, key: str) -> list[Block]:
    return [Block(str(cell), key=key), *notes_of(cell)]


def joined_cells(cells: list[str], separator: str) -> str:
    """Each note keeps its place."""
    text, notes = "", []
    for cell in cells:
        text += separator if text and cell else ""
        notes += [
            note._replace(anchor=note.anchor + len(text)) if note.anchor >= 0 else note
            for note in notes_of(cell)
        ]
        text += cell
    whole = NotedCell(text)
    whole.notes = tuple(notes)
    return whole


def covered_by(cell: str, *, down: bool) -> str:
    if not shown(cell):
        return ""
    place = Covered()
    place.whole, place.down = shown(cell), down
    return place


def shown(cell: str) -> str:
    """What one sees at this place of the table."""
    return cell.whole if isinstance(cell, Covered) else cell


def from_above(cell: str) -> bool:
    return isinstance(cell, Covered) and cell.down


def from_left(cell: str) -> bool:
    return isinstance(cell, Covered) and not cell.down
