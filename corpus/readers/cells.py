"""A cell of a table, which in a word processor's file may have notes."""

from ..model import Block
from ..structure.drafts import Draft, to_blocks


class NotedCell(str):
    notes: tuple[Block, ...] = ()


def cell_of(draft: Draft) -> str:
    blocks = to_blocks([draft])
    own = blocks[:1] if draft.plain else ()
    cell = NotedCell("".join(block.text for block in own))
    cell.notes = blocks[len(own) :]
    return cell


def blocks_of(cell: str, key: str) -> list[Block]:
    return [Block(str(cell), key=key), *(cell.notes if isinstance(cell, NotedCell) else ())]
