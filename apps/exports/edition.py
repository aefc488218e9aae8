"""A table to read or print, as HTML or DOCX. `parallel` becomes a parallel edition."""

import io
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...corpus.languages.words import fold, runs_right_to_left
from ...corpus.model import Version
from ...corpus.passages.passage_names import passage_names
from ...textproc.measures.differences import differences
from ...textproc.tables.table import Cell, Table
from ...textproc.tables.text_tables import NOT_SELECTED
from ..templating import render
from .export import Export
from .methods import methods

# More columns than these cannot be read on one page, so they go on in a further table.
_MOST_VERSIONS, _MOST_COLUMNS = 6, 12
_PAGE_TWIPS = 14_800
_VERSION_COLUMNS = ("version", "source", "other")


class Text(NamedTuple):
    runs: list[tuple[str, bool]]  # each with whether it is marked
    language: str = ""
    leftward: bool = False
    absence: str = ""  # why it is empty; kept out of the text, which may be imported again


class Sheet(NamedTuple):
    headings: list[Text]
    rows: list[list[Text]]
    widths: list[int]


def _plain(export: Export, cell: Cell, language: str = "") -> Text:
    text = export.for_xml(f"{cell:.3f}" if isinstance(cell, float) else cell)
    return Text([(text, False)], language, runs_right_to_left(text[:60]))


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
        runs=[("".join(piece for _, piece in run), is_own) for is_own, run in runs]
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


def _sheets(export: Export) -> Iterator[Sheet]:
    if export.name == "parallel":
        leading = ["Passage", *["Speaker"] * bool(export.study.corpus.speakers)]
        names = [*leading, *(_name(version) for version in export.versions)]
        rows, narrow = list(_edition_rows(export)), len(leading)
        fixed, most = narrow + 1, narrow + _MOST_VERSIONS
    else:
        table = _for_reading(export)
        names, narrow, fixed, most = table.columns, 1, 1, _MOST_COLUMNS
        rows = [[_plain(export, cell) for cell in row] for row in table.rows]
    for start in range(fixed, max(len(names), fixed + 1), most - fixed):
        kept = [*range(fixed), *range(start, min(start + most - fixed, len(names)))]
        first = 1300 if export.name == "parallel" else _PAGE_TWIPS // max(len(kept), 6)
        other = (_PAGE_TWIPS - narrow * first) // max(len(kept) - narrow, 1)
        widths = [*[first] * narrow, *[other] * (len(kept) - narrow)]
        yield Sheet(
            [_plain(export, names[at]) for at in kept],
            [[row[at] for at in kept] for row in rows],
            widths,
        )


def _name(version: Version) -> str:
    if str(version.year or "") in version.label:
        return version.label
    return f"{version.label} ({version.metadata.get('year as given', version.year)})"


def _front(export: Export) -> tuple[str, list[tuple[str, str]]]:
    """The title, and the lines that say how it was made."""
    lines = methods(export.study, {export.name: export.options}, export.finding)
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
