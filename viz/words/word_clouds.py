"""Word clouds: alone, side by side, and of the differences between two."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import INK, MUTED, RULE
from ..core.word_marks import fitted, handle, width_of
from .packing import packed

LAYOUTS = {"spiral": "spiral", "station": "space station", "stack": "vertical stack"}
LINE = 1.3
SMALLEST = 10.0
_HEAD = 24


class Cloud(NamedTuple):
    """Its words stand weightiest first."""

    title: str
    colour: str
    words: list[str]
    weights: np.ndarray
    names: Mapping[str, str] = {}  # the name that a word is a form of


def weightiest(title: str, colour: str, labels: list[str], values: np.ndarray, most: int) -> Cloud:
    order = np.argsort(-values, kind="stable")[: min(most, int((values > 0).sum()))]
    return Cloud(title, colour, [labels[at] for at in order.tolist()], values[order])


def type_sizes(words: Sequence[str], weights: np.ndarray, area: float, widest: float) -> np.ndarray:
    """A word's area grows with its weight, and together they about fill `area`."""
    if not len(words):
        return np.zeros(0)
    roots = np.sqrt(weights / weights.max())
    widths = np.array([*map(width_of, words)])
    largest = min(
        np.sqrt(area / (LINE * (widths + 0.3) * roots**2).sum()),
        46,
        (widest / (widths * roots)).min(),
    )
    return np.maximum(largest * roots, SMALLEST)


def boxes(words: Sequence[str], sizes: np.ndarray) -> np.ndarray:
    return np.array(
        [
            (size * (width_of(word) + 0.3), size * LINE)
            for word, size in zip(words, sizes, strict=True)
        ]
    ).reshape(-1, 2)


def drawn_word(
    word: str,
    place: np.ndarray,
    size: float,
    colour: str,
    tip: str,
    chosen: Collection[str],
    name: str | None = None,
) -> Markup:
    x, y = place.tolist()
    attributes = handle(word, f"{word}: {tip}")
    if name:
        attributes |= {"font_style": "italic", "data_action": "name", "data_value": name}
    text = fitted(word, x, y, size, fill=colour, **attributes)
    if word not in chosen:
        return text
    width, height = boxes([word], np.array([size]))[0].tolist()
    return svg.rect(x - width / 2, y - height / 2, width, height, "#fde5a8", rx=3) + text


def left_out(centres: np.ndarray, x: float, y: float) -> list[Markup]:
    count = int(np.isnan(centres[:, 0]).sum())
    return (
        [svg.text(f"{count} did not fit", x, y, "end", fill=MUTED, class_="left-out")]
        if count
        else []
    )


def side_by_side(
    clouds: list[Cloud], layout: str, width: float, chosen: Collection[str], height: float = 420
) -> Markup:
    """A word that several clouds have is wanted at the same place in each."""
    columns = min(len(clouds), 4 if layout == "stack" else 2)
    rows = -(-len(clouds) // columns)
    frame = np.array(
        [width / columns - 8, height * (1.0 if rows == 1 or layout == "stack" else 0.6)]
    )
    area = 0.3 * frame.prod() if layout == "stack" else 0.5 * frame.prod()
    sizes = [type_sizes(one.words, one.weights, area, 0.75 * frame[0]) for one in clouds]
    holders = Counter(word for cloud in clouds for word in cloud.words)
    largest: dict[str, float] = {}
    for cloud, own in zip(clouds, sizes, strict=True):
        for word, size in zip(cloud.words, own.tolist(), strict=True):
            if holders[word] > 1:
                largest[word] = max(size, largest.get(word, 0))
    shared = sorted(largest, key=lambda word: -largest[word])
    common = boxes(shared, np.array([largest[word] for word in shared]))
    places = dict(
        zip(shared, np.nan_to_num(packed(layout, common, 0 * common, frame)), strict=True)
    )
    parts = []
    for number, (cloud, own) in enumerate(zip(clouds, sizes, strict=True)):
        left, top = number % columns * width / columns, number // columns * (frame[1] + _HEAD + 10)
        wanted = np.array([places.get(word, (0.0, 0.0)) for word in cloud.words]).reshape(-1, 2)
        centres = packed(layout, boxes(cloud.words, own), wanted, frame)
        middle = np.array([left, top + _HEAD]) + frame / 2
        title = svg.shortened(cloud.title, frame[0] - 90)
        parts += [
            svg.text(title, left, top + 9, font_weight="bold"),
            svg.line(left, top + 19, left + frame[0], top + 19, RULE),
        ]
        parts += left_out(centres, left + frame[0], top + 9)
        if not cloud.words:
            parts.append(
                svg.text("No word stands out.", middle[0], middle[1], "middle", fill=MUTED)
            )
        for word, centre, size, weight in zip(
            cloud.words, centres, own.tolist(), cloud.weights, strict=True
        ):
            if np.isfinite(centre[0]):
                colour = INK if holders[word] > 1 else cloud.colour
                tip, name = f"{weight:.4g}", cloud.names.get(word)
                parts.append(drawn_word(word, middle + centre, size, colour, tip, chosen, name))
    return svg.figure(width, rows * (frame[1] + _HEAD + 10), "Word clouds", parts)


def differences(one: Cloud, other: Cloud, width: float, chosen: Collection[str]) -> Markup:
    """Each cloud's words are those that it has more of. They lean toward its side."""
    frame, words = np.array([width, 420.0]), one.words + other.words
    weights = np.concatenate([one.weights, other.weights])
    sides = np.repeat([0, 1], [len(one.words), len(other.words)])
    sizes = type_sizes(words, weights, 0.45 * frame.prod(), 0.4 * width)
    order = np.argsort(-weights, kind="stable")
    wanted = np.stack([(sides - 0.5) * width * 0.48, 0 * weights], axis=1)
    centres = packed("spiral", boxes(words, sizes)[order], wanted[order], frame)
    parts = [
        svg.text(
            svg.shortened(f"More in {cloud.title}", width / 2 - 60),
            x,
            9,
            anchor,
            font_weight="bold",
            fill=cloud.colour,
        )
        for cloud, x, anchor in ((one, 0, "start"), (other, width, "end"))
    ]
    parts += left_out(centres, width, frame[1] + _HEAD + 8)
    for at, centre in zip(order.tolist(), centres + frame / 2 + (0, _HEAD), strict=True):
        if np.isfinite(centre[0]):
            colour = (one, other)[sides[at]].colour
            parts.append(
                drawn_word(
                    words[at],
                    centre,
                    float(sizes[at]),
                    colour,
                    f"{weights[at]:.3g}",
                    chosen,
                    one.names.get(words[at]),
                )
            )
    return svg.figure(width, frame[1] + _HEAD + 18, "Differences between two word clouds", parts)
