"""The Frequencies page: term parallel coordinates, their context panes, and the term table."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from ....corpus.errors import HexaplaError
from ....corpus.languages.words import fold
from ....textproc.study.study import Study
from ....textproc.tables import measure_tables
from ....textproc.tables.table import Cell, Table
from ....textproc.words.occurrences import Occurrences
from ....textproc.words.weighting import unevenness
from ....viz.core.parallel_coordinates import brushed
from ....viz.words.term_bars import term_bars
from ....viz.words.term_lines import AXIS_LENGTH, FOOT, TermPlot, head_room, term_lines
from ...exports.grid import as_grid
from ...views.caption_phrases import drawn_from, of_terms
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, lowest, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from .followed_word import Line, line_of

_NAMED_LINES, _NAMED_IN_A_CROWD = 12, 5
_PANE_LINES = 3
_PANE_TERMS = 12
_USUAL_PANES = 48
_AMOUNTS = {0: "all", 2000: "2,000 commonest", 200: "200 commonest", 30: "30 commonest"}
_CHARTS = {
    "telling": "Words that divide them",
    "common": "Commonest words",
    "lines": "All, as lines",
}
_BARRED_TERMS, _MOST_BARRED_VERSIONS = 20, 8
_FEW_VERSIONS = Need(
    f"at most {_MOST_BARRED_VERSIONS} versions",
    lambda context, _: len(context.study.versions) <= _MOST_BARRED_VERSIONS,
)


def _has_lines(context: ViewContext, options: "FrequencyOptions") -> bool:
    return options.chart == "lines" or not _FEW_VERSIONS.is_met(context, options)


_LINES = Need("the chart “lines”", _has_lines)


@dataclass(frozen=True)
class FrequencyOptions:
    chart: str = option(
        "lines", choices=_CHARTS, control="switch", needs=_FEW_VERSIONS, kept_in="words.chart"
    )
    commonest: int = option(0, "Terms", offered=_AMOUNTS, least=0, kept_in="words.plotted")
    stop_words: bool = option(False, kept_in="words.stop_words")
    combining: str = option(
        "and",
        "Select what lies in",
        choices={"and": "every range", "or": "any"},
        needs=_LINES,
        control="labelled switch",
        page_only=True,
        kept_in="words.combining",
    )
    axis_order: tuple[str, ...] = option((), page_only=True, kept_in="words.axes")
    hidden: frozenset[str] = option(frozenset(), page_only=True, kept_in="words.hidden_axes")


@dataclass(frozen=True)
class TermLineOptions(FrequencyOptions):
    bundling: int = option(
        50, least=0, most=100, control="slider", needs=_LINES, expert=True, kept_in="words.bundling"
    )


@dataclass(frozen=True)
class PaneOptions(FrequencyOptions):
    panes: int = option(_USUAL_PANES, least=1, page_only=True)


@dataclass(frozen=True)
class TermCountOptions(FrequencyOptions):
    chart: str = option("lines", page_only=True, kept_in="words.chart")
    order: tuple[str, bool] = option(("total", True), page_only=True, kept_in="words.term_order")
    listed: int = option(40, page_only=True, kept_in="words.listed")


class Counted(NamedTuple):
    terms: np.ndarray  # the commonest first
    labels: list[str]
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
    labels = [study.matrix.labels[term] for term in terms.tolist()]
    places = {fold(label): at for at, label in enumerate(labels)}
    # A word typed without its accents means the commonest term that is spelt so.
    for key, at in list(places.items()):
        places.setdefault(fold(key, accents=False), at)
    return Counted(terms, labels, counts[:, terms].toarray(), likeness, places)


def axes(context: ViewContext, options: FrequencyOptions) -> list[str]:
    columns = context.study.columns
    kept = [name for name in dict.fromkeys((*options.axis_order, *columns)) if name in columns]
    return [name for name in kept if name not in options.hidden] or kept


@lru_cache(maxsize=4)
def _counts_in(study: Study, most: int, names: tuple[str, ...]) -> np.ndarray:
    counts = _counted(study, most).counts
    return (
        counts if names == tuple(study.columns) else counts[[study.columns[one] for one in names]]
    )


@lru_cache(maxsize=4)
def _plot(
    study: Study,
    most: int,
    names: tuple[str, ...],
    width: float,
    top: float,
    bundling: int,
    length: float,
) -> TermPlot:
    labels = _counted(study, most).labels
    return TermPlot(_counts_in(study, most, names), labels, width, top, bundling / 100, length)


def _terms_table(study: Study, most: int) -> Table:
    table = measure_tables.terms(study)
    return table._replace(rows=table.rows[: most or None])


class _Frequencies:
    """What the three views of the page have in common."""

    def __init__(self, context: ViewContext, options: FrequencyOptions) -> None:
        context.need_a_version()
        self.context, self.options = context, options
        self.study = context.with_stop_words(options.stop_words)
        self.found = _counted(self.study, options.commonest)
        self.names = tuple(axes(context, options))
        self.counts = _counts_in(self.study, options.commonest, self.names)  # by axis and term
        self.marks = [context.marks[name] for name in self.names]
        self.has_lines = _has_lines(context, options)
        brushes = context.selection.term_brushes if self.has_lines else ()
        self.brushes = {name: (low, high) for name, low, high in brushes if name in self.names}

    @cached_property
    def brushed(self) -> np.ndarray:
        by_row = {self.study.columns[name]: limits for name, limits in self.brushes.items()}
        every = self.options.combining == "and"
        return np.flatnonzero(brushed(self.found.counts, by_row, every=every))

    @cached_property
    def chosen(self) -> list[int]:
        places, keys = self.found.places, map(fold, self.context.selection.words)
        return list(dict.fromkeys(places[key] for key in keys if key in places))

    @cached_property
    def focus(self) -> list[int]:
        """The brushed terms, else the selected words, else the first of the chart."""
        if self.brushes:
            return sorted(self.brushed.tolist(), key=lambda at: at not in self.chosen)
        return self.chosen or self.leading[:5]

    @cached_property
    def words(self) -> np.ndarray:
        """The length of each version shown, with its stop words."""
        tokens = self.study.matrix.tokens
        lengths = np.diff(tokens.row_starts) * np.isin(tokens.row_segments, self.study.segments)
        return np.bincount(tokens.row_versions, lengths)[[tokens.places[one] for one in self.names]]

    @property
    def is_telling(self) -> bool:
        return self.options.chart == "telling" and not self.has_lines and len(self.names) > 1

    @cached_property
    def leading(self) -> list[int]:
        """The terms that divide the versions most, or else the commonest."""
        if not self.is_telling:
            return list(range(min(len(self.found.terms), _BARRED_TERMS)))
        scores = unevenness(self.counts, self.words)
        return np.argsort(-scores, kind="stable")[:_BARRED_TERMS].tolist()

    def scope(self, count: int, key: str = "") -> str:
        versions = [self.study.corpus.version(name) for name in self.names]
        what = drawn_from(self.study, counted(count, "term"), versions)
        return " ".join(filter(None, [what, key, of_terms(self.study)]))

    def grid(self, terms: list[int]) -> Table:
        rows: list[list[Cell]] = [
            [self.found.labels[at], int(self.counts[:, at].sum()), *self.counts[:, at].tolist()]
            for at in terms
        ]
        return Table(["Term", "All", *(mark.label for mark in self.marks)], rows)

    def result(self, title: str, finding: str, figure: str = "", **more: Any) -> Result:
        table = partial(_terms_table, self.study, self.options.commonest)
        return Result(title, finding, figure, table, table_name="terms", study=self.study, **more)


def _sharing(counts: np.ndarray) -> str:
    users = np.count_nonzero(counts, axis=0)
    terms = counted(int(np.count_nonzero(users)), "term")
    if len(counts) < 2:
        return f"The one version shown has {terms} here."
    return (
        f"The {len(counts)} versions shown use {terms} here: "
        f"{np.count_nonzero(users == len(counts)):,} in all of them, "
        f"and {np.count_nonzero(users == 1):,} in only one."
    )


def _dividing(own: _Frequencies) -> str:
    counts, labels = own.counts[:, own.leading[0]], [mark.label for mark in own.marks]
    rates = 10_000 * counts / np.maximum(own.words, 1)
    most, least = highest(labels, rates, places=1), lowest(labels, rates, places=1)
    if most.names == least.names:
        return "No word divides these versions."
    claim = (
        f"“{own.found.labels[own.leading[0]]}” divides them most, at {most.value:.1f} in 10,000 "
        f"words in {most.names} and {least.value:.1f} in {least.names}"
    )
    return resting_on(claim, int(counts.sum()), "occurrence")


def _term_bars(own: _Frequencies) -> Result:
    terms, labels = list(dict.fromkeys((*own.chosen, *own.leading))), own.found.labels
    figure = term_bars(
        own.counts[:, terms],
        own.words,
        [labels[at] for at in terms],
        own.marks,
        {labels[at] for at in own.chosen},
        own.context.width,
    )
    key = "They are in the order of their log likelihood ratios." * own.is_telling
    return own.result(
        "The words that divide the versions most" if own.is_telling else "The commonest words",
        _dividing(own) if own.is_telling else _sharing(own.counts),
        figure,
        hint="Click a word to see it in its passages, below.",
        scope=own.scope(len(terms), key + " Selected words come first." * bool(own.chosen)),
        grid=as_grid(own.grid, terms),
    )


def _term_lines(context: ViewContext, options: TermLineOptions) -> Result:
    own = _Frequencies(context, options)
    if not len(own.found.terms):
        raise HexaplaError("These passages have no terms. Keep the stop words, or more passages.")
    if not own.has_lines:
        return _term_bars(own)
    study, top = own.study, head_room(own.marks)
    length = max(context.tall(top + AXIS_LENGTH + FOOT) - top - FOOT, AXIS_LENGTH / 2)
    lines = _plot(study, options.commonest, own.names, context.width, top, options.bundling, length)
    likeness = own.found.likeness[[study.columns[name] for name in own.names]]
    named = list(dict.fromkeys((*own.chosen, *own.focus)))[:_NAMED_LINES]
    key, hint = "A line is a term. An axis is thicker the more its version is like the others.", ""
    if lines.is_crowded:
        named = named[: max(_NAMED_IN_A_CROWD, len(own.chosen))]
        key = (
            "The grey is deeper where more terms run. A named term has a dot for each version, "
            "and a line for their running mean. Only some axes are named."
        )
        hint = "A line is the running mean of its dots. Select a version to name its axis."
    return own.result(
        TERM_LINES.title,
        _sharing(own.counts),
        term_lines(lines, own.marks, likeness, own.brushes, own.brushed, named),
        backdrop=lines.context,
        scope=own.scope(len(own.found.terms), key),
        hint=hint,
    )


def _first_lines(study: Study, name: str, terms: np.ndarray) -> list[Line]:
    """The first places at which a version has the first few of these terms."""
    matrix, tokens, lines = study.matrix, study.matrix.tokens, []
    first = tokens.extent(name, int(study.segments[0]))
    last = tokens.extent(name, int(study.segments[-1]))
    used = matrix.form_terms[tokens.numbers[first.start : last.stop]]
    for term in terms[:_PANE_LINES].tolist():
        places = Occurrences(tokens, first.start + np.flatnonzero(used == term), 1)
        places = places.keeping(np.isin(places.segments, study.segments))
        firsts = range(len(places))[: max(_PANE_LINES // len(terms), 1)]
        lines += [line_of(study.corpus, places, at, 4) for at in firsts]
    return lines


def _terms_in_context(context: ViewContext, options: PaneOptions) -> Result:
    own, panes = _Frequencies(context, options), []
    focus = np.array(own.focus, int)
    shown = list(zip(own.marks, own.counts, strict=True))
    if len(shown) > _USUAL_PANES:
        shown.sort(key=lambda pane: not (pane[0].chosen or pane[0].id in own.brushes))
    for mark, counts in shown[: options.panes]:
        used = focus[counts[focus] > 0]
        listed = [(own.found.labels[at], int(counts[at])) for at in used[:_PANE_TERMS].tolist()]
        lines = _first_lines(own.study, mark.id, own.found.terms[used])
        panes.append((mark, listed, len(used), lines))
    most = highest([mark.label for mark in own.marks], own.counts[:, focus].sum(axis=1))
    terms = counted(len(focus), "brushed term" if own.brushes else "term")
    return own.result(
        f"{terms} in context",
        f"In all, the count is highest in {most.names} ({most.value:,.0f})."
        if most.value
        else "No version shown has any such term.",
        details={"panes": panes, "total": len(shown)},
        scope=own.scope(len(focus)),
        grid=as_grid(own.grid, own.focus),
    )


def _term_counts(context: ViewContext, options: TermCountOptions) -> Result:
    own, (column, falling) = _Frequencies(context, options), options.order
    labels, totals = own.found.labels, own.counts.sum(axis=0)
    terms = own.brushed if own.brushes else np.arange(len(labels))
    if column == "term":
        keys = np.array([fold(labels[at], accents=False) for at in terms.tolist()])
        keys = np.unique(keys, return_inverse=True)[1]
    else:
        name = column.removeprefix("in ")
        is_axis = name in own.names and name != column
        keys = (own.counts[own.names.index(name)] if is_axis else totals)[terms]
    listed = terms[np.argsort(-keys if falling else keys, kind="stable")][: options.listed // 2]
    listed = [at for at in own.chosen if at not in listed and at in terms] + listed.tolist()
    rows = [
        (labels[at], int(totals[at]), own.counts[:, at].tolist(), at in own.chosen) for at in listed
    ]
    finding = "There is no such term."
    if len(terms):
        first = highest([labels[at] for at in terms.tolist()], totals[terms], "“{}”")
        finding = f"Of {counted(len(terms), 'term')}, the count is highest for {first.names} "
        finding += f"({first.value:,.0f})."
    details = {"rows": rows, "total": len(terms), "marks": own.marks}
    return own.result(
        TERM_COUNTS.title,
        finding,
        details=details,
        scope=own.scope(len(listed)),
        grid=as_grid(own.grid, listed),
    )


TERM_LINES = View(
    "term lines",
    _term_lines,
    TermLineOptions,
    workspace="words",
    page="frequencies",
    title="How often each version uses each term",
    help="With a few versions, bars can show the words whose rates differ most between them, by "
    "the log likelihood ratio, or the commonest words.\n\n"
    "As lines, an axis is a version and a line a term, on one logarithmic scale (Geng 2012). "
    "An axis spans its version’s counts, and the thicker it is, the more like the others the "
    "version is, by latent semantic indexing.\n\n"
    "Drag along an axis to brush a range of counts, and click it to let go. The circle under it "
    "takes the terms that this version never uses. A term may have to lie in every range, or in "
    "any. Drag a name to move its axis.\n\n"
    "Where the axes are too many for single lines, the terms are a grey that is deeper where more "
    "of them run. Every version still has its axis: point at one for its name.",
    uses=Uses.COUNTS | Uses.VERSIONS | Uses.WORDS,
    controls=("chart", "commonest", "stop_words", "bundling", "combining"),
    template="words/term_lines.html",
)
TERMS_IN_CONTEXT = View(
    "terms in context",
    _terms_in_context,
    PaneOptions,
    workspace="words",
    page="frequencies",
    help="A pane for each version, with its counts of the brushed terms or the selected words, and "
    "the first places where it has them. Click a reference to read on.",
    uses=Uses.COUNTS | Uses.WORDS,
    controls=(),
    template="words/terms_in_context.html",
)
TERM_COUNTS = View(
    "term counts",
    _term_counts,
    TermCountOptions,
    workspace="words",
    page="frequencies",
    title="Terms",
    help="The brushed terms, or all that are plotted. Click a heading to sort by it, and a term to "
    "draw its line.",
    uses=Uses.COUNTS,
    controls=(),
    template="words/term_counts.html",
)
