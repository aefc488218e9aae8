"""RadCloud (Di Silvestro 4.3): each word is drawn toward the categories in which it counts."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...textproc.measures.similarity import neighbourly_order
from ..core import svg
from ..core.colours import MUTED, RULE, blend
from .packing import spiral
from .word_clouds import boxes, drawn_word, left_out, type_sizes

_HEIGHT, _BAR, _NEUTRAL = 500.0, 26.0, "#78746e"


class Radial(NamedTuple):
    """Places count from the middle of the frame."""

    anchors: np.ndarray  # by category
    words: list[str]
    mixes: np.ndarray  # words by categories, each row adding up to 1
    sizes: np.ndarray
    wanted: np.ndarray
    centres: np.ndarray


def lay_out(labels: list[str], values: np.ndarray, each: int, width: float) -> Radial:
    """`values` is categories by labels. The `each` weightiest of every category take part."""
    shares = values / np.maximum(values.sum(axis=1, keepdims=True), 1e-12)
    units = shares / np.maximum(np.linalg.norm(shares, axis=1, keepdims=True), 1e-12)
    angles = 2 * np.pi * np.argsort(neighbourly_order((units @ units.T).clip(0, 1))) / len(values)
    angles -= np.pi / 2 * (len(values) == 2)
    frame = np.array([width, _HEIGHT - 40])
    anchors = np.stack([np.sin(angles), -np.cos(angles)], axis=1) * (frame / 2 - (70, 34))
    terms = np.unique(np.argsort(-shares, axis=1, kind="stable")[:, :each])
    # Against its category's own top word, or a category with few words would dwarf the others.
    tops = np.maximum(shares.max(axis=1, keepdims=True, initial=0), 1e-12)
    weights = (shares / tops)[:, terms].max(axis=0, initial=0)
    order = np.argsort(-weights, kind="stable")[: np.count_nonzero(weights)]
    terms, words = terms[order], [labels[at] for at in terms[order].tolist()]
    mixes = (shares[:, terms] / shares[:, terms].sum(axis=0)).T
    sizes = type_sizes(words, weights[order], 0.2 * frame.prod(), width / 5).clip(None, 24)
    wanted = mixes @ anchors
    apart = np.linalg.norm(anchors[:, None] - anchors, axis=2)
    np.fill_diagonal(apart, np.inf)
    # A word of one category alone never strays nearer to another's anchor.
    reaches = np.where(
        mixes.max(axis=1, initial=0) > 0.999, apart.min(axis=1)[mixes.argmax(axis=1)] / 2, width / 4
    )
    spaces = boxes(words, sizes) + np.array([0, 3])
    spaces[:, 0] = spaces[:, 0].clip(_BAR + 3)
    moved = np.linalg.norm((np.abs(wanted) - (frame - spaces) / 2).clip(0), axis=1)
    return Radial(
        anchors, words, mixes, sizes, wanted, spiral(spaces, wanted, frame, reaches - moved - 1)
    )


def radcloud(
    radial: Radial,
    names: list[str],
    colours: list[str],
    width: float,
    chosen: Collection[str],
    *,
    bars: bool,
    intended: bool,
) -> Markup:
    middle = np.array([width, _HEIGHT]) / 2
    radii = (width / 2 - 70, _HEIGHT / 2 - 54)
    ring = {"cx": middle[0], "cy": middle[1], "rx": radii[0], "ry": radii[1]}
    parts = [svg.element("ellipse", **ring, fill="none", stroke=RULE)]
    pulls, words = [], []
    for word, mix, size, wanted, centre in zip(*radial[1:], strict=True):
        if np.isnan(centre[0]):
            continue
        place, top = middle + centre, int(mix.argmax())
        if intended or word in chosen:
            x, y = (middle + wanted).tolist()
            pulls.append(
                svg.line(place[0], place[1], x, y, MUTED, stroke_opacity=0.3, class_="intended")
            )
            pulls.append(svg.element("circle", cx=x, cy=y, r=1.8, fill=MUTED))
        tip = ", ".join(
            f"{names[at]} {mix[at]:.0%}" for at in np.argsort(-mix)[:4] if mix[at] >= 0.005
        )
        words.append(
            drawn_word(word, place - (0, 1.5), float(size), _paled(colours[top], mix), tip, chosen)
        )
        words += _bar(mix, colours, place + np.array([-_BAR / 2, 0.56 * size])) if bars else []
    for anchor, colour in zip(radial.anchors + middle, colours, strict=True):
        parts.append(
            svg.element(
                "circle",
                cx=anchor[0],
                cy=anchor[1],
                r=30,
                fill=colour,
                fill_opacity=0.1,
                class_="anchor",
            )
        )
    parts += [
        *pulls,
        *words,
        *_names(radial.anchors, names, colours, width),
        *left_out(radial.centres, width, _HEIGHT + 10),
    ]
    return svg.figure(width, _HEIGHT + 20, "RadCloud", parts)


def _paled(colour: str, mix: np.ndarray) -> str:
    """Grey for a word that all categories have alike."""
    own = (mix.max() - 1 / len(mix)) / (1 - 1 / len(mix))
    return blend((_NEUTRAL, colour), np.sqrt(max(own, 0)))


def _bar(mix: np.ndarray, colours: list[str], corner: np.ndarray) -> list[Markup]:
    lefts = corner[0] + _BAR * (np.cumsum(mix) - mix)
    return [
        svg.rect(float(lefts[at]), float(corner[1]), float(_BAR * mix[at]), 2, colours[at])
        for at in np.flatnonzero(mix > 0.02).tolist()
    ]


def _names(anchors: np.ndarray, names: list[str], colours: list[str], width: float) -> list[Markup]:
    """Above and below the words, in the order of their anchors, each with a line to its own."""
    parts = []
    upper = (anchors[:, 1] < 1e-6).tolist()
    for above, y in ((True, 8.0), (False, _HEIGHT - 8)):
        members = [at for at in np.argsort(anchors[:, 0]).tolist() if upper[at] == above]
        for place, at in enumerate(members):
            room, colour = width / len(members), colours[at]
            name = svg.shortened(names[at], (room - 6) / 1.1)
            half = 0.55 * svg.text_width(name) + 3
            anchor_x, anchor_y = (anchors[at] + (width / 2, _HEIGHT / 2)).tolist()
            x = min(max(anchor_x, place * room + half), (place + 1) * room - half)
            start = y + (8 if above else -8)
            faint = {"stroke_opacity": 0.25, "pointer_events": "none"}
            style = {"fill": colour, "font_weight": "bold", "data_tip": names[at]}
            parts.append(svg.line(x, start, anchor_x, anchor_y, colour, **faint))
            parts.append(svg.text(name, x, y, "middle", **style))
    return parts
