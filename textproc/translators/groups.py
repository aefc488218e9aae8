"""Viv by groups of passages, Eddy by groups of versions, and the “Othello effect” (Geng 7.6)."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.errors import ChoiceError, HexaplaError
from ..study.study import Study
from ..study.study_sections import sections
from .facts import fields
from .resampling import interval, permutation_test, rank_correlation, strata, stratum_means

LEAST_SPEECHES = 3


class Group(NamedTuple):
    name: str
    members: np.ndarray  # rows of the study, or its columns
    mean: float
    low: float
    high: float
    expected: float
    p: float


class Grouping(NamedTuple):
    field: str
    of_passages: bool
    groups: list[Group]


def passage_labels(study: Study) -> dict[str, list[tuple[str, ...]]]:
    """For each way to group the passages, every row's groups."""
    segments = [study.corpus.segments[number] for number in study.segments.tolist()]
    (numbers, names), tags = sections(study), study.corpus.tags
    return {
        "speaker": [(one.speaker,) if one.speaker else () for one in segments],
        "section": [(names[number],) for number in numbers.tolist()],
        "tag": [tuple(tag for tag, own in tags.items() if one.id in own) for one in segments],
    }


def ways(study: Study) -> list[str]:
    by_passage = [name for name, labels in passage_labels(study).items() if any(labels)]
    return list(dict.fromkeys((*by_passage, *fields(study.versions))))


def _members(labels: list[tuple[str, ...]], known: np.ndarray) -> dict[str, np.ndarray]:
    """As places among those that are known."""
    found: dict[str, list[int]] = {}
    for place, at in enumerate(known.tolist()):
        for label in filter(None, labels[at]):
            found.setdefault(label, []).append(place)
    return {label: np.array(places) for label, places in found.items()}


@lru_cache(maxsize=8)
def grouping(study: Study, field: str) -> Grouping:
    if field not in ways(study):
        raise ChoiceError("field to group by called", field, ways(study))
    labels = passage_labels(study).get(field, [])
    if of_passages := any(labels):
        values = study.viv
    else:
        values = study.variation.mean_eddy
        labels = [(value,) for value in fields(study.versions)[field]]
    known = np.flatnonzero(np.isfinite(values))
    if not (members := _members(labels, known)):
        raise HexaplaError(f"Nothing with a {field} has text in two versions. Loosen the filters.")
    layers = strata(study.words[study.segments[known]]) if of_passages else 0 * known
    tested = permutation_test(values[known], list(members.values()), layers)
    groups = [
        Group(
            name,
            known[own],
            float(values[known[own]].mean()),
            *interval(values[known[own]]),
            expected,
            p,
        )
        for (name, own), expected, p in zip(
            members.items(), tested.expected.tolist(), tested.p.tolist(), strict=True
        )
    ]
    return Grouping(field, of_passages, groups)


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
