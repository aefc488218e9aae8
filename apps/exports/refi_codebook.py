"""A codebook in the REFI-QDA exchange format, which programs for qualitative analysis read."""

from uuid import NAMESPACE_OID, uuid5

from lxml import etree

from .export import Export
from .methods import PROGRAM

_NAMESPACE = "urn:QDA-XML:codebook:1.0"


def write(export: Export) -> bytes:
    root = etree.Element(f"{{{_NAMESPACE}}}CodeBook", origin=PROGRAM, nsmap={None: _NAMESPACE})
    elements = {"": etree.SubElement(root, f"{{{_NAMESPACE}}}Codes")}
    for code in export.study.corpus.codebook:
        elements[code.id] = element = etree.SubElement(
            elements[code.parent],
            f"{{{_NAMESPACE}}}Code",
            guid=str(uuid5(NAMESPACE_OID, code.id)),
            name=export.for_xml(code.name),
            isCodable="true",
            color=code.colour.upper(),
        )
        if code.definition:
            description = etree.SubElement(element, f"{{{_NAMESPACE}}}Description")
            description.text = export.for_xml(code.definition)
    return etree.tostring(root, encoding="utf-8", xml_declaration=True, pretty_print=True)
