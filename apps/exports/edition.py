"""A table to read or print, as HTML or DOCX. `parallel` becomes a parallel edition."""

import io
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...corpus.model import Version
from ...corpus.words import fold, runs_right_to_left
from ...textproc.differences import differences
from ...textproc.tables import Cell
from ..web.rendering import render
from .export import Export
from .methods import methods

# More columns than these cannot be read on one page, so they go on in a further table.
_MOST_VERSIONS, _MOST_COLUMNS = 6, 12
_PAGE_TWIPS = 14_800


class Text(NamedTuple):
    runs: list[tuple[str, bool]]  # each with whether it is marked
    language: str = ""
    leftward: bool = False


class Sheet(NamedTuple):
    headings: list[Text]
    rows: list[list[Text]]
    widths: list[int]


def _plain(export: Export, cell: Cell, language: str = "") -> Text:
    text = export.for_xml(f"{cell:.3f}" if isinstance(cell, float) else cell)
    return Text([(text, False)], language, runs_right_to_left(text[:60]))


def _marked(export: Export, version: Version, text: Text, reference: str) -> Text:
    pieces = export.study.desk.tokens(version.language).splitters[version.id].pieces
    own, numbers = pieces(text.runs[0][0]), {}
    terms = (
        [numbers.setdefault(fold(word), len(numbers)) for word in one[1::2]]
        for one in (own, pieces(reference))
    )
    marked = differences(*terms).own
    # A gap is marked if the words on both its sides are.
    runs = groupby(enumerate(own), key=lambda piece: {(piece[0] - 1) // 2, piece[0] // 2} <= marked)
    return text._replace(
        runs=[("".join(piece for _, piece in run), is_own) for is_own, run in runs]
    )


def _edition_rows(export: Export) -> Iterator[list[Text]]:
    versions = export.versions
    languages = [version.language for version in versions]
    for segment, _, speaker, *cells in export.table.rows:
        row = [_plain(export, "\n".join(str(one) for one in (segment or "+", speaker) if one))]
        for version, cell in zip(versions, cells, strict=True):
            text = _plain(export, cell, version.language)
            first = languages.index(version.language)
            marking = export.marked and cell and cells[first] and versions[first] is not version
            row.append(_marked(export, version, text, str(cells[first])) if marking else text)
        yield row


def _sheets(export: Export) -> Iterator[Sheet]:
    if export.name == "parallel":
        names = ["", *(_name(version) for version in export.versions)]
        rows, fixed, most = list(_edition_rows(export)), 2, _MOST_VERSIONS + 1
    else:
        names, fixed, most = export.table.columns, 1, _MOST_COLUMNS
        rows = [[_plain(export, cell) for cell in row] for row in export.table.rows]
    for start in range(fixed, max(len(names), fixed + 1), most - fixed):
        kept = [*range(fixed), *range(start, min(start + most - fixed, len(names)))]
        first = 1400 if export.name == "parallel" else _PAGE_TWIPS // max(len(kept), 6)
        other = (_PAGE_TWIPS - first) // max(len(kept) - 1, 1)
        widths = [first, *[other] * (len(kept) - 1)]
        yield Sheet(
            [_plain(export, names[at]) for at in kept],
            [[row[at] for at in kept] for row in rows],
            widths,
        )


def _name(version: Version) -> str:
    year = str(version.metadata.get("year as given", version.year or ""))
    return version.label if year in version.label else f"{version.label} ({year})"


def _front(export: Export) -> tuple[str, list[tuple[str, str]]]:
    """The title, and the lines that say how it was made."""
    lines = methods(export.study, {export.name: export.options})
    if export.name == "parallel":
        lines = [line for line in lines if line[0] in ("Base", "Passages", "Made with")]
        lines += [
            ("Marked", "Words that the first version of the same language lacks there")
        ] * export.marked
    title = export.study.corpus.title + ("" if export.name == "parallel" else f": {export.name}")
    if term := export.options.get("term"):
        title += f" of “{term}”"
    return export.for_xml(title), [(name, export.for_xml(text)) for name, text in lines]


def as_html(export: Export) -> bytes:
    title, lines = _front(export)
    return render(
        "exports/edition.html", title=title, lines=lines, sheets=list(_sheets(export))
    ).encode()


def as_docx(export: Export) -> bytes:
    import docx
    from docx.enum.section import WD_ORIENT
    from docx.oxml import parse_xml
    from docx.shared import Mm

    document, (title, lines), file = docx.Document(), _front(export), io.BytesIO()
    page = document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(18)
    document.core_properties.title, document.core_properties.author = title[:255], ""
    document.core_properties.comments = ""
    document.add_heading(title, 1)
    for sheet in _sheets(export):
        # The library's own cells take time in the square of the table's size.
        table = parse_xml(str(render("exports/table.xml", sheet=sheet)))
        document.element[0].insert(-1, table)
        document.add_paragraph()
    for name, text in lines:
        paragraph = document.add_paragraph()
        paragraph.add_run(f"{name}. ").bold = True
        paragraph.add_run(text)
    document.save(file)
    return file.getvalue()
