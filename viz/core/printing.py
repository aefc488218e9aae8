"""A figure as a file of its own: with its title and caption, and in greys if need be."""

import re
import textwrap

from lxml import etree
from markupsafe import Markup

from . import svg
from .colours import DEEP_FILLS, FILLS, OUTLIER, PALETTE

_MARGIN, _LINE = 12, 15
_GREYS = ("#000000", "#777777", "#444444", "#999999")
_DASHES = (None, "7 3", "2 2", "9 2 2 2", None)
_LIGHT = ("#d9d9d9", "#ffffff", "#a6a6a6")
_HATCHES = ("", "M0 6L6 0", "M0 0L6 6", "M3 3h.1", "M0 3h6")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def bare(layers: list[str], *, grey: bool = False) -> etree._Element:
    """Layers as one drawing, without what only serves the pointer."""
    figure, *others = (
        etree.fromstring(_NOT_XML.sub(" ", one), etree.XMLParser(huge_tree=True)) for one in layers
    )
    for layer in others:
        figure.extend(layer)
    for unseen in figure.xpath(
        "//*[@fill='transparent' or @stroke='transparent' or @class='control']"
    ):
        unseen.getparent().remove(unseen)
    # Another tool's drawing may bring a style sheet, which needs its classes.
    is_styled = figure.find(".//{*}style") is not None
    needless = re.compile("data-|pointer-" if is_styled else "data-|pointer-|class$")
    for element in figure.iter():
        for name in [one for one in element.attrib if needless.match(str(one))]:
            del element.attrib[name]
    if grey:
        _in_greys(figure)
    return figure


def as_markup(figure: etree._Element) -> Markup:
    return Markup(etree.tostring(figure, encoding="unicode"))


def standalone(figure: etree._Element, title: str, caption: str) -> str:
    width, height = float(figure.get("width", 0)), float(figure.get("height", 0))
    title, caption = (_NOT_XML.sub(" ", one) for one in (title, caption))
    heading, below = _wrapped(title, width / 1.3), _wrapped(caption, width)
    top = _MARGIN + 18 * len(heading) + 8
    size = (width + 2 * _MARGIN, top + height + _LINE * (len(below) + 1) + 4)
    parts = [
        svg.element("title", title),
        svg.element("desc", caption),
        svg.rect(0, 0, *size, "#fff"),
    ]
    parts += [
        svg.text(line, _MARGIN, _MARGIN + 7 + 18 * at, font_size=13, font_weight="bold")
        for at, line in enumerate(heading)
    ]
    parts.append(svg.element("g", *map(as_markup, figure), transform=f"translate({_MARGIN} {top})"))
    parts += [
        svg.text(line, _MARGIN, top + height + _LINE * (at + 1), fill="#555555")
        for at, line in enumerate(below)
    ]
    return str(svg.figure(*size, title, parts))


def _wrapped(text: str, width: float) -> list[str]:
    letters = int(width / max(svg.text_width(text) / max(len(text), 1), 1))
    return textwrap.wrap(text, max(letters, 10))


def _in_greys(figure: etree._Element) -> None:
    """Scales keep their lightness. Colours that only tell things apart get dashes and hatching."""
    kinds, namespace = (*PALETTE, OUTLIER), str(figure.tag)[: -len("svg")]
    for element in list(figure.iter()):
        is_text = element.tag == f"{namespace}text"
        is_nested = element.tag == figure.tag and element is not figure
        if element.tag == f"{namespace}image" or is_nested:
            element.set("style", f"{element.get('style', '')};filter:grayscale(1)")
        for side in ("fill", "stroke"):
            colour = element.get(side, "")
            if colour in FILLS and side == "fill":
                element.set(side, f"url(#hatch{FILLS.index(colour)})")
            elif colour in (*kinds, *DEEP_FILLS):
                at = (*kinds, *DEEP_FILLS).index(colour)
                element.set(side, "#000000" if is_text else _GREYS[at % len(_GREYS)])
                if side == "stroke" and (dashes := _DASHES[at % len(_DASHES)]):
                    element.set("stroke-dasharray", dashes)
            elif re.fullmatch("#[0-9a-f]{6}", colour):
                red, green, blue = bytes.fromhex(colour[1:])
                element.set(side, "#" + f"{round(0.3 * red + 0.59 * green + 0.11 * blue):02x}" * 3)
    for at in range(len(FILLS)):
        ground = svg.rect(0, 0, 6, 6, _LIGHT[at % len(_LIGHT)])
        hatch = svg.element(
            "path",
            d=_HATCHES[at % len(_HATCHES)],
            stroke="#999999",
            stroke_width=0.6,
            stroke_linecap="round",
        )
        tile = {"id": f"hatch{at}", "width": 6, "height": 6, "patternUnits": "userSpaceOnUse"}
        figure.append(
            etree.fromstring(svg.element("pattern", ground, hatch, xmlns=namespace[1:-1], **tile))
        )
