"""A table, the registry of all tables, and what their makers share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from ...corpus.model import Corpus
from ...corpus.passages.references import references_of
from ...corpus.runtime.registry import Registry
from ..study.study import Study

Cell = str | int | float | None


class Table(NamedTuple):
    """Rows of values under named columns.

    Attributes:
        columns: The name of each column.
        rows: For each row, a list of strings and numbers. A missing value is None.

    Examples:
        >>> from hexapla.apps.plugins import Table
        >>> Table(["version", "words"], [["Verse", 120], ["Plain", None]]).columns
        ['version', 'words']
    """

    columns: list[str]
    rows: list[list[Cell]]


TABLES: "Registry[TableMaker]" = Registry("table")


@dataclass(frozen=True)
class TableMaker:
    """A table for `hexapla export`, `table()` and the app's Tables menu, in every format.

    Attributes:
        name: What the command calls it.
        description: What it holds, in a few words.
        build: From a study to the `Table`. It may raise `HexaplaError` to say why it cannot.
        options: The keyword arguments that `build` takes, of those that an export has.
        method: How it is worked out, for each export's methods.
        bulky: Whether it is too long for the workbook of all tables, which then leaves it out.

    Examples:
        >>> from hexapla.apps.plugins import Table, TableMaker
        >>> def years(study):
        ...     return Table(["version", "year"], [[one.id, one.year] for one in study.versions])
        >>> dates = TableMaker("years", "When each version appeared", years)
    """

    registry: ClassVar["Registry[TableMaker]"] = TABLES

    name: str
    description: str
    build: Callable[..., Table]
    options: tuple[str, ...] = ()
    method: str = ""
    bulky: bool = False

    def of(self, study: Study, **options: object) -> Table:
        with TABLES.blaming(self.name):
            columns, rows = self.build(study, **options)
            if any(len(row) != len(columns) for row in rows):
                raise ValueError("each row must have a value for each column")
        return Table(columns, rows)


def with_references(corpus: Corpus, table: Table, name: str = "reference") -> Table:
    """A last column, for the segment whose id is in the first."""
    references, numbers = references_of(corpus), corpus.segment_numbers
    rows = [[*row, references[numbers[str(row[0])]]] for row in table.rows]
    return Table([*table.columns, name], rows)


def as_cell(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def headed(fixed: list[str], free: list[str]) -> list[str]:
    """A version or field that has a fixed column's name is told apart from it."""
    return fixed + [f"{name} (2)" if name in fixed else name for name in free]
