"""A table to read or print, as HTML or DOCX. `parallel` becomes a parallel edition."""

import io
import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from ...corpus.languages.words import fold, runs_right_to_left
from ...corpus.model import Version
from ...corpus.passages.passage_names import passage_names
from ...textproc.measures.differences import differences
from ...textproc.tables.table import Cell, Table
from ...textproc.tables.text_tables import NOT_SELECTED
from ..templating import render
from .export import Export
from .grid import Grid, Text, column_needs, fitted, styled
from .methods import methods

if TYPE_CHECKING:
    from docx.document import Document

# More columns than these cannot be read on one page, so they go on in a further table.
_MOST_VERSIONS, _MOST_COLUMNS = 6, 12
# The room on a sheet of A4, upright and on its side, in twentieths of a point.
_UPRIGHT_TWIPS, _PAGE_TWIPS = 9_850, 14_780
_REFERENCE_TWIPS = 1300
# A page stays upright unless that would leave the columns less than this share of their needs.
_LEAST_ROOM = 0.6
_LONGEST_UNSPLIT_CELL = 500
_VERSION_COLUMNS = ("version", "source", "other")
_QUOTED = re.compile("“[^“”]+”")


class Sheet(NamedTuple):
    headings: list[Text]
    rows: list[list[Text]]
    widths: list[int]

    @property
    def spanning(self) -> list[tuple[Text, slice]]:
        """Each heading with its columns."""
        starts = [at for at, one in enumerate(self.headings) if one.runs or not at]
        ends = pairwise([*starts, len(self.headings)])
        return [(self.headings[start], slice(start, end)) for start, end in ends]

    def is_short(self, row: list[Text]) -> bool:
        """Such a row is kept on one page."""
        return all(len(one.plain) < _LONGEST_UNSPLIT_CELL for one in row)


def _plain(export: Export, cell: Cell, language: str = "") -> Text:
    if isinstance(cell, float):
        cell = f"{cell:.1e}" if 0 < abs(cell) < 0.0005 else f"{cell:.3f}"
    return styled(export.for_xml(cell), language=language)


