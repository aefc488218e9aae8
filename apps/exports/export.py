"""A table on its way out, with what a file needs in order to say how it was made."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ...corpus.model import Version
from ...textproc.study import Study
from ...textproc.tables import Table

_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPACED = "Some characters cannot stand in this format, and became spaces. JSON and XLSX keep them."


@dataclass(frozen=True, eq=False)
class Export:
    study: Study
    name: str
    table: Table
    options: Mapping[str, object] = field(default_factory=dict)  # those that shaped this table
    marked: bool = False  # whether an edition marks differences
    warnings: list[str] = field(default_factory=list)

    @property
    def versions(self) -> list[Version]:
        """Those of the `parallel` table's columns."""
        base = self.study.corpus.base
        return [base, *(one for one in self.study.admitted if one is not base)]

    def warn(self, message: str) -> None:
        self.warnings.extend({message} - set(self.warnings))

    def for_xml(self, value: object) -> str:
        text, count = _FORBIDDEN_IN_XML.subn(" ", "" if value is None else str(value))
        if count:
            self.warn(_SPACED)
        return text
