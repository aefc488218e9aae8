"""A view's figure, taken from the very markup that the page shows."""

import html
import re
from typing import NamedTuple

from markupsafe import Markup

from ...corpus.errors import HexaplaError
from ...viz.printing import as_markup, bare, standalone
from ..exports.methods import caption
from .scene import Scene


class Drawn(NamedTuple):
    title: str
    caption: str
    finding: str
    layers: list[str]

    def file(self, *, grey: bool = False) -> str:
        return standalone(bare(self.layers, grey=grey), self.title, self.caption)

    def inline(self) -> Markup:
        return as_markup(bare(self.layers))


def _text(pattern: str, markup: str) -> str:
    found = re.search(pattern, markup, re.DOTALL)
    return Markup(found[1]).striptags() if found else ""


def drawn(scene: Scene, regions: dict[str, Markup], name: str) -> Drawn:
    markup = str(regions.get(name, regions.get("nothing", "")))
    markup += "".join(regions[inner] for inner in re.findall(r'data-region="([\w-]+)"', markup))
    if not (layers := re.findall(r"<svg.*?</svg>", markup, re.DOTALL)):
        raise HexaplaError(_text('class="excuse">(.*?)</p>', markup) or "There is nothing to draw.")
    title = " ".join(html.unescape(re.findall('data-title="([^"]*)"', markup)[0]).split())
    study = scene.word_study if scene.display.workspace == "words" else scene.study
    return Drawn(
        title, caption(study, title), _text('class="finding">(.*?)<button', markup), layers
    )
