"""TMX 1.4: a unit for each row of the `parallel` table."""

from lxml import etree

from .export import Export
from .methods import PROGRAM

LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def write(export: Export) -> bytes:
    clean, root = export.for_xml, etree.Element("tmx", version="1.4")
    tool, number = PROGRAM.split()
    header = etree.SubElement(
        root,
        "header",
        {"o-tmf": tool},
        creationtool=tool,
        creationtoolversion=number,
        segtype="block",
        adminlang="en",
        srclang=export.versions[0].language,
        datatype="plaintext",
    )
    for version in export.versions:
        etree.SubElement(header, "prop", {LANG: version.language}, type="x-version").text = clean(
            version.id
        )
    body = etree.SubElement(root, "body")
    for passage in export.passages:
        if not any(passage.texts):
            continue
        unit = etree.SubElement(body, "tu", {"tuid": clean(passage.id)} if passage.id else {})
        lacking = [one.id for one in export.versions if export.is_not_selected(passage, one)]
        properties = [
            ("x-reference", passage.reference),
            ("x-section", passage.section),
            ("x-speaker", passage.speaker),
            *(("x-not-in-selection", name) for name in lacking),
        ]
        for kind, value in properties:
            if value:
                etree.SubElement(unit, "prop", type=kind).text = clean(value)
        for version, text in zip(export.versions, passage.texts, strict=True):
            if text:
                variant = etree.SubElement(unit, "tuv", {LANG: version.language})
                etree.SubElement(variant, "prop", type="x-version").text = clean(version.id)
                etree.SubElement(variant, "seg").text = clean(text)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
