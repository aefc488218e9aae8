"""Viv, Eddy or closeness by groups of passages or versions; the “Othello effect” (Geng 7.6)."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.errors import ChoiceError, HexaplaError
from ...corpus.model import Version
from ..measures.thin_evidence import LEAST_GROUPED_VERSIONS, LEAST_PASSAGES
from ..original.summaries.standings import (
    base_words,
    compared_translations,
    margin_of_error,
    passage_closeness,
    standings,
    weighted_mean,
)
from ..study.study import Study
from ..study.study_sections import sections
from .facts import fields
from .resampling import interval, permutation_test, rank_correlation, strata, stratum_means

LEAST_SPEECHES = 3
GROUP_MEASURES = ("variation", "closeness")


class Group(NamedTuple):
    name: str
    members: np.ndarray  # rows of the study, or places among the grouped versions
    mean: float
    low: float
    high: float
    expected: float
    p: float


class Grouping(NamedTuple):
    field: str
    of_passages: bool
    groups: list[Group]
    measure: str  # Viv, Eddy or closeness

    @property
    def noun(self) -> str:
        return "passage" if self.of_passages else "version"

    @property
    def least_members(self) -> int:
        """A smaller group is never singled out."""
        return LEAST_PASSAGES if self.of_passages else LEAST_GROUPED_VERSIONS


def passage_labels(study: Study) -> dict[str, list[tuple[str, ...]]]:
    """For each way to group the passages, every row's groups."""
    segments = [study.corpus.segments[number] for number in study.segments.tolist()]
    (numbers, names), tags = sections(study), study.corpus.tags
    return {
        "speaker": [(one.speaker,) if one.speaker else () for one in segments],
        "section": [(names[number],) for number in numbers.tolist()],
        "tag": [tuple(tag for tag, own in tags.items() if one.id in own) for one in segments],
    }


def passage_ways(study: Study) -> list[str]:
    return [name for name, labels in passage_labels(study).items() if any(labels)]


def grouped_versions(study: Study, measure: str) -> list[Version]:
    return compared_translations(study) if measure == "closeness" else study.versions


def ways(study: Study, measure: str = "variation") -> list[str]:
    return list(dict.fromkeys((*passage_ways(study), *fields(grouped_versions(study, measure)))))


def _members(labels: list[tuple[str, ...]], known: np.ndarray) -> dict[str, np.ndarray]:
    """As places among those that are known."""
    found: dict[str, list[int]] = {}
    for place, at in enumerate(known.tolist()):
        for label in filter(None, labels[at]):
            found.setdefault(label, []).append(place)
    return {label: np.array(places) for label, places in found.items()}


def _groups(
    values: np.ndarray,
    labels: list[tuple[str, ...]],
    lengths: np.ndarray | None = None,
    *,
    weighted: bool = False,
) -> list[Group]:
    """Passages have `lengths`. Weighted by them, they also have intervals that heed their order."""
    known = np.flatnonzero(np.isfinite(values))
    if not (members := _members(labels, known)):
        return []
    layers = 0 * known if lengths is None else strata(lengths[known])
    weights = lengths if weighted else None
    tested = permutation_test(
        values[known], list(members.values()), layers, None if weights is None else weights[known]
    )

    def estimate(own: np.ndarray) -> tuple[float, float, float]:
        if weights is None:
            return float(values[own].mean()), *interval(values[own])
        mean = weighted_mean(values[own], weights[own])
        margin = margin_of_error(values[own], weights[own])
        return mean, *np.clip([mean - margin, mean + margin], 0, 1).tolist()

    return [
        Group(name, known[own], *estimate(known[own]), expected, p)
        for (name, own), expected, p in zip(
            members.items(), tested.expected.tolist(), tested.p.tolist(), strict=True
        )
    ]


@lru_cache(maxsize=8)
def closeness_by_passages(study: Study, field: str, versions: tuple[Version, ...]) -> Grouping:
    values, labels = passage_closeness(study, versions), passage_labels(study)[field]
    if not (groups := _groups(values, labels, base_words(study), weighted=True)):
        raise HexaplaError(f"Nothing with a {field} is surely aligned. Loosen the filters.")
    return Grouping(field, True, groups, "closeness")


def _by_closeness(study: Study, field: str) -> Grouping:
    if not (versions := compared_translations(study)):
        raise HexaplaError("Closeness needs a translation besides the base. Tick one, or add one.")
    if field in passage_ways(study):
        return closeness_by_passages(study, field, tuple(versions))
    means = {one.version: one.mean for one in standings(study, versions[0].language)}
    values = np.array([means.get(version, np.nan) for version in versions])
    if not (groups := _groups(values, [(value,) for value in fields(versions)[field]])):
        raise HexaplaError(f"Nothing with a {field} is surely aligned. Loosen the filters.")
    return Grouping(field, False, groups, "closeness")


@lru_cache(maxsize=8)
def grouping(study: Study, field: str, measure: str = "variation") -> Grouping:
    if field not in ways(study, measure):
        raise ChoiceError("field to group by called", field, ways(study, measure))
    if measure == "closeness":
        return _by_closeness(study, field)
    if of_passages := field in passage_ways(study):
        groups = _groups(study.viv, passage_labels(study)[field], study.words[study.segments])
    else:
        labels = [(value,) for value in fields(study.versions)[field]]
        groups = _groups(study.variation.mean_eddy, labels)
    if not groups:
        raise HexaplaError(f"Nothing with a {field} has text in two versions. Loosen the filters.")
    return Grouping(field, of_passages, groups, "Viv" if of_passages else "Eddy")


class Importance(NamedTuple):
    """The speakers who have enough speeches."""

    names: list[str]
    rows: list[np.ndarray]
    shares: np.ndarray  # of all the base's words
    viv: np.ndarray  # as it would be if all had speeches of the same lengths
    correlation: float
    p: float


@lru_cache(maxsize=2)
def importance(study: Study) -> Importance:
    base, known = study.corpus.base, np.flatnonzero(np.isfinite(study.viv))
    tokens = study.studies.tokens(base.language)
    labels = passage_labels(study)["speaker"]
    words = tokens.lengths[tokens.places[base.id], study.segments]
    members = {
        name: own for name, own in _members(labels, known).items() if len(own) >= LEAST_SPEECHES
    }
    if len(members) < 3:
        raise HexaplaError(
            f"This needs three speakers with {LEAST_SPEECHES} or more speeches each."
        )
    viv, every = study.viv[known], _members(labels, np.arange(len(labels)))
    adjusted = viv - stratum_means(viv, strata(study.words[study.segments[known]])) + viv.mean()
    shares = np.array([words[every[name]].sum() / words.sum() for name in members])
    means = np.array([adjusted[own].mean() for own in members.values()])
    rows = [known[own] for own in members.values()]
    return Importance(list(members), rows, shares, means, *rank_correlation(shares, means))
