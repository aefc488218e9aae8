"""The data behind the views of Words."""

from collections.abc import Callable

import numpy as np

from ....textproc.dispersion import tiles
from ....textproc.tables import Cell, Table, with_references
from ..scene import Scene
from . import clouds, contexts


def _occurrences(scene: Scene) -> Table:
    found = scene.inquiry.renderings
    rows: list[list[Cell]] = [
        [
            scene.corpus.segments[place.segment].id,
            version.id,
            version.year,
            cell.label or None,
            cell.written or None,
            int(cell.unsure),
        ]
        for place in found.places
        for version in found.versions
        if (cell := found.cells.get((place, version.id)))
    ]
    columns = ["segment", "version", "year", "rendering", "written", "unsure"]
    return with_references(scene.corpus, Table(columns, rows))


def _uses(scene: Scene) -> Table:
    """Of a translators' word. The versions that lack it are listed too."""
    found, rows = scene.inquiry.renderings, []
    for version in found.versions:
        counts = found.counts[version.id]
        behind = ", ".join(f"{word} ({count})" for word, count in counts.most_common() if word)
        rows.append([version.id, version.year, counts.total(), behind or None])
    return Table(["version", "year", "count", "in the base"], rows)


def _concordance(scene: Scene) -> Table:
    found, order = contexts.in_order(scene)
    rows: list[list[Cell]] = [
        [
            scene.corpus.segments[line.segment].id,
            line.version.id,
            *("".join(part).strip() for part in line[2:]),
        ]
        for line in (contexts.line_of(scene, found, at) for at in order)
    ]
    columns = ["segment", "version", "before", "word", "after"]
    return with_references(scene.corpus, Table(columns, rows))


def _spread(scene: Scene) -> Table:
    rows: list[list[Cell]] = []
    if len(scene.inquiry.found):
        (words, versions, counts, _, lengths), names = (
            contexts.by_tiles(scene),
            tiles(scene.study)[1],
        )
        for (word, at, tile), count in np.ndenumerate(counts):
            rows.append(
                [words[word], versions[at].id, names[tile], int(count), int(lengths[at, tile])]
            )
    return Table(["term", "version", "section", "count", "words"], rows)


def _weights(scene: Scene) -> Table:
    groups, (labels, values, _) = clouds.shown_weights(scene)
    rows: list[list[Cell]] = [
        [group.name, labels[term], float(own[term])]
        for group, own in zip(groups, values, strict=True)
        for term in np.argsort(-own, kind="stable")[: np.count_nonzero(own)].tolist()
    ]
    return Table(["group", "term", "weight"], rows)


TABLES: dict[str, Callable[[Scene], Table]] = {
    "occurrences": _occurrences,
    "uses": _uses,
    "concordance": _concordance,
    "spread": _spread,
    "weights": _weights,
}
