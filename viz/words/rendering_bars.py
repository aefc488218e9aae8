"""Each version's renderings of a word, as shares of a bar, with how consistent it is."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from markupsafe import Markup

from ..core import svg
from ..core.colours import GREY, MUTED, OTHERS
from ..core.marks import VersionMark, label_room
from ..core.word_marks import handle
from .theme_river import word_legend

_ROW, _LINE, _FIGURES = 17, 14, 112
# With more bars than this, the legend alone names the narrow blocks.
_MOST_SPELT_OUT = 8
_MOST_LINES_UNDER, _MOST_RARE_BLOCKS = 3, 8
_NO_WORD, _RARER = "no word found", "rarer renderings"
_UNSURE = {"fill_opacity": 0.62, "stroke": MUTED, "stroke_width": 0.7, "stroke_dasharray": "2 2"}


class Bar(NamedTuple):
    version: VersionMark
    year: int | None
    language: str  # its name
    counts: Counter[str]
    unsure: Counter[str]
    consistency: float | None
    colours: Mapping[str, str]  # of the commoner renderings, in their order


class _Block(NamedTuple):
    name: str
    times: int
    unsure: int
    fill: str
    is_word: bool = True

    @property
    def label(self) -> str:
        # The mark keeps the count after a word that runs from right to left.
        return f"{self.name}\u200e {self.times:,}"

    @property
    def attributes(self) -> dict[str, object]:
        tip = f"{self.name}: {self.times:,}" + f", {self.unsure:,} unsure" * bool(self.unsure)
        return handle(self.name, tip) if self.is_word else {"data_tip": tip}


def rendering_bars(bars: list[Bar], width: float) -> Markup:
    years = [_year(bar) for bar in bars]
    names_end = label_room([bar.version for bar in bars], 140) + 2
    left = names_end + (42 if any(years) else 8)
    room, y = width - left - _FIGURES, 16.0
    parts = [
        svg.text("Times", width - 74, 7, "end", fill=MUTED),
        svg.text("Consistency", width, 7, "end", fill=MUTED),
    ]
    spelt_out = len(bars) <= _MOST_SPELT_OUT
    for bar, year in zip(bars, years, strict=True):
        share = "–" if bar.consistency is None else f"{bar.consistency:.0%}"
        parts += [
            bar.version.name(names_end, y + 8, "end", 140),
            *[svg.text(year, left - 6, y + 8, "end", fill=MUTED)] * bool(year),
            svg.text(f"{bar.counts.total():,}", width - 78, y + 8, "end"),
            svg.text(share, width - 16, y + 8, "end"),
        ]
        x, unnamed = left, []
        for block, members in _blocks(bar, spelt_out):
            size = room * block.times / bar.counts.total()
            parts.append(_drawn(block, x, y, size))
            unnamed += members or ([] if _fits(block.label, size) else [block])
            x += size
        y += _ROW
        if spelt_out:
            names, y = _names_under(unnamed, left, y, room)
            parts += names
    legend, y = _legend(bars, y + 12, width)
    return svg.figure(width, y + 10, "Each version's renderings", parts + legend)


def _year(bar: Bar) -> str:
    return "" if bar.year is None or str(bar.year) in bar.version.label else str(bar.year)


def _fits(text: str, size: float) -> bool:
    return svg.text_width(text) < size - 4


def _blocks(bar: Bar, spelt_out: bool) -> list[tuple[_Block, list[_Block]]]:
    """Each with the rare renderings that it gathers, if it is not one by itself."""
    words = dict.fromkeys((*bar.colours, *(word for word, _ in bar.counts.most_common() if word)))
    every = [
        _Block(word, bar.counts[word], bar.unsure[word], bar.colours.get(word, OTHERS))
        for word in words
    ]
    rare = every[len(bar.colours) :]
    rare = [] if spelt_out and len(rare) <= _MOST_RARE_BLOCKS else rare
    count, unsure = sum(one.times for one in rare), sum(one.unsure for one in rare)
    blocks = [
        *((block, []) for block in every[: len(every) - len(rare)]),
        (_Block(_RARER, count, unsure, OTHERS, is_word=False), rare),
        (_Block(_NO_WORD, bar.counts[""], 0, "#fff", is_word=False), []),
    ]
    return [(block, members) for block, members in blocks if block.times]


def _drawn(block: _Block, x: float, y: float, size: float) -> Markup:
    edge = GREY if block.fill == "#fff" else "#fff"
    parts = [svg.rect(x, y, size, _ROW - 2, block.fill, stroke=edge)]
    if (unsure := size * block.unsure / block.times) > 0:
        place = (x + size - unsure + 0.8, y + 0.8, max(unsure - 1.6, 0.4), _ROW - 3.6)
        parts.append(svg.rect(*place, "#fff", **_UNSURE))
    if _fits(block.label, size):
        parts.append(svg.text(block.label, x + 4, y + 7.5))
    elif _fits(f"{block.times:,}", size):
        parts.append(svg.text(f"{block.times:,}", x + size / 2, y + 7.5, "middle"))
    return svg.element("g", *parts, **block.attributes)


def _names_under(
    blocks: list[_Block], left: float, top: float, room: float
) -> tuple[list[Markup], float]:
    """Of the blocks that are too narrow for their names, in order. Also where the next bar is."""
    parts, x, line = [], 0.0, 0
    for at, block in enumerate(blocks):
        text = svg.shortened(block.label, room / 2) + "?" * (block.unsure == block.times)
        text += "," * (at < len(blocks) - 1)
        size, is_last_line = svg.text_width(text), line == _MOST_LINES_UNDER - 1
        if is_last_line and x + size > room - 76:
            rest = f"and {len(blocks) - at:,} more"
            parts.append(svg.text(rest, left + x, top + 6 + line * _LINE, fill=MUTED))
            break
        if x + size > room:
            x, line = 0.0, line + 1
        place = (left + x, top + 6 + line * _LINE)
        parts.append(svg.text(text, *place, "start", fill=MUTED, **block.attributes))
        x += size + 3
    return parts, top + 5 + (line + 1) * _LINE * bool(blocks)


def _legend(bars: list[Bar], y: float, width: float) -> tuple[list[Markup], float]:
    """Each language has colours of its own. Also the height of the last line."""
    languages = {bar.language: bar.colours for bar in bars if bar.colours}
    left = max(map(svg.text_width, languages), default=0) + 10
    parts = []
    for language, colours in languages.items():
        parts.append(svg.text(language, 0, y, font_style="italic"))
        entries, y = word_legend(dict(colours), left, y, width)
        parts, y = parts + entries, y + 16
    kinds = (
        (_RARER, OTHERS, {}, any(set(bar.counts) - {"", *bar.colours} for bar in bars)),
        (_NO_WORD, "#fff", {"stroke": GREY}, any(bar.counts[""] for bar in bars)),
        ("unsure link (?)", "#fff", _UNSURE, any(set(bar.unsure) - {""} for bar in bars)),
    )
    for name, fill, style, is_drawn in kinds:
        if is_drawn:
            parts += [svg.rect(left, y - 5, 10, 10, fill, **style), svg.text(name, left + 14, y)]
            left += svg.text_width(name) + 28
    return parts, y
