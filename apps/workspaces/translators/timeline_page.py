"""The Timeline page: a measure or a field of each version, by year."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....textproc.measures.thin_evidence import LEAST_FOR_TREND
from ....textproc.original.summaries.standings import compared_translations
from ....textproc.translators import facts
from ....textproc.translators.findings_in_words import of_trend
from ....textproc.translators.resampling import rank_correlation
from ....viz.translators.timeline import Dot, timeline, timeline_scene
from ...views.background import PendingError
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option
from ..common.closeness_words import NO_MERIT, scope_of, standings_of
from ..common.linked import translations
from .tables import facts_table

_LEAST_YEARS = 4
_CLOSENESS = "Closeness"


def _heights(context: ViewContext, options: object) -> list[str]:
    closeness = [_CLOSENESS] if translations(context) else []
    names = (*facts.numbers(context.study), *closeness, *facts.fields(context.study.admitted))
    return [name for name in dict.fromkeys(names) if name not in ("century", "decade")]


def _sizes(context: ViewContext, options: object) -> dict[str, str]:
    return {"": "nothing"} | {name: name for name in facts.numbers(context.study)}


@dataclass(frozen=True)
class TimelineOptions:
    upward: str = option("", choices=_heights, kept_in="translators.upward")
    size: str = option("", "Size by", choices=_sizes, kept_in="translators.dot_size")


def _closeness(context: ViewContext) -> dict[Version, float]:
    """Of the chosen language. A version that is alone in it is shown beside the others."""
    compared = compared_translations(context.study)
    languages = standings_of(context, compared if len(compared) > 1 else translations(context))
    return {one.version: one.mean for own in languages.values() for one in own}


def _trend_in_words(name: str, years: tuple[int, ...], values: tuple[float, ...]) -> str:
    found = rank_correlation(np.array(years), np.array(values))
    return of_trend(f"“{name}”", "the year", len(years), "version", *found)


def _theil_sen(years: np.ndarray, values: np.ndarray) -> tuple[float, float]:
    """The median slope, which one odd version cannot tilt."""
    later, earlier = np.nonzero(years[:, None] > years)
    slope = np.median((values[later] - values[earlier]) / (years[later] - years[earlier]))
    return float(slope), float(np.median(values - slope * years))


def _trend(
    context: ViewContext, upward: str, dots: list[Dot], has_kinds: bool
) -> tuple[tuple[float, float] | None, str | None]:
    """Its slope and intercept, if it has a line; and the finding, once that is ready."""
    years, heights = tuple(dot.year for dot in dots), tuple(dot.value for dot in dots)
    span = f"{min(years)} to {max(years)}" if len(set(years)) > 1 else years[0]
    shown = f"The figure has {counted(len(dots), 'version')}, from {span}"
    if has_kinds:
        return None, f"{shown}, with {counted(len(set(heights)), 'value')} of “{upward}”."
    languages = {context.corpus.version(dot.version.id).language for dot in dots}
    if upward == _CLOSENESS and len(languages) > 1:
        return None, f"{shown}; they are in different languages, whose closeness cannot be ranked."
    if len(set(years)) < _LEAST_YEARS:
        return None, f"{shown}, which is too few years to show a trend."
    if len(dots) < LEAST_FOR_TREND:
        return None, f"{shown}; a trend needs at least {LEAST_FOR_TREND} versions."
    line = _theil_sen(np.array(years), np.array(heights))
    try:
        return line, context.slowly(_trend_in_words, upward, years, heights)
    except PendingError:
        return line, None


def _timeline(context: ViewContext, options: TimelineOptions) -> Result:
    context.need_a_version()
    study, versions, choices = context.study, context.study.admitted, _heights(context, options)
    numbers, fields = facts.numbers(study), facts.fields(versions)
    upward = next(name for name in (options.upward, "Mean Eddy", "Words") if name in choices)
    closeness = _closeness(context) if upward == _CLOSENESS and upward not in numbers else {}
    if closeness:
        numbers = {**numbers, upward: np.array([closeness.get(one, np.nan) for one in versions])}
    labels = [] if upward in numbers else [one or f"no {upward}" for one in fields[upward]]
    kinds = sorted(set(labels), reverse=True)
    values = numbers[upward] if upward in numbers else np.array([*map(kinds.index, labels)], float)
    size_name = options.size if options.size in numbers else ""
    sizes = numbers.get(size_name, np.zeros(len(versions)))
    dots = [
        Dot(context.marks[version.id], version.year, facts.uncertain_years(version), value, size)
        for version, value, size in zip(versions, values.tolist(), sizes.tolist(), strict=True)
        if version.year is not None and np.isfinite(value)
    ]
    if not dots:
        raise HexaplaError(f"No version has both a year and a value of “{upward}”.")
    line, finding = _trend(context, upward, dots, bool(kinds))
    unmeasured = int(np.isnan(values).sum())
    shown = [context.corpus.version(dot.version.id) for dot in dots]
    left_out = f"Left out, with no such value: {counted(unmeasured, 'version')}."
    return Result(
        f"{upward} by year",
        finding,
        timeline(dots, upward, kinds, line, size_name, context.width),
        partial(facts_table, study, numbers),
        table_name="facts",
        hint=" ".join([NO_MERIT] * bool(closeness) + [left_out] * (unmeasured > 0)),
        scope=scope_of(context, shown) if closeness else "",
        options=TimelineOptions(upward, size_name),
        scene=partial(timeline_scene, dots, upward, kinds, line, size_name),
    )


TIMELINE = View(
    "timeline",
    _timeline,
    TimelineOptions,
    workspace="translators",
    page="timeline",
    title="The versions by year",
    help="A dot is a version. Drag across the years to select some. The trend is the median slope "
    "(Theil–Sen); its test takes the versions as independent, which revisions of one another are "
    "not. None is drawn through fewer than six. Old spelling raises Eddy unless you merge it. "
    "“Closeness” is to the base, and needs only one translation.\n\n"
    "For Geng’s plot of a collection, set a place upward, and size the dots by a number such as "
    "reprints.",
    uses=Uses.EDDY | Uses.VERSIONS,
    in_report=True,
    template="translators/timeline.html",
)
