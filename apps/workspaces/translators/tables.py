"""The table behind several views of Translators."""

import numpy as np

from ....textproc.study.study import Study
from ....textproc.tables.table import Cell, Table, as_cell
from ....textproc.translators import facts


def facts_table(study: Study, numbers: dict[str, np.ndarray] | None = None) -> Table:
    """Each version's fields and measures."""
    versions, numbers = study.admitted, numbers or facts.numbers(study)
    fields = {name: own for name, own in facts.fields(versions).items() if name not in numbers}
    rows: list[list[Cell]] = [
        [
            one.id,
            one.year,
            *(own[at] or None for own in fields.values()),
            *(as_cell(float(own[at])) for own in numbers.values()),
        ]
        for at, one in enumerate(versions)
    ]
    return Table(["version", "year", *fields, *numbers], rows)
