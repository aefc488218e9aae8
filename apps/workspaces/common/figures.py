"""A view's figure, taken from the very markup that the page shows."""

import html
import re
from typing import NamedTuple

from markupsafe import Markup

from ....corpus.errors import HexaplaError
from ....viz.core.printing import as_markup, bare, standalone
from ...exports.methods import caption
from ...session.session import Session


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


def drawn(session: Session, regions: dict[str, Markup], name: str) -> Drawn:
    markup = str(regions.get(name, regions.get("nothing", "")))
    markup += "".join(regions[inner] for inner in re.findall(r'data-region="([\w-]+)"', markup))
    if not (layers := re.findall(r"<svg.*?</svg>", markup, re.DOTALL)):
        raise HexaplaError(_text('class="excuse">(.*?)</p>', markup) or "There is nothing to draw.")
    title = " ".join(html.unescape(re.findall('data-title="([^"]*)"', markup)[0]).split())
    study = session.word_study if session.display.workspace == "words" else session.study
    return Drawn(
        title, caption(study, title), _text('class="finding">(.*?)<button', markup), layers
    )
