"""A table on its way out, with what a file needs in order to say how it was made."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...corpus.model import Version
from ...corpus.passages.references import references_of
from ...textproc.study.study import Study
from ...textproc.tables.table import Table
from .grid import Grid

_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPACED = "Some characters cannot stand in this format, and became spaces. JSON and XLSX keep them."


class Passage(NamedTuple):
    """A row of the `parallel` table."""

    number: int | None  # of its segment; None for an addition
    id: str
    reference: str
    section: str
    speaker: str
    texts: list[str]


class AsShown(NamedTuple):
    """What a view says around its table, and the grid that it shows in the table's place."""

    title: str
    scope: str
    grid: Callable[[], Grid] | None = None


@dataclass(frozen=True, eq=False)
class Export:
    study: Study
    name: str
    table: Table
    options: Mapping[str, object] = field(default_factory=dict)  # those that shaped this table
    marked: bool = False  # whether an edition marks differences
    finding: str = ""  # of the view that the table belongs to
    warnings: list[str] = field(default_factory=list)
    shown: AsShown | None = None  # if it is a view's

    @property
    def versions(self) -> list[Version]:
        """Those of the `parallel` table's columns."""
        base = self.study.corpus.base
        return [base, *(one for one in self.study.admitted if one is not base)]

    @cached_property
    def passages(self) -> list[Passage]:
        """The rows of the `parallel` table, whether or not that has references."""
        corpus, count = self.study.corpus, len(self.versions)
        references, found = references_of(corpus), []
        for row in self.table.rows:
            name, section, speaker, *rest = (str(cell or "") for cell in row)
            number = corpus.segment_numbers.get(name)
            reference = "" if number is None else references[number]
            found.append(Passage(number, name, reference, section, speaker, rest[-count:]))
        return found

    def is_not_selected(self, passage: Passage, version: Version) -> bool:
        return passage.number in self.study.studies.not_selected(version.id)

    def warn(self, message: str) -> None:
        self.warnings.extend({message} - set(self.warnings))

    def for_xml(self, value: object) -> str:
        text, count = _FORBIDDEN_IN_XML.subn(" ", "" if value is None else str(value))
        if count:
            self.warn(_SPACED)
        return text
