"""The table of every version's style."""

from ..study.study import Study
from ..translators.style_traits import version_styles
from .table import Cell, Table, as_cell

_MEASURES = ("sttr", "mattr", "mtld", "word_length", "sentence_length", "density", "lix", "length")


def style(study: Study) -> Table:
    rows: list[list[Cell]] = []
    for own in version_styles(study):
        estimates = [own.traits[name] for name in _MEASURES]
        counts = [own.tokens, own.types, own.hapaxes]
        values = [as_cell(one.value) for one in estimates]
        margins = [as_cell(one.margin) for one in estimates]
        rows.append([own.version.id, *counts, *values, own.version.language, *margins])
    counted = ["version", "tokens", "types", "hapaxes"]
    return Table([*counted, *_MEASURES, "language", *(f"{one}_margin" for one in _MEASURES)], rows)
