"""How far coders agree: Krippendorff's alpha and Cohen's kappa, by NLTK.

The unit is one version's passage. A coder who has not coded it is a missing value.
"""

from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations
from math import isnan, nan
from statistics import fmean
from typing import TYPE_CHECKING, NamedTuple

from ...corpus.coding.codebooks import lineages
from ...corpus.model import Code
from ..study.study import Study
from .applied_codes import Applied, applied_in, until_recoded
from .code_counts import Passage, by_passage

if TYPE_CHECKING:
    from nltk.metrics.agreement import AnnotationTask

# For each unit, the value that each of its coders gave it.
Ratings = Sequence[Mapping[str, Hashable]]
# Krippendorff's bounds for tentative and for reliable conclusions.
TENTATIVE, RELIABLE = 0.667, 0.8
FEWEST_UNITS, FEWEST_USES = 30, 10


class Unit(NamedTuple):
    passage: Passage
    coders: tuple[tuple[str, frozenset[str]], ...]  # each with the ids of the codes that they gave


class Agreement(NamedTuple):
    code: Code | None  # None for all codes at once
    units: int
    given: int  # the units to which any coder gave it
    agreed: int  # and those to which all their coders did
    alpha: float
    kappa: float

    @property
    def thin(self) -> bool:
        """Also where hardly a unit lacks the code, as that is just as little to go by."""
        rarer = min(self.given, self.units - self.agreed) if self.code else self.units
        return self.units < FEWEST_UNITS or rarer < FEWEST_USES


def alpha(ratings: Ratings) -> float:
    """For nominal values. It is NaN if they never vary, where NLTK would claim 1."""
    paired = [unit for unit in ratings if len(unit) > 1]
    return float(_task(paired).alpha()) if _varies(paired) else nan


def kappa(ratings: Ratings) -> float:
    """The mean over pairs of coders, each pair on the units that both have rated.

    NLTK's own mean would fail on a missing value.
    """
    values = []
    for pair in combinations(sorted({coder for unit in ratings for coder in unit}), 2):
        shared = [{one: unit[one] for one in pair} for unit in ratings if unit.keys() >= {*pair}]
        values += [_task(shared).kappa()] if _varies(shared) else []
    return fmean(values) if values else nan


def _varies(ratings: Ratings) -> bool:
    return len({value for unit in ratings for value in unit.values()}) > 1


def _task(ratings: Ratings) -> "AnnotationTask":
    from nltk.metrics.agreement import AnnotationTask

    return AnnotationTask(
        [(coder, at, value) for at, unit in enumerate(ratings) for coder, value in unit.items()]
    )


@until_recoded
def coded_by(study: Study) -> dict[Passage, dict[str, list[Applied]]]:
    """Tags have no coder, so they take no part."""
    return by_passage(one for one in applied_in(study) if not one.is_tag)


@until_recoded
def units_of(study: Study, all_read: bool) -> tuple[Unit, ...]:
    """With `all_read`, a coder who gave a passage no code is taken to have found none in it."""
    coded = coded_by(study)
    everyone = sorted({coder for coders in coded.values() for coder in coders})
    units = (
        Unit(
            passage,
            tuple(
                (coder, frozenset(one.code.id for one in coders.get(coder, ())) - {""})
                for coder in everyone
                if all_read or coder in coders
            ),
        )
        for passage, coders in coded.items()
    )
    return tuple(unit for unit in units if len(unit.coders) > 1)


def ratings_of(units: Sequence[Unit], codebook: Sequence[Code], code: str = "") -> Ratings:
    """Whether each coder gave the code or one under it. With no code, the set that they gave."""
    if not code:
        return [dict(unit.coders) for unit in units]
    family = {one for one, line in lineages(codebook).items() if code in line}
    return [{coder: bool(given & family) for coder, given in unit.coders} for unit in units]


def is_disputed(unit: Mapping[str, Hashable]) -> bool:
    return len(set(unit.values())) > 1


def agreements(units: Sequence[Unit], codebook: Sequence[Code]) -> list[Agreement]:
    """For all codes at once, and then for each code that was given."""
    sets = ratings_of(units, codebook)
    same = len(units) - sum(map(is_disputed, sets))
    found = [Agreement(None, len(units), len(units), same, alpha(sets), kappa(sets))]
    for code in codebook:
        ratings = ratings_of(units, codebook, code.id)
        if given := sum(any(unit.values()) for unit in ratings):
            agreed = sum(all(unit.values()) for unit in ratings)
            found.append(Agreement(code, len(units), given, agreed, alpha(ratings), kappa(ratings)))
    return found


def verdict(value: float) -> str:
    if isnan(value):
        return "undefined"
    return "reliable" if value >= RELIABLE else "tentative" if value >= TENTATIVE else "unreliable"