def _marked(export: Export, version: Version, text: Text, reference: str) -> Text:
    pieces = export.study.studies.tokens(version.language).splitters[version.id].pieces
    own, numbers = pieces(text.runs[0][0]), {}
    terms = (
        [numbers.setdefault(fold(word), len(numbers)) for word in one[1::2]]
        for one in (own, pieces(reference))
    )
    marked = differences(*terms).own
    # A gap is marked if the words on both its sides are.
    runs = groupby(enumerate(own), key=lambda piece: {(piece[0] - 1) // 2, piece[0] // 2} <= marked)
    return text._replace(
        runs=[("".join(one for _, one in run), "marked" if is_own else "") for is_own, run in runs]
    )


def _edition_rows(export: Export) -> Iterator[list[Text]]:
    versions = export.versions
    languages = [version.language for version in versions]
    names, has_speakers = passage_names(export.study.corpus), bool(export.study.corpus.speakers)
    for passage in export.passages:
        cells = passage.texts
        row = [_plain(export, passage.id if passage.number is None else names[passage.number])]
        row += [_plain(export, passage.speaker)] * has_speakers
        for version, cell in zip(versions, cells, strict=True):
            text = _plain(export, cell, version.language)
            if export.is_not_selected(passage, version):
                text = text._replace(absence=NOT_SELECTED)
            first = languages.index(version.language)
            marking = export.marked and cell and cells[first] and versions[first] is not version
            row.append(_marked(export, version, text, cells[first]) if marking else text)
        yield row


def _for_reading(export: Export) -> Table:
    """Versions have their labels in the rows. The columns keep their names."""
    columns = export.table.columns
    labels = {one.id: one.label for one in export.study.corpus.versions}
    naming = [name in _VERSION_COLUMNS for name in columns]
    rows = [
        [
            labels.get(str(cell), cell) if names else cell
            for cell, names in zip(row, naming, strict=True)
        ]
        for row in export.table.rows
    ]
    return Table(columns, rows)


def _cited(export: Export, table: Table) -> Table:
    """A view's table begins with the reference, and calls its versions as the page does."""
    corpus, columns = export.study.corpus, table.columns
    order = list(range(len(columns)))
    if {"segment", "reference"} <= set(columns):
        order = [columns.index("reference")]
        order += [at for at, name in enumerate(columns) if name not in ("segment", "reference")]
    labels = {one.id: one.label for one in corpus.versions}
    names = [labels.get(name) or name[:1].upper() + name[1:].replace("_", " ") for name in columns]
    return Table([names[at] for at in order], [[row[at] for at in order] for row in table.rows])


def _grid(export: Export) -> Grid:
    if export.shown and export.shown.grid:
        own = export.shown.grid()
        headings, *rows = (
            [one._replace(runs=[(export.for_xml(a), b) for a, b in one.runs]) for one in row]
            for row in (own.headings, *own.rows)
        )
        return own._replace(headings=headings, rows=rows)
    if export.name == "parallel":
        leading = ["Passage", *["Speaker"] * bool(export.study.corpus.speakers)]
        names = [*leading, *(_name(version) for version in export.versions)]
        headings = [_plain(export, name) for name in names]
        return Grid(headings, list(_edition_rows(export)), repeated=len(leading) + 1)
    table = _cited(export, _for_reading(export)) if export.shown else _for_reading(export)
    numeric = [
        not any(isinstance(row[at], str) for row in table.rows) for at in range(len(table.columns))
    ]
    headings, *rows = (
        [
            _plain(export, cell)._replace(is_number=is_number)
            for cell, is_number in zip(row, numeric, strict=True)
        ]
        for row in (table.columns, *table.rows)
    )
    return Grid(headings, rows)


def _sheets(export: Export, grid: Grid) -> Iterator[Sheet]:
    count, fixed, is_edition = len(grid.headings), grid.repeated, export.name == "parallel"
    step = _MOST_VERSIONS - 1 if is_edition else _MOST_COLUMNS - fixed
    for start in range(fixed, max(count, fixed + 1), step):
        kept = [*range(min(fixed, count)), *range(start, min(start + step, count))]
        headings, *rows = ([row[at] for at in kept] for row in (grid.headings, *grid.rows))
        if is_edition:
            narrow = [_REFERENCE_TWIPS] * (fixed - 1)
            texts = len(kept) - len(narrow)
            widths = narrow + [(_PAGE_TWIPS - sum(narrow)) // texts] * texts
        else:
            needs = column_needs(headings, rows)
            least, usual = map(sum, zip(*needs, strict=True))
            is_upright = max(least, _LEAST_ROOM * usual) <= _UPRIGHT_TWIPS
            widths = fitted(needs, _UPRIGHT_TWIPS if is_upright else _PAGE_TWIPS)
        yield Sheet(headings, rows, widths)


def _name(version: Version) -> str:
    if str(version.year or "") in version.label:
        return version.label
    return f"{version.label} ({version.metadata.get('year as given', version.year)})"


def _front(export: Export, grid: Grid) -> tuple[str, list[tuple[str, str]]]:
    """The title, and the lines that say how it was made."""
    lines = methods(export.study, {export.name: export.options}, export.finding)
    if shown := export.shown:
        note = " ".join(filter(None, [export.finding, grid.key, shown.scope]))
        # A grid is for print, and its own key says how it was made.
        wanted = () if shown.grid else ("Linking of words", export.name.capitalize())
        lines = [("Note", note), *(line for line in lines if line[0] in wanted)]
        return export.for_xml(shown.title), [(name, export.for_xml(text)) for name, text in lines]
    if export.name == "parallel":
        lines = [
            line for line in lines if line[0] in ("Base", "Passages", "Selections", "Made with")
        ]
        if any(name == "Selections" for name, _ in lines):
            lines.insert(-1, ("Grey cells", NOT_SELECTED.capitalize()))
        lines += [
            ("Marked", "Words that the first version of the same language lacks there")
        ] * export.marked
    title = export.study.corpus.title + ("" if export.name == "parallel" else f": {export.name}")
    if term := export.options.get("term"):
        title += f" of “{term}”"
    return export.for_xml(title), [(name, export.for_xml(text)) for name, text in lines]


def as_html(export: Export) -> bytes:
    grid = _grid(export)
    title, lines = _front(export, grid)
    sheets = list(_sheets(export, grid))
    return render("exports/edition.html", title=title, lines=lines, sheets=sheets).encode()


def as_docx(export: Export) -> bytes:
    from docx.oxml import parse_xml
    from docx.shared import Pt

    grid, file = _grid(export), io.BytesIO()
    (title, lines), sheets = _front(export, grid), list(_sheets(export, grid))
    document = _document(title, max(sum(one.widths) for one in sheets) <= _UPRIGHT_TWIPS)
    is_edition = export.name == "parallel"
    for at, sheet in enumerate(sheets):
        if not is_edition:
            document.add_paragraph(_isolated(title) + " (continued)" * bool(at), "Caption")
        elif at:
            document.add_paragraph()
        else:
            document.add_heading(title, 1)
        # The library's own cells take time in the square of the table's size.
        table = parse_xml(str(render("exports/table.xml", sheet=sheet)))
        document.element[0].insert(-1, table)
    for name, text in lines:
        paragraph = document.add_paragraph()
        paragraph.paragraph_format.space_before = Pt(5)
        paragraph.add_run(f"{name}. ").italic = True
        paragraph.add_run(_isolated(text))
    document.save(file)
    return file.getvalue()


def _isolated(sentence: str) -> str:
    """A mark after quoted Hebrew or Arabic keeps what follows from being drawn into it."""
    return _QUOTED.sub(lambda one: one[0] + "\u200e" * runs_right_to_left(one[0]), sentence)


def _document(title: str, is_upright: bool) -> "Document":
    """A sheet of A4, in the plain black type that journals ask for."""
    import docx
    from docx.enum.section import WD_ORIENT
    from docx.shared import Mm, Pt, RGBColor

    document = docx.Document()
    page = document.sections[0]
    page.orientation = WD_ORIENT.PORTRAIT if is_upright else WD_ORIENT.LANDSCAPE
    page.page_width, page.page_height = (Mm(210), Mm(297)) if is_upright else (Mm(297), Mm(210))
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(18)
    document.core_properties.title, document.core_properties.author = title[:255], ""
    document.core_properties.comments = ""
    for name, size, before, after in (("Normal", 9, 0, 0), ("Caption", 10.5, 10, 6)):
        style: Any = document.styles[name]
        style.font.name, style.font.size = "Times New Roman", Pt(size)
        style.font.color.rgb = RGBColor(0, 0, 0)
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), 1
        layout.keep_with_next = name == "Caption"
    return document
