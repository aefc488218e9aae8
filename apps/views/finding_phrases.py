"""The wording that many views' findings share."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...corpus.model import Version
from ...textproc.measures.scaling import Plane
from ...textproc.measures.thin_evidence import ENOUGH_PASSAGES, LEAST_FOR_TREND
from .context import ViewContext

# With fewer than these, a finding says that its evidence is weak.
_ENOUGH = {"passage": ENOUGH_PASSAGES, "occurrence": 10, "case": 10}
_ENOUGH_OF_OTHERS = 30
_MOST_NAMED = 3
# A map that keeps less of the squared distances than this misleads.
FAITHFUL_PLANE = 0.5


class Extreme(NamedTuple):
    names: str  # of all that share it
    value: float


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def joined(names: Sequence[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1:,} others"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _level_with(values: np.ndarray, top: float, places: int | None) -> np.ndarray:
    if places is not None:
        return np.round(values.astype(float), places) == np.round(top, places)
    return np.isclose(values, top, rtol=1e-9, atol=1e-12)


def highest(
    names: Sequence[str], values: np.ndarray, written: str = "{}", *, places: int | None = None
) -> Extreme:
    """At least one of the values must be known. Those that agree to so many `places` are tied."""
    top = float(np.nanmax(values))
    tied = np.flatnonzero(_level_with(values, top, places)).tolist()
    return Extreme(joined([written.format(names[at]) for at in tied]), top)


def lowest(names: Sequence[str], values: np.ndarray, *, places: int | None = None) -> Extreme:
    return Extreme(highest(names, -values, places=places).names, float(np.nanmin(values)))


def resting_on(claim: str, count: int, noun: str) -> str:
    """The claim as a sentence, which says so if it rests on little."""
    if count >= _ENOUGH.get(noun, _ENOUGH_OF_OTHERS):
        return f"{claim}."
    return f"{claim}; with only {counted(count, noun)}, that is weak evidence."


def over_years(claim: str, versions: Sequence[Version], occurrences: int) -> str:
    """For a claim that sets a word's use in one year against another."""
    dated = sum(version.year is not None for version in versions)
    if dated < LEAST_FOR_TREND:
        return f"{claim}; with only {counted(dated, 'dated version')}, that shows no trend."
    return resting_on(claim, occurrences, "occurrence")


def of_passages(claim: str, context: ViewContext) -> str:
    """For a claim that rests on all the passages that are measured."""
    return resting_on(claim, len(context.study.ranking), "passage")


def highest_pair(names: Sequence[str], matrix: np.ndarray) -> Extreme | None:
    """None if no two have a value. Pairs that agree to two places are tied."""
    ones, others = np.triu_indices(len(names), 1)
    values = matrix[ones, others]
    if not np.isfinite(values).any():
        return None
    first = int(np.nanargmax(values))
    equals = np.count_nonzero(_level_with(values, values[first], 2)) - 1
    pair = f"{names[ones[first]]} and {names[others[first]]}"
    level = f", level with {counted(int(equals), 'other pair')}" if equals else ""
    return Extreme(pair + level, float(values[first]))


def most_alike(context: ViewContext, similarity: np.ndarray) -> str:
    """A claim, without its full stop."""
    if (pair := highest_pair(context.labels, similarity)) is None:
        return "No two versions have enough in common to be compared"
    if context.paired:
        return f"{pair.names} have a similarity of {pair.value:.2f}"
    return f"The two most alike are {pair.names} (similarity {pair.value:.2f})"


def of_map(context: ViewContext, similarity: np.ndarray, plane: Plane) -> str:
    known = np.isfinite(similarity) & ~np.eye(len(similarity), dtype=bool)
    if not known.any():
        return f"{most_alike(context, similarity)}."
    means = np.where(known, similarity, 0).sum(axis=1) / np.maximum(known.sum(axis=1), 1)
    apart = lowest(context.labels, np.where(known.any(axis=1), means, np.nan), places=2)
    claim = f"The mean similarity to the others is lowest for {apart.names} ({apart.value:.2f})"
    if plane.shown < FAITHFUL_PLANE:
        claim += ", but a plane fits these distances poorly"
    return of_passages(claim, context)
