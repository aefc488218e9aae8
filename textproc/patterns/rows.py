"""What the lines of a plot stand for, and which axes they can have."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ...corpus.model import Version
from ...corpus.runtime.compiled import compiled
from ..measures.binning import Bins, binned, evenly
from ..study.study import Study

USUAL_AXES = 6


class Place(NamedTuple):
    """Where a row leads in the text."""

    segment: int
    version: str = ""
    word: str = ""


def version_key(version: Version) -> str:
    """Its name in a table's row: the label that the scholar gave it, or else its id."""
    return version.metadata.get("label", version.id)


class Rows(ABC):
    noun: str
    unit: str
    shared_scale = False
    logarithmic = False

    def __init__(self, study: Study, names: Sequence[str], ids: Sequence[str] = ()) -> None:
        """Pages show `names`. Tables have `ids`, where those are others."""
        self.study, self.names, self.ids = study, names, ids or names

    @abstractmethod
    def choices(self) -> list[str]:
        """The axes to pick from."""

    @abstractmethod
    def column(self, axis: str) -> np.ndarray: ...

    @abstractmethod
    def place(self, row: int, axes: Sequence[str]) -> Place | None: ...

    def has(self, axis: str) -> bool:
        return axis in self.choices()

    def usual(self, words: Sequence[str], versions: Sequence[str]) -> list[str]:
        """The first axes, given what is selected elsewhere."""
        choices = self.choices()
        return [choices[at] for at in evenly(len(choices), USUAL_AXES)]

    def label(self, axis: str) -> str:
        return axis

    def unit_of(self, axis: str) -> str:
        return self.unit.lower()

    def year(self, axis: str) -> float | None:
        return None

    def classes(self) -> dict[str, Sequence[str]]:
        """The ways in which the rows are known to be grouped."""
        return {}

    def text_rows(self, rows: np.ndarray) -> np.ndarray:
        """The rows of the term matrix that these stand for."""
        return np.zeros(0, np.int64)


@dataclass(frozen=True, eq=False)
class Picked:
    """Some rows, by number. They mean nothing once other rows are plotted."""

    rows: Rows
    numbers: np.ndarray


class Narrowing(NamedTuple):
    bounds: tuple[tuple[str, float, float], ...] = ()
    within: Picked | None = None
    normalised: bool = False
    skyline: bool = False
    quantiles: bool = False


@dataclass(frozen=True, eq=False)
class Plotted:
    rows: Rows
    axes: tuple[str, ...]
    numbers: np.ndarray  # of the rows that are kept
    values: np.ndarray  # those rows by axes
    narrowing: Narrowing

    @cached_property
    def bins(self) -> Bins:
        return binned(
            self.values, quantiles=self.narrowing.quantiles, shared=self.rows.shared_scale
        )

    @cached_property
    def heights(self) -> np.ndarray:
        """Axes by rows, from 0 to 1."""
        return np.array([self.bins.heights(at, one) for at, one in enumerate(self.values.T)])

    @property
    def unit(self) -> str:
        return "Share of the line’s length" if self.narrowing.normalised else self.rows.unit

    def unit_of(self, axis: str) -> str:
        return self.unit.lower() if self.narrowing.normalised else self.rows.unit_of(axis)

    @property
    def logarithmic(self) -> bool:
        return self.rows.logarithmic and not self.narrowing.normalised

    def written(self, value: float) -> str:
        value = np.expm1(value) if self.logarithmic else value
        return f"{value:,.0f}" if 100 <= abs(value) < 1e9 else f"{value:.3g}"

    def bin_name(self, axis: int, place: int, bins: int) -> str:
        return "–".join(map(self.written, self.bins.limits(axis, bins)[place : place + 2]))

    def holding(self, picked: Picked | None) -> np.ndarray:
        held = np.zeros(len(self.rows.names), bool)
        if picked is not None and picked.rows is self.rows:
            held[picked.numbers] = True
        return held[self.numbers]


@lru_cache(maxsize=4)
def plotted(rows: Rows, axes: tuple[str, ...], narrowing: Narrowing) -> Plotted:
    values = np.stack([rows.column(axis) for axis in axes], axis=1).astype(float, copy=False)
    if narrowing.normalised:
        values /= np.maximum(np.linalg.norm(np.nan_to_num(values), axis=1, keepdims=True), 1e-300)
    kept = np.isfinite(values).any(axis=1)
    if narrowing.within is not None and narrowing.within.rows is rows:
        kept &= np.isin(np.arange(len(values)), narrowing.within.numbers)
    for axis, low, high in narrowing.bounds:
        if axis in axes:
            own = values[:, axes.index(axis)]
            kept &= (low <= own) & (own <= high)
    numbers = np.flatnonzero(kept)
    if narrowing.skyline:
        numbers = numbers[skyline(values[numbers])]
    return Plotted(
        rows, axes, numbers, values if len(numbers) == len(values) else values[numbers], narrowing
    )


def skyline(values: np.ndarray) -> np.ndarray:
    """Which rows no other row beats: by being as high on every axis, and higher on one."""
    values = np.where(np.isnan(values), -np.inf, values)
    return _unbeaten(values, np.lexsort(-values.T))


@compiled
def _unbeaten(values: np.ndarray, order: np.ndarray) -> np.ndarray:
    """In this order, a row can only be beaten by an earlier one."""
    kept, leaders, count = np.zeros(len(values), np.bool_), np.empty_like(values), 0
    for row in order:
        beaten = False
        for leader in range(count):
            lower = higher = False
            for axis in range(values.shape[1]):
                lower |= leaders[leader, axis] < values[row, axis]
                higher |= leaders[leader, axis] > values[row, axis]
            if beaten := higher and not lower:
                break
        if not beaten:
            kept[row], leaders[count], count = True, values[row], count + 1
    return kept
