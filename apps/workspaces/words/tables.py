"""The data behind the views of Words."""

from collections.abc import Callable

import numpy as np

from ....textproc.tables.built_in_tables import Cell, Table, with_references
from ....textproc.words.dispersion import tiles
from ...session.session import Session
from . import clouds, contexts


def _occurrences(session: Session) -> Table:
    found = session.selected_words.renderings
    rows: list[list[Cell]] = [
        [
            session.corpus.segments[place.segment].id,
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
    return with_references(session.corpus, Table(columns, rows))


def _uses(session: Session) -> Table:
    """Of a translators' word. The versions that lack it are listed too."""
    found, rows = session.selected_words.renderings, []
    for version in found.versions:
        counts = found.counts[version.id]
        behind = ", ".join(f"{word} ({count})" for word, count in counts.most_common() if word)
        rows.append([version.id, version.year, counts.total(), behind or None])
    return Table(["version", "year", "count", "in the base"], rows)


def _concordance(session: Session) -> Table:
    found, order = contexts.in_order(session)
    rows: list[list[Cell]] = [
        [
            session.corpus.segments[line.segment].id,
            line.version.id,
            *("".join(part).strip() for part in line[2:]),
        ]
        for line in (contexts.line_of(session, found, at) for at in order)
    ]
    columns = ["segment", "version", "before", "word", "after"]
    return with_references(session.corpus, Table(columns, rows))


def _spread(session: Session) -> Table:
    rows: list[list[Cell]] = []
    if len(session.selected_words.found):
        (words, versions, counts, _, lengths), names = (
            contexts.by_tiles(session),
            tiles(session.study)[1],
        )
        for (word, at, tile), count in np.ndenumerate(counts):
            rows.append(
                [words[word], versions[at].id, names[tile], int(count), int(lengths[at, tile])]
            )
    return Table(["term", "version", "section", "count", "words"], rows)


def _weights(session: Session) -> Table:
    groups, (labels, values, _) = clouds.shown_weights(session)
    rows: list[list[Cell]] = [
        [group.name, labels[term], float(own[term])]
        for group, own in zip(groups, values, strict=True)
        for term in np.argsort(-own, kind="stable")[: np.count_nonzero(own)].tolist()
    ]
    return Table(["group", "term", "weight"], rows)


TABLES: dict[str, Callable[[Session], Table]] = {
    "occurrences": _occurrences,
    "uses": _uses,
    "concordance": _concordance,
    "spread": _spread,
    "weights": _weights,
}
