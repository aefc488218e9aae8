"""A drawing that another tool has made, as a figure like Hexapla's own."""

import re

from lxml import etree
from markupsafe import Markup

from . import svg

_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}
_LENGTH = re.compile(rf"\s*(\d*\.?\d+)\s*({'|'.join(_PIXELS)})\s*")


def adopted(document: str, description: str) -> Markup:
    """It is nested whole, so that its own units and viewBox still hold. Raises if it is no SVG."""
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, remove_comments=True, remove_pis=True
    )
    drawing = etree.fromstring(document.strip().encode(), parser)
    if etree.QName(drawing).localname != "svg":
        raise ValueError("the figure is not SVG")
    etree.strip_elements(drawing, "{*}script", "{*}metadata", with_tail=False)
    width, height = _size(drawing)
    drawing.set("width", str(round(width)))
    drawing.set("height", str(round(height)))
    nested = Markup(etree.tostring(drawing, encoding="unicode"))
    return svg.figure(width, height, description, [nested])


def _size(drawing: etree._Element) -> tuple[float, float]:
    width, height = (_LENGTH.fullmatch(drawing.get(side, "")) for side in ("width", "height"))
    if width and height:
        return float(width[1]) * _PIXELS[width[2]], float(height[1]) * _PIXELS[height[2]]
    box = drawing.get("viewBox", "").replace(",", " ").split()
    if len(box) != 4:
        raise ValueError("the figure has neither a width and a height nor a viewBox")
    return float(box[2]), float(box[3])
