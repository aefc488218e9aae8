"""A copy-text with its apparatus, as a web page or a Word file."""

import io
from typing import Any

from ....textproc.collation.collated import collation_of
from ....textproc.collation.copy_text import copy_text_of
from ....textproc.collation.readings import Sameness
from ...templating import render
from ..export import Export
from ..methods import PROGRAM
from .typesetting import collation_title, typeset

_FONT = "Times New Roman"
_MARGIN = 22  # for references and the numbers of lines, in millimetres
# For Word: each style's size, and the space before and after it, in points.
_STYLES = {
    "Heading 1": (16, 0, 10),
    "Heading 2": (11, 12, 4),
    "Siglum Key": (10, 0, 1),
    "Copy-text": (12, 0, 0),
    "Apparatus": (9, 4, 11),
    "Conventions": (9, 8, 14),
}


def _contents(export: Export) -> dict[str, Any]:
    study, options = export.study, export.options
    sameness = Sameness.of(
        study,
        spelling=bool(options.get("spelling_variants")),
        punctuation=bool(options.get("punctuation_variants")),
    )
    copy_text = copy_text_of(study, str(options.get("copy_text", "")))
    return {
        "title": export.for_xml(collation_title(study, study.segments.tolist())),
        "apparatus": typeset(study, collation_of(study), copy_text, sameness),
        "credit": f"Collated automatically with {PROGRAM}.",
    }


def as_html(export: Export) -> bytes:
    return render("exports/apparatus.html", **_contents(export)).encode()


def as_docx(export: Export) -> bytes:
    """Each part has a named style, so that a journal can reset it in one step."""
    import docx
    from docx.enum.style import WD_STYLE_TYPE
    from docx.oxml import OxmlElement, parse_xml
    from docx.oxml.ns import qn
    from docx.shared import Mm, Pt, RGBColor

    document, contents, file = docx.Document(), _contents(export), io.BytesIO()
    page, facts = document.sections[0], document.core_properties
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(25)
    facts.title, facts.author, facts.comments = contents["title"][:255], "", ""
    styles: Any = document.styles
    for name, (size, before, after) in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        font, paragraph = styles[name].font, styles[name].paragraph_format
        # A heading would keep the theme's font.
        styles[name].element.get_or_add_rPr().clear()
        font.name, font.size, font.bold = _FONT, Pt(size), name.startswith("Heading")
        font.color.rgb = RGBColor(0, 0, 0)
        # Hebrew and Arabic have a size of their own.
        complex_size = OxmlElement("w:szCs", {qn("w:val"): str(2 * size + 2)})
        styles[name].element.rPr.append(complex_size)
        paragraph.space_before, paragraph.space_after = Pt(before), Pt(after)
        paragraph.line_spacing, paragraph.widow_control = 1.05, True
    for name, indent in (("Siglum Key", 14), ("Copy-text", _MARGIN)):
        paragraph = styles[name].paragraph_format
        paragraph.left_indent, paragraph.first_line_indent = Mm(indent), Mm(-indent)
    styles["Apparatus"].paragraph_format.left_indent = Mm(_MARGIN)
    styles.add_style("Siglum", WD_STYLE_TYPE.CHARACTER).font.bold = True
    styles.add_style("Editorial", WD_STYLE_TYPE.CHARACTER).font.italic = True
    styles.add_style("Reference", WD_STYLE_TYPE.CHARACTER).font.size = Pt(9)
    body = parse_xml(export.for_xml(render("exports/apparatus.xml", **contents)))
    document.element[0][:0] = list(body)
    document.save(file)
    return file.getvalue()
