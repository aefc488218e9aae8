"""The self-organising map: do texts gather by subject or by translator?"""

from functools import partial

import numpy as np

from .....textproc.patterns.themes.document_space import DIMENSIONS
from .....textproc.patterns.themes.self_organising import OrganisedMap, company, organised_map
from .....textproc.tables.table import Cell, Table
from .....viz.patterns.themes.cell_map import MapCell, cell_map
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest, joined, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import NoOptions
from .themed_texts import (
    described,
    most_have,
    part_noun,
    parts_and_versions,
    scope,
    selected,
    space_to_draw,
    text_cells,
)

# A share that goes less than this part of the way from chance to certainty shows nothing.
_LEAST_EXCESS = 0.1
_LEAST_OWN_PAIRS, _LEAST_ALONE = 3, 4


def _fullest(found: OrganisedMap) -> str:
    group = max(found.groups.values(), key=lambda group: len(group.numbers))
    terms = joined([f"“{term}”" for term in group.terms[:3]])
    return (
        "With one version, the map shows only which parts are alike: no cell is fuller than that "
        f"of {terms}, with {len(group.numbers)} of {counted(len(found.cells), 'text')}."
    )


def _finding(context: ViewContext, found: OrganisedMap) -> str:
    space, noun = found.space, part_noun(found.space.documents)
    columns = space.columns[space.numbers]
    if len(set(columns.tolist())) < 2:
        return _fullest(found)
    subject = company(found.cells, space.documents.part_numbers[space.numbers])
    translator = company(found.cells, columns)
    if not (pairs := int(subject.mates.sum()) // 2):
        return "No two texts share a cell, so the map does not show what gathers them."
    by_subject = subject.excess() > translator.excess()
    way = "by subject" if by_subject else "by translator"
    if max(subject.excess(), translator.excess()) < _LEAST_EXCESS:
        way = "neither by subject nor by translator"
    elif by_subject:
        apart = [
            label
            for at, label in enumerate(context.labels)
            if translator.alike[columns == at].sum() >= 2 * _LEAST_OWN_PAIRS
            and translator.excess(columns == at) > max(subject.excess(columns == at), _LEAST_EXCESS)
        ]
        way += f", except those of {joined(apart)}" if apart else ""
    (one, its_chance), (other, others_chance) = subject.shares(), translator.shares()
    claim = (
        f"The texts gather {way}: of {counted(pairs, 'pair')} that share a cell, {one:.0%} are "
        f"the same {noun} and {other:.0%} the same version, where chance gives {its_chance:.0%} "
        f"and {others_chance:.0%}"
    )
    return resting_on(claim + _loner(context, columns, subject.mates == 0), pairs, "pair")


def _loner(context: ViewContext, columns: np.ndarray, is_alone: np.ndarray) -> str:
    """A clause, if one version's texts have a cell to themselves far more often than most."""
    alone = np.bincount(columns[is_alone], minlength=len(context.labels))
    most = highest(context.labels, alone)
    if most.value < max(_LEAST_ALONE, 2 * alone.mean()):
        return ""
    return f"; the texts of {most.names} are most often alone in a cell ({most.value:.0f} times)"


def _cells(context: ViewContext, found: OrganisedMap) -> list[MapCell]:
    documents, cells = found.space.documents, []
    chosen = set(selected(context.selection, documents).tolist())
    for cell, group in found.groups.items():
        parts, versions = parts_and_versions(documents, group.numbers)
        part = most_have(parts)
        version = most_have(versions) if len(context.study.versions) > 1 else ""
        several = counted(len(set(parts)), part_noun(documents))
        columns = found.space.columns[group.numbers]
        cells.append(
            MapCell(
                *divmod(cell, found.shape[1]),
                documents=group.numbers.tolist(),
                terms=group.terms,
                holds=list(filter(None, [version, part or several])),
                of_one_version=bool(version and not part),
                tip=described(documents, group.numbers, group.terms),
                chosen=not chosen.isdisjoint(group.numbers.tolist()),
                dots=[
                    context.column_marks[at].colour
                    for at in context.chosen_columns
                    if at in columns
                ],
            )
        )
    return cells


def _table(found: OrganisedMap) -> Table:
    rows: list[list[Cell]] = [
        [
            *text_cells(found.space.documents, number),
            *(place + 1 for place in divmod(cell, found.shape[1])),
            ", ".join(group.terms),
        ]
        for cell, group in found.groups.items()
        for number in np.sort(group.numbers).tolist()
    ]
    return Table(["version", "section", "words", "row", "column", "terms"], rows)


def _map(context: ViewContext, options: NoOptions) -> Result:
    space = space_to_draw(context)
    found = context.slowly(organised_map, space.documents)
    cells = _cells(context, found)
    key = ["A dashed cell gathers by translator."] * any(one.of_one_version for one in cells)
    if chosen := [context.labels[at] for at in context.chosen_columns]:
        key.append(f"A dot marks a text of {joined(chosen)}.")
    method = "a self-organising map of {} by {} cells".format(*found.shape)
    return Result(
        SELF_ORGANISING_MAP.title,
        _finding(context, found),
        cell_map(cells, found.shape, key, context.width),
        partial(_table, found),
        table_name="cells",
        hint="Click a cell to read its texts. Shift adds.",
        study=context.with_stop_words(False),
        scope=scope(context, space, method),
    )


SELF_ORGANISING_MAP = View(
    "self-organising map",
    _map,
    workspace="patterns",
    page="themes",
    title="Do texts gather by subject or by translator?",
    help="A text is one version of one section. Texts with like words fall in the same cell or in "
    "neighbouring ones, and a darker cell has more (Kohonen’s self-organising map, 1982). Where a "
    "cell holds one section in many versions, the subject decides the words. Where it holds many "
    "sections of one version, the translator does.\n\n"
    f"Stop words are left out, and the rest are weighed by TF-IDF and reduced to {DIMENSIONS} "
    "dimensions. The directions of the map mean nothing, and neighbours may still be far apart.",
    uses=Uses.COUNTS | Uses.VERSIONS,
)
