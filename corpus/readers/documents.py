"""What the readers of word processors' files share: verse typed as paragraphs, and tables."""

from dataclasses import replace

from ..model import Role
from ..structure.drafts import PLACEHOLDER, Draft, sound_text, to_blocks
from ..structure.numbering import RANKS, read_heading
from .cells import cell_of
from .delimited import Rows
from .keyed import are_keyed, read_keyed, trimmed
from .plain import LONGEST_WRAPPED_LINE
from .reading import InputFile, Reading
from .table import read_table

Row = list[list[Draft]]  # the paragraphs of each cell
Item = Draft | Row

_LEAST_PASSAGE = 12


class Paragraph:
    """Gathers a paragraph's runs of text, and what is set aside between them."""

    def __init__(self, role: Role = Role.TEXT, level: int = 0) -> None:
        self._draft, self._pieces = Draft("", role, level=level), []

    def add(self, text: str | None) -> None:
        self._pieces.append(sound_text(text or ""))

    def note(self, items: list[Item], label: str = "") -> None:
        note = merged(paragraphs_of(items))
        note.role, note.key = Role.NOTE, label
        self._pieces.append(self._draft.aside(note))

    def finished(self) -> Draft:
        self._draft.text = "".join(self._pieces).replace("\u00a0", " ").rstrip()
        return self._draft


def styled(name: str, outline: int = 0) -> Paragraph:
    """By the English name of its style, which the file keeps whatever the user's language."""
    word, _, number = name.lower().replace("_20_", " ").partition(" ")
    if word in ("title", "subtitle", "toc", "contents"):
        return Paragraph(Role.FRONT)
    if word == "heading" or outline:
        return Paragraph(Role.HEADING, outline or (int(number) if number.isdecimal() else 1))
    return Paragraph(Role.NOTE if word == "caption" else Role.TEXT)


def merged(drafts: list[Draft]) -> Draft:
    whole = Draft("")
    whole.absorb(drafts, "\n")
    return whole


def paragraphs_of(items: list[Item]) -> list[Draft]:
    drafts = []
    for item in items:
        drafts += [item] if isinstance(item, Draft) else [one for cell in item for one in cell]
    return drafts


def read_document(file: InputFile, items: list[Item]) -> Reading:
    rows = [[cell_of(merged(cell)) for cell in item] for item in items if isinstance(item, list)]
    drafts = paragraphs_of(items)
    texts = [draft for draft in drafts if draft.role is Role.TEXT and draft.text]
    if is_parallel(rows, sum(len(draft.text) for draft in texts)):
        return read_parallel(file, rows, [item for item in items if isinstance(item, Draft)])
    if 2 * sum("\t" in draft.text.strip() for draft in texts) > len(texts):
        lines = [draft.part(line) for draft in drafts for line in draft.text.split("\n")]
        rows = trimmed(
            [[cell_of(one.part(cell)) for cell in one.text.split("\t")] for one in lines]
        )
        if are_keyed(rows, strictly=True):
            return read_keyed(file.stem, rows)
    typed = sum(len(draft.text) <= LONGEST_WRAPPED_LINE for draft in texts) > 0.9 * len(texts)
    return Reading(drafts=_as_lines(drafts) if typed else [one for one in drafts if one.text])


def is_parallel(rows: Rows, letters: int) -> bool:
    """Whether tables hold most of the text: side by side, or beside its keys."""
    if len(rows) < 2 or sum(len(cell) for row in rows for cell in row) < 0.6 * letters:
        return False
    paired = sum(sum(len(cell) >= _LEAST_PASSAGE for cell in row) > 1 for row in rows)
    # A play may be set as a table too, but its first column keeps repeating a few names.
    firsts = [row[0] for row in rows if len(row) > 1 and row[0]]
    if firsts and len(set(firsts)) < 0.5 * len(firsts) and max(map(len, rows)) == 2:
        return False
    return paired >= 0.4 * len(rows) or are_keyed(trimmed(rows), strictly=True)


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
