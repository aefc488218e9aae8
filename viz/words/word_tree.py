"""A word tree: what follows a word, or leads up to it, in type as large as it is common."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from markupsafe import Markup

from ...corpus.languages.words import fold
from ..core import svg
from ..core.colours import ACCENT, GREY, INK, MUTED
from ..core.word_marks import fitted, handle, width_of

_LINES, _GAP, _SPACE = 24, 18, 0.28

Rests = list[Sequence[str]]


@dataclass
class _Tree:
    total: int
    width: float
    mirrored: bool
    backward: bool
    parts: list[Markup] = field(default_factory=list)
    bottom: float = 4.0

    def branch(self, phrase: list[str], rests: Rests, x: float, lines: int) -> float:
        """Draw a phrase's last word and what grows from it in so many lines. Gives its height."""
        size = 11 + 12 * float(np.sqrt((len(rests) - 1) / max(self.total - 1, 1)))
        room, groups = size * width_of(phrase[-1]), _by_first_word(rests)
        forks = not groups or len(groups[0]) < len(rests)
        end = x + room + _SPACE * size
        start = end + _GAP * forks
        fitting = [one for one in groups if start + size * width_of(one[0][0]) < self.width]
        shown = [
            group
            for at, group in enumerate(fitting[:lines])
            if at < 2 or len(group) * lines >= 0.4 * len(rests)
        ]
        spare = (lines - len(shown)) / max(sum(map(len, shown)), 1)
        top = self.bottom
        heights = [
            self.branch(
                [*phrase, group[0][0]],
                [rest[1:] for rest in group],
                start,
                1 + int(spare * len(group)),
            )
            for group in shown
        ]
        y = max((heights[0] + heights[-1]) / 2 if heights else 0, top + 0.66 * size)
        self.bottom = max(self.bottom, y + 0.66 * size)
        hidden = sum(map(len, groups)) - sum(map(len, shown))
        if hidden and len(shown) > 1 and start + 60 < self.width:
            self._note(f"{hidden} more", start)
        self.parts += [self._curve(end, y, other) for other in heights if forks]
        query = " ".join(phrase[:: -1 if self.backward else 1])
        colour = INK if len(phrase) > 1 else ACCENT
        style = {"fill": colour, **handle(query, f"{query}: {len(rests)}")}
        self.parts.append(fitted(phrase[-1], self._x(x + room / 2), y, size, **style))
        return y

    def _note(self, text: str, x: float) -> None:
        anchor = "end" if self.mirrored else "start"
        style = {"fill": MUTED, "font_style": "italic"}
        self.parts.append(svg.text(text, self._x(x), self.bottom + 7, anchor, **style))
        self.bottom += 15

    def _curve(self, x: float, y: float, other: float) -> Markup:
        start, bend, end = (self._x(x + step) for step in (0, _GAP / 2, _GAP - 2))
        course = f"M{start:.0f} {y:.0f}"
        course += f"C{bend:.0f} {y:.0f} {bend:.0f} {other:.0f} {end:.0f} {other:.0f}"
        return svg.element("path", d=course, fill="none", stroke=GREY)

    def _x(self, x: float) -> float:
        return self.width - x if self.mirrored else x


def _by_first_word(rests: Rests) -> list[Rests]:
    groups: dict[str, Rests] = {}
    for rest in filter(None, rests):
        groups.setdefault(fold(rest[0]), []).append(rest)
    return sorted(groups.values(), key=len, reverse=True)


def word_tree(root: str, rests: Rests, width: float, *, backward: bool, leftward: bool) -> Markup:
    """`rests` run away from the root. `leftward` says that the script runs right to left."""
    tree = _Tree(len(rests), width, backward != leftward, backward)
    tree.branch([root], rests, 0, _LINES)
    return svg.figure(width, tree.bottom + 8, f"Word tree of {root}", tree.parts)
