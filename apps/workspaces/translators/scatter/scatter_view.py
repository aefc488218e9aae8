"""Any two measures, fields or words against each other, for versions or for passages."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.measures.thin_evidence import LEAST_FOR_TREND
from .....textproc.read.point_clouds import distinct_points, running_band
from .....textproc.tables.table import Cell, Table, as_cell, headed
from .....textproc.translators.findings_in_words import of_trend
from .....textproc.translators.resampling import rank_correlation, spearman
from .....viz.core.colours import ACCENT
from .....viz.core.scene import Mark, version_mark
from .....viz.translators.scatter_plot import Scatter, Variable
from ....views.background import PendingError
from ....views.caption_phrases import drawn_from, of_distance
from ....views.context import ViewContext
from ....views.finding_phrases import counted, resting_on
from ....views.result import Result
from ....views.view import View
from ....views.view_options import Need, option
from ...common.followed_measure import all_forms_option
from .variables import Variables, has_word, of_passages, of_versions, of_word

_MOST_DOTS = 2500
# The first two of these that there are, unless the user chooses or selects words.
_USUAL = {
    "versions": ("Word length", "Variety", "Sentence length", "Words", "Length"),
    "passages": ("Words", "Viv", "Distance", "Length"),
}
# A rank correlation below this is called slight.
_SLIGHT = 0.2


def _words(context: ViewContext, options: "ScatterOptions") -> list[str]:
    study = context.study
    return [word for word in context.selection.words if has_word(study, word, options.all_forms)]


def _points(context: ViewContext, options: "ScatterOptions") -> Literal["versions", "passages"]:
    """A few versions show no trend, so then the passages come first."""
    is_few = len(context.study.versions) < LEAST_FOR_TREND
    return options.points or ("passages" if is_few else "versions")


def _variables(context: ViewContext, options: "ScatterOptions") -> Variables:
    by_version = _points(context, options) == "versions"
    counting = {"all_forms": options.all_forms, "by_version": by_version, "rate": options.rates}
    words = {
        f"“{word}”": partial(of_word, context.study, word, **counting)
        for word in _words(context, options)
    }
    return words | (of_versions if by_version else of_passages)(context)


def _names(context: ViewContext, options: "ScatterOptions") -> list[str]:
    return list(_variables(context, options))


def _colourings(context: ViewContext, options: "ScatterOptions") -> dict[str, str]:
    return {"": "nothing"} | {name: name for name in _variables(context, options)}


_A_WORD = Need("a word", lambda context, options: context.selection.words)


@dataclass(frozen=True)
class ScatterOptions:
    points: Literal["", "versions", "passages"] = option(
        "", choices={"versions": "Versions", "passages": "Passages"}, control="switch"
    )
    across: str = option("", choices=_names)
    upward: str = option("", choices=_names)
    colour: str = option("", "Colour by", choices=_colourings)
    running_mean: bool = option(False, tip="With a band of one standard deviation")
    all_forms: bool = all_forms_option(_A_WORD)
    rates: bool = option(False, "In 1,000 words", needs=_A_WORD)


def _settled(context: ViewContext, options: ScatterOptions, names: list[str]) -> ScatterOptions:
    words = [f"“{word}”" for word in _words(context, options)[-2:]]
    # A lone word stands upward.
    usual = [name for name in (*_USUAL[options.points], *names) if name in names]
    usual = [*(words if len(words) > 1 else [usual[0], *words]), *usual]
    free = [name for name in dict.fromkeys(usual) if name not in (options.across, options.upward)]
    across = options.across or free[0]
    upward = options.upward or next((name for name in free if name != across), across)
    return replace(options, across=across, upward=upward)


def _correlation(noun: str, across: str, upward: str, xs: bytes, ys: bytes) -> str:
    """The values come as bytes, since work in the background is known by its arguments."""
    ours, theirs = np.frombuffer(xs), np.frombuffer(ys)
    if len(ours) < LEAST_FOR_TREND:
        return f"The figure has {counted(len(ours), noun)}, and a trend needs {LEAST_FOR_TREND}."
    if noun == "version":
        return of_trend(upward, across, len(ours), noun, *rank_correlation(ours, theirs))
    if np.isnan(rho := spearman(ours, theirs)):
        return of_trend(upward, across, len(ours), noun, rho, rho)
    # Neighbouring passages are not independent, so there is no test.
    verb = "hardly changes" if abs(rho) < _SLIGHT else "rises" if rho > 0 else "falls"
    figures = f"Spearman’s ρ = {rho:z.2f} over {len(ours):,} passages".replace("-", "−")
    return resting_on(f"{upward} {verb} with {across} ({figures})", len(ours), noun)


def _finding(context: ViewContext, noun: str, across: Variable, upward: Variable) -> str | None:
    if field := next((one for one in (across, upward) if one.kinds), None):
        kinds = counted(len(set(field.values.tolist())), "value")
        return (
            f"The figure has {counted(len(field.values), noun)}, with {kinds} of “{field.title}”."
        )
    names = [one.title.replace("Uses of", "The count of") for one in (across, upward)]
    names = [name if "“" in name else f"“{name}”" for name in names]
    values = (one.values.astype(float).tobytes() for one in (across, upward))
    try:
        return context.slowly(
            _correlation, noun, names[0].replace("The", "the", 1), names[1], *values
        )
    except PendingError:
        return None


def _marks(context: ViewContext, points: np.ndarray, by_version: bool) -> list[Mark]:
    study = context.study
    if by_version:
        return [version_mark(context.marks[study.admitted[at].id]) for at in points.tolist()]
    chosen = {*context.selection.pinned, context.segment}
    return [
        Mark(context.passage_name(segment), ACCENT, segment=segment, chosen=segment in chosen)
        for segment in study.segments[points].tolist()
    ]


def _table(column: str, names: list[str], variables: list[Variable]) -> Table:
    def cell(variable: Variable, at: int) -> Cell:
        value = as_cell(variable.values[at])
        return variable.said(at) if variable.kinds and value is not None else value

    own = {variable.title: variable for variable in variables}
    rows = [[name, *(cell(one, at) for one in own.values())] for at, name in enumerate(names)]
    return Table(headed([column], list(own)), rows)


def _scatter_plot(context: ViewContext, options: ScatterOptions) -> Result:
    context.need_a_version()
    options = replace(options, points=_points(context, options))
    study, variables = context.study, _variables(context, options)
    options, by_version = _settled(context, options, list(variables)), options.points == "versions"
    noun = options.points.removesuffix("s")
    whole = [variables[name]() for name in (options.across, options.upward, options.colour) if name]
    points = np.flatnonzero(np.isfinite(whole[0].values) & np.isfinite(whole[1].values))
    if not len(points):
        raise HexaplaError(f"No {noun} has a value of both. Choose another for one of the axes.")
    across, upward, *_ = known = [one.taking(points) for one in whole]
    drawn = distinct_points(across.values, upward.values, _MOST_DOTS)
    remarks = [f"A dot is a {noun}."]
    if len(drawn) < len(points):
        remarks.append(f"Of those that lie close together, one is drawn ({len(drawn):,} in all).")
    can_run = not across.kinds and not upward.kinds and len(points) >= LEAST_FOR_TREND
    if options.running_mean and not can_run:
        remarks.append(f"A running mean needs two quantities and {LEAST_FOR_TREND} {noun}s.")
    shown = [one.taking(drawn) for one in known]
    scatter = Scatter(
        _marks(context, points[drawn], by_version),
        shown[0],
        shown[1],
        shown[2] if options.colour else None,
        running_band(across.values, upward.values) if options.running_mean and can_run else None,
        remarks,
    )
    versions = [study.admitted[at] for at in points.tolist()] if by_version else study.versions
    segments = study.segments if by_version else study.segments[points]
    names = [one.id for one in versions] if by_version else [*map(context.passage_name, segments)]
    absent = [word for word in context.selection.words if word not in _words(context, options)]
    what = f"measured over {counted(len(segments), 'passage')}"
    return Result(
        f"{upward.title} against {across.title[:1].lower()}{across.title[1:]}",
        _finding(context, noun, across, upward),
        scatter.figure(context.width, context.tall(410)),
        partial(_table, noun, names, known),
        hint=f"The compared versions lack “{absent[-1]}”." if absent else "",
        scope=f"{drawn_from(study, what, versions)} {of_distance(study)}",
        options=options,
        scene=scatter.scene,
    )


SCATTER_PLOT = View(
    "scatter plot",
    _scatter_plot,
    ScatterOptions,
    workspace="translators",
    page="timeline",
    help="Do two habits go together? Any measure, field or selected word can run across, run "
    "upward or give the colour (Di Silvestro, sections 3.4.2 and 3.4.3). Type two words with a "
    "comma to set their counts against each other. Click a dot, or draw a loop round several, to "
    "select them.\n\n"
    "The figure of a passage takes all the compared versions together. Spearman’s ρ runs from −1 "
    "to 1. Its test takes the versions as independent, which revisions of one another are not. "
    "Many measures go together by their very definition, and so do the counts of any two words in "
    "long passages.",
    template="translators/scatter.html",
)
