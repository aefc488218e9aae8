"""Closeness over many passages: each version's mean, with its interval and its parts."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ....corpus.model import Version
from ...measures.binning import Runs
from ...measures.jackknife import jackknife_margin, stretch_starts
from ...measures.thin_evidence import LEAST_PASSAGES
from ...study.study import Study
from ..closeness import closeness_of

PARTS = ("kept", "added", "order", "length", "usual")


class MeanCloseness(NamedTuple):
    """One version among those of its language."""

    version: Version
    passages: int
    mean: float
    low: float
    high: float
    parts: dict[str, float]

    def is_clearly_above(self, other: "MeanCloseness") -> bool:
        return min(self.passages, other.passages) >= LEAST_PASSAGES and self.low > other.high


class Levels(NamedTuple):
    """Values taken as the sum of what belongs to the version and what to the passage."""

    versions: np.ndarray  # each one's mean, had it rendered every passage
    passages: np.ndarray  # each one's mean, had every version rendered it


def translations_in(study: Study, language: str) -> list[Version]:
    base = study.corpus.base
    return [one for one in study.admitted if one.language == language and one is not base]


def compared_translations(study: Study) -> list[Version]:
    """Those of the study's language, or else of the first language that has any."""
    languages = (study.settings.language, *study.corpus.languages)
    return next(filter(None, (translations_in(study, one) for one in languages)), [])


def base_words(study: Study) -> np.ndarray:
    """By row. A mean weighs each passage by these, so that a cry counts for less than an ode."""
    base = study.corpus.base
    tokens = study.studies.tokens(base.language)
    return tokens.lengths[tokens.places[base.id], study.segments].astype(float)


def sure_values(study: Study, version: Version, part: str = "closeness") -> np.ndarray:
    """By row. A doubtful link has none, since a misalignment looks just like freedom."""
    tokens = study.studies.tokens(version.language)
    values = getattr(closeness_of(study.studies, version.id), part)[study.segments]
    doubtful = tokens.doubtful[tokens.places[version.id], study.segments]
    return np.where(doubtful | (base_words(study) == 0), np.nan, values)


def sure_matrix(study: Study, versions: Sequence[Version], part: str = "closeness") -> np.ndarray:
    """Rows by versions."""
    return np.stack([sure_values(study, version, part) for version in versions], axis=1)


def weighted_mean(values: np.ndarray, weights: np.ndarray) -> float:
    known = np.isfinite(values)
    return float(np.average(values[known], weights=weights[known])) if known.any() else np.nan


def margin_of_error(values: np.ndarray, weights: np.ndarray) -> float:
    """Half the 95% interval of a weighted mean. NaN for fewer than two values.

    Neighbours are alike, so a jackknife leaves out whole runs of them.
    """
    known = np.isfinite(values)
    values, weights, count = values[known], weights[known], int(known.sum())
    if count < 2:
        return np.nan
    stretches = Runs(stretch_starts(count), count)
    sums, sizes = stretches.sums(values * weights), stretches.sums(weights)
    without = (sums.sum() - sums) / (sizes.sum() - sizes)
    return jackknife_margin(without)


def levels(values: np.ndarray, weights: np.ndarray) -> Levels:
    """By weighted least squares, which sets versions against each other only where both have text.

    `values` is rows by versions. With none missing, the levels are the plain weighted means.
    """
    known = np.isfinite(values)
    means = np.array([weighted_mean(column, weights) for column in values.T])
    if not known.any():
        return Levels(means, np.full(len(values), np.nan))
    counts = np.maximum(known.sum(axis=1), 1)
    beyond = np.where(known, values - means, 0)
    within = (beyond - (beyond.sum(axis=1) / counts)[:, None]) * known
    meetings = np.diag(weights @ known) - (known.T * (weights / counts)) @ known
    # The ridge keeps at its own mean a version that shares no passage with another.
    ridge = 1e-9 * weights.sum() * np.eye(len(means))
    versions = means + np.linalg.solve(meetings + ridge, weights @ within)
    passages = np.where(known, values - versions, 0).sum(axis=1) / counts
    passages[~known.any(axis=1)] = np.nan
    shift = weighted_mean(passages, weights)
    return Levels(versions + shift, passages + np.nanmean(versions))


@lru_cache(maxsize=4)
def passage_closeness(study: Study, versions: tuple[Version, ...]) -> np.ndarray:
    """By row, the mean of these versions. It does not change with which of them lack a passage."""
    return levels(sure_matrix(study, versions), base_words(study)).passages


@lru_cache(maxsize=32)
def standings(study: Study, language: str) -> list[MeanCloseness]:
    """The translations in one language that have any value, the closest first."""
    versions, weights = translations_in(study, language), base_words(study)
    values = sure_matrix(study, versions)
    means = levels(values, weights).versions.clip(0, 1).tolist()
    parts = {name: levels(sure_matrix(study, versions, name), weights).versions for name in PARTS}
    found = []
    for at, (version, mean) in enumerate(zip(versions, means, strict=True)):
        margin = margin_of_error(values[:, at], weights)
        low, high = np.clip([mean - margin, mean + margin], 0, 1).tolist()
        own = {
            name: float(np.clip(part[at], 0, None if name == "length" else 1))
            for name, part in parts.items()
        }
        if count := int(np.isfinite(values[:, at]).sum()):
            found.append(MeanCloseness(version, count, mean, low, high, own))
    return sorted(found, key=lambda standing: (-standing.mean, standing.version.id))


def all_standings(study: Study) -> dict[str, list[MeanCloseness]]:
    """By language, the study's own first."""
    languages = dict.fromkeys((study.settings.language, *study.corpus.languages))
    found = {one: standings(study, one) for one in languages if translations_in(study, one)}
    return {language: own for language, own in found.items() if own}
