"""The Frequencies page: term parallel coordinates, their context panes, and the term table."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....corpus.languages.words import fold
from ....textproc.patterns.clutter import evenly
from ....textproc.study.study import Study
from ....textproc.words.occurrences import Occurrences
from ....viz.core.parallel_coordinates import brushed
from ....viz.words.term_lines import TermPlot, head_room, term_lines
from ...session.session import Session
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
    similarity = study.studies.study(replace(study.settings, similarity="lsi")).similarity
    likeness = (similarity.sum(axis=1) - 1) / max(len(similarity) - 1, 1)
    places = {fold(study.matrix.labels[term]): at for at, term in enumerate(terms.tolist())}
    # A word typed without its accents means the commonest term that is spelt so.
    for key, at in list(places.items()):
        places.setdefault(fold(key, accents=False), at)
    return Counted(terms, counts[:, terms].toarray(), likeness, places)


def counted(session: Session) -> Counted:
    return _counted(session.word_study, session.wordwork.plotted)


def axes(session: Session) -> list[str]:
    work, columns = session.wordwork, session.study.columns
    kept = [name for name in dict.fromkeys((*work.axes, *columns)) if name in columns]
    kept = [name for name in kept if name not in work.hidden_axes] or kept
    if len(kept) <= MOST_AXES:
        return kept
    chosen = [name for name in session.selection.versions if name in kept][:MOST_AXES]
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


def term_plot(session: Session) -> TermPlot:
    names, work = tuple(axes(session)), session.wordwork
    top = head_room([session.marks[name] for name in names])
    return _plot(session.word_study, work.plotted, names, session.width - 58, top, work.bundling)


def _brushes(session: Session) -> dict[str, tuple[int, int]]:
    shown = axes(session)
    return {
        name: (low, high) for name, low, high in session.selection.term_brushes if name in shown
    }


def brushed_terms(session: Session) -> np.ndarray:
    by_row = {session.study.columns[name]: limits for name, limits in _brushes(session).items()}
    return np.flatnonzero(
        brushed(counted(session).counts, by_row, every=session.wordwork.combining == "and")
    )


def _focus(session: Session) -> list[int]:
    """The brushed terms, else the selected words, else the commonest."""
    chosen = _chosen(session)
    if _brushes(session):
        return sorted(brushed_terms(session).tolist(), key=lambda at: at not in chosen)
    return chosen or list(range(min(len(counted(session).terms), 5)))


def _chosen(session: Session) -> list[int]:
    places = counted(session).places
    keys = (fold(word) for word in session.selection.words)
    return list(dict.fromkeys(places[key] for key in keys if key in places))


def plot(session: Session) -> dict[str, object]:
    hidden = [
        session.marks[name]
        for name in session.study.columns
        if name in session.wordwork.hidden_axes
    ]
    return {
        "hidden": hidden,
        "left_out": len(session.study.columns) - len(hidden) - len(axes(session)),
    }


def layers(session: Session) -> dict[str, Markup]:
    """Two regions, so that a brush does not repaint the lines of all the other terms."""
    names, lines = axes(session), term_plot(session)
    likeness = counted(session).likeness[[session.study.columns[name] for name in names]]
    marks = [session.marks[name] for name in names]
    named = list(dict.fromkeys((*_chosen(session), *_focus(session))))[:_NAMED_LINES]
    focus = term_lines(lines, marks, likeness, _brushes(session), brushed_terms(session), named)
    return {"term-context": lines.context, "term-focus": focus}


def panes(session: Session) -> dict[str, object]:
    found = counted(session)
    focus = np.array(_focus(session), int)
    study = session.word_study
    matrix = study.matrix
    tokens = study.matrix.tokens
    labels = term_plot(session).labels
    shown = []
    for name in axes(session):
        own = focus[found.counts[study.columns[name], focus] > 0]
        first = tokens.extent(name, int(study.segments[0]))
        last = tokens.extent(name, int(study.segments[-1]))
        terms = matrix.form_terms[tokens.numbers[first.start : last.stop]]
        lines = []
        for term in found.terms[own[:_PANE_LINES]].tolist():
            places = Occurrences(tokens, first.start + np.flatnonzero(terms == term), 1)
            places = places.keeping(np.isin(places.segments, study.segments))
            lines += [
                line_of(session, places, at, 4)
                for at in range(len(places))[: max(_PANE_LINES // len(own), 1)]
            ]
        listed = [
            (labels[at], int(found.counts[study.columns[name], at]))
            for at in own[:_PANE_TERMS].tolist()
        ]
        shown.append((session.marks[name], listed, len(own), lines))
    return {"panes": shown, "total": len(focus), "is_brushed": bool(_brushes(session))}


def table(session: Session) -> dict[str, object]:
    lines, names, (column, falling) = term_plot(session), axes(session), session.wordwork.term_order
    terms = brushed_terms(session) if _brushes(session) else np.arange(len(lines.labels))
    totals = lines.counts.sum(axis=0)
    if column == "term":
        keys = np.array([fold(lines.labels[at], accents=False) for at in terms.tolist()])
        keys = np.unique(keys, return_inverse=True)[1]
    else:
        name = column.removeprefix("in ")
        counts = lines.counts[names.index(name)] if name in names and name != column else totals
        keys = counts[terms]
    order = terms[np.argsort(-keys if falling else keys, kind="stable")].tolist()
    chosen = _chosen(session)
    listed = order[: session.wordwork.listed // 2]
    listed = [at for at in chosen if at not in listed and at in terms] + listed
    rows = [
        (lines.labels[at], int(totals[at]), lines.counts[:, at].tolist(), at in chosen)
        for at in listed
    ]
    return {"rows": rows, "total": len(terms), "marks": [session.marks[name] for name in names]}
