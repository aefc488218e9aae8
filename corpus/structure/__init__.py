"""Finding each paragraph's role from the regularities of its own file."""

from ..model import Block
from .drafts import Draft, to_blocks
from .headings import find_headings
from .lineation import find_lineation, take_line_numbers
from .matter import find_arguments, find_matter
from .notes import anchor_notes, find_notes
from .plays import find_speeches


def find_structure(drafts: list[Draft]) -> tuple[Block, ...]:
    """A role that the file's markup has already given is kept."""
    take_line_numbers(drafts)
    drafts = find_headings(drafts)
    find_notes(drafts)
    find_matter(drafts)
    drafts = find_lineation(find_speeches(drafts))
    find_arguments(drafts)
    return to_blocks(anchor_notes(drafts))
