"""The Timeline page."""

import numpy as np

from ....textproc.translators import facts
from ....textproc.translators.findings_in_words import of_trend
from ....textproc.translators.resampling import rank_correlation
from ....viz.translators.timeline import Dot, timeline
from ...session.background import in_background
from ...session.session import Session

_LEAST_FOR_TREND = 4


def _trend_in_words(name: str, years: tuple[int, ...], values: tuple[float, ...]) -> str:
    found = rank_correlation(np.array(years), np.array(values))
    return of_trend(f"“{name}”", "the year", f"{len(years)} versions", *found)


def _theil_sen(years: np.ndarray, values: np.ndarray) -> tuple[float, float]:
    """The median slope, which one odd version cannot tilt."""
    later, earlier = np.nonzero(years[:, None] > years)
    slope = np.median((values[later] - values[earlier]) / (years[later] - years[earlier]))
    return float(slope), float(np.median(values - slope * years))


def figure(session: Session) -> dict[str, object]:
    work, versions = session.state.translatorwork, session.study.admitted
    numbers, fields = facts.numbers(session.study), facts.fields(versions)
    choices = [
        name for name in dict.fromkeys((*numbers, *fields)) if name not in ("century", "decade")
    ]
    upward = next(name for name in (work.upward, "Mean Eddy", "Words") if name in choices)
    labels = [] if upward in numbers else [one or f"no {upward}" for one in fields[upward]]
    kinds = sorted(set(labels), reverse=True)
    values = numbers[upward] if upward in numbers else np.array([*map(kinds.index, labels)], float)
    size_name = work.dot_size if work.dot_size in numbers else ""
    sizes = numbers.get(size_name, np.zeros(len(versions)))
    dots = [
        Dot(session.marks[version.id], version.year, facts.uncertain_years(version), value, size)
        for version, value, size in zip(versions, values.tolist(), sizes.tolist(), strict=True)
        if version.year is not None and np.isfinite(value)
    ]
    shown: dict[str, object] = {
        "upward": upward,
        "choices": choices,
        "sizes": list(numbers),
        "undated": [session.marks[version.id] for version in versions if version.year is None],
        "unmeasured": int(np.isnan(values).sum()),
    }
    if not dots:
        return shown
    years = tuple(dot.year for dot in dots)
    heights = tuple(dot.value for dot in dots)
    trend = None
    if not kinds and len(set(years)) >= _LEAST_FOR_TREND:
        trend = _theil_sen(np.array(years), np.array(heights))
        shown["finding"] = in_background(_trend_in_words, upward, years, heights)
    return shown | {"figure": timeline(dots, upward, kinds, trend, size_name, session.views_width)}
