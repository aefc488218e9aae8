"""The tables of what each version omits and adds, and of how close it stays."""

import numpy as np

from ...corpus.passages.references import references_of
from ...corpus.runtime.memory import building
from ..original.change import DISMISSED
from ..original.changes import changes_of
from ..original.closeness import closeness_of
from ..study.study import Study
from .table import Cell, Table
from .text_tables import addition_name

_CHANGES = """segment version kind start end words confidence reference size whole after instead
    shared other_edition ruling"""
_PARTS = ("kept", "added", "order", "length", "closeness", "usual")


def _yes(value: bool) -> str:
    return "yes" if value else "no"


@building()
def changes(study: Study) -> Table:
    """Offsets count characters in the cell of `parallel`, where an addition is a row of its own."""
    corpus, chosen = study.corpus, set(study.segments.tolist())
    references = references_of(corpus)
    found = [
        change
        for version in study.admitted
        for change in changes_of(study.studies, version.id)
        if change.segment in chosen and change.ruling != DISMISSED
    ]
    rows: list[list[Cell]] = []
    for change in sorted(found, key=lambda one: one.segment):
        segment, after = corpus.segments[change.segment].id, None
        if change.addition >= 0:
            addition = corpus.alignments[change.version].additions[change.addition]
            after = segment if addition.after >= 0 else None
            segment = addition_name(corpus, corpus.version(change.version), addition)
        rows.append(
            [
                segment,
                change.version,
                change.kind,
                change.start,
                change.end,
                change.words,
                round(change.confidence, 3),
                references[change.segment],
                change.size,
                _yes(change.whole),
                after,
                change.instead or None,
                "; ".join(change.shared_with) or None,
                _yes(change.other_edition),
                change.ruling or None,
            ]
        )
    return Table([*_CHANGES.split()], rows)


@building()
def closeness(study: Study) -> Table:
    """A passage that is missing, or shares its text with another, has empty cells."""
    corpus, references = study.corpus, references_of(study.corpus)
    cells = {}
    for version in study.admitted:
        own = closeness_of(study.studies, version.id)
        values = np.column_stack([getattr(own, part) for part in _PARTS])[study.segments].round(4)
        cells[version.id] = np.where(np.isnan(values), np.array(None), values).tolist()
    rows: list[list[Cell]] = [
        [corpus.segments[segment].id, name, *own[row], references[segment]]
        for row, segment in enumerate(study.segments.tolist())
        for name, own in cells.items()
    ]
    return Table(["segment", "version", *_PARTS, "reference"], rows)
