"""The Frequencies page: term parallel coordinates, their context panes, and the term table."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....corpus.words import fold
from ....textproc.occurrences import Occurrences
from ....textproc.patterns.clutter import evenly
from ....textproc.study import Study
from ....viz.parallel_coordinates import brushed
from ....viz.term_lines import TermPlot, head_room, term_lines
from ..scene import Scene
from .contexts import line_of

_NAMED_LINES = 12
_PANE_LINES = 3
_PANE_TERMS = 12
MOST_AXES = 48


class Counted(NamedTuple):
    terms: np.ndarray  # the commonest first
    counts: np.ndarray  # the study's versions by those terms
    likeness: np.ndarray  # each version's mean LSI similarity to the others
    places: dict[str, int]  # of each folded label among the terms


@lru_cache(maxsize=4)
def _counted(study: Study, most: int) -> Counted:
    counts = study.matrix.by_version(study.places, study.segments)
    totals = counts.sum(axis=0)
    terms = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)][: most or None]
    similarity = study.desk.study(replace(study.settings, similarity="lsi")).similarity
    likeness = (similarity.sum(axis=1) - 1) / max(len(similarity) - 1, 1)
    places = {fold(study.matrix.labels[term]): at for at, term in enumerate(terms.tolist())}
    # A word typed without its accents means the commonest term that is spelt so.
    for key, at in list(places.items()):
        places.setdefault(fold(key, accents=False), at)
    return Counted(terms, counts[:, terms].toarray(), likeness, places)


def counted(scene: Scene) -> Counted:
    return _counted(scene.word_study, scene.wordwork.plotted)


def axes(scene: Scene) -> list[str]:
    work, columns = scene.wordwork, scene.study.columns
    kept = [name for name in dict.fromkeys((*work.axes, *columns)) if name in columns]
    kept = [name for name in kept if name not in work.hidden_axes] or kept
    if len(kept) <= MOST_AXES:
        return kept
    chosen = [name for name in scene.selection.versions if name in kept][:MOST_AXES]
    shown = {*chosen, *(kept[at] for at in evenly(len(kept), MOST_AXES - len(chosen)))}
    return [name for name in kept if name in shown]


@lru_cache(maxsize=4)
def _plot(
    study: Study, most: int, names: tuple[str, ...], width: float, top: float, bundling: int
) -> TermPlot:
    found = _counted(study, most)
    labels = [study.matrix.labels[term] for term in found.terms.tolist()]
    return TermPlot(
        found.counts[[study.columns[name] for name in names]], labels, width, top, bundling / 100
    )


def term_plot(scene: Scene) -> TermPlot:
    names, work = tuple(axes(scene)), scene.wordwork
    top = head_room([scene.marks[name] for name in names])
    return _plot(scene.word_study, work.plotted, names, scene.width - 58, top, work.bundling)


def _brushes(scene: Scene) -> dict[str, tuple[int, int]]:
    shown = axes(scene)
    return {name: (low, high) for name, low, high in scene.selection.term_brushes if name in shown}


def brushed_terms(scene: Scene) -> np.ndarray:
    by_row = {scene.study.columns[name]: limits for name, limits in _brushes(scene).items()}
    return np.flatnonzero(
        brushed(counted(scene).counts, by_row, every=scene.wordwork.combining == "and")
    )


def _focus(scene: Scene) -> list[int]:
    """The brushed terms, else the selected words, else the commonest."""
    chosen = _chosen(scene)
    if _brushes(scene):
        return sorted(brushed_terms(scene).tolist(), key=lambda at: at not in chosen)
    return chosen or list(range(min(len(counted(scene).terms), 5)))


def _chosen(scene: Scene) -> list[int]:
    places = counted(scene).places
    keys = (fold(word) for word in scene.selection.words)
    return list(dict.fromkeys(places[key] for key in keys if key in places))


def plot(scene: Scene) -> dict[str, object]:
    hidden = [
        scene.marks[name] for name in scene.study.columns if name in scene.wordwork.hidden_axes
    ]
    return {"hidden": hidden, "left_out": len(scene.study.columns) - len(hidden) - len(axes(scene))}


def layers(scene: Scene) -> dict[str, Markup]:
    """Two regions, so that a brush does not repaint the lines of all the other terms."""
    names, lines = axes(scene), term_plot(scene)
    likeness = counted(scene).likeness[[scene.study.columns[name] for name in names]]
    marks = [scene.marks[name] for name in names]
    named = list(dict.fromkeys((*_chosen(scene), *_focus(scene))))[:_NAMED_LINES]
    focus = term_lines(lines, marks, likeness, _brushes(scene), brushed_terms(scene), named)
    return {"term-context": lines.context, "term-focus": focus}


def panes(scene: Scene) -> dict[str, object]:
    found = counted(scene)
    focus = np.array(_focus(scene), int)
    study = scene.word_study
    matrix = study.matrix
    tokens = study.matrix.tokens
    labels = term_plot(scene).labels
    shown = []
    for name in axes(scene):
        own = focus[found.counts[study.columns[name], focus] > 0]
        first = tokens.extent(name, int(study.segments[0]))
        last = tokens.extent(name, int(study.segments[-1]))
        terms = matrix.form_terms[tokens.numbers[first.start : last.stop]]
        lines = []
        for term in found.terms[own[:_PANE_LINES]].tolist():
            places = Occurrences(tokens, first.start + np.flatnonzero(terms == term), 1)
            places = places.keeping(np.isin(places.segments, study.segments))
            lines += [
                line_of(scene, places, at, 4)
                for at in range(len(places))[: max(_PANE_LINES // len(own), 1)]
            ]
        listed = [
            (labels[at], int(found.counts[study.columns[name], at]))
            for at in own[:_PANE_TERMS].tolist()
        ]
        shown.append((scene.marks[name], listed, len(own), lines))
    return {"panes": shown, "total": len(focus), "is_brushed": bool(_brushes(scene))}


def table(scene: Scene) -> dict[str, object]:
    lines, names, (column, falling) = term_plot(scene), axes(scene), scene.wordwork.term_order
    terms = brushed_terms(scene) if _brushes(scene) else np.arange(len(lines.labels))
    totals = lines.counts.sum(axis=0)
    if column == "term":
        keys = np.array([fold(lines.labels[at], accents=False) for at in terms.tolist()])
        keys = np.unique(keys, return_inverse=True)[1]
    else:
        name = column.removeprefix("in ")
        counts = lines.counts[names.index(name)] if name in names and name != column else totals
        keys = counts[terms]
    order = terms[np.argsort(-keys if falling else keys, kind="stable")].tolist()
    chosen = _chosen(scene)
    listed = order[: scene.wordwork.listed // 2]
    listed = [at for at in chosen if at not in listed and at in terms] + listed
    rows = [
        (lines.labels[at], int(totals[at]), lines.counts[:, at].tolist(), at in chosen)
        for at in listed
    ]
    return {"rows": rows, "total": len(terms), "marks": [scene.marks[name] for name in names]}
