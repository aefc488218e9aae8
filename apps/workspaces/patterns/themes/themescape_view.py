"""The themescape: which themes take up most of the work?"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from .....textproc.patterns.themes.landscape import Landscape, landscape
from .....textproc.tables.table import Cell, Table
from .....viz.patterns.themes.themescape import (
    USUAL_HEIGHT,
    Dots,
    Summit,
    themescape,
    themescape_scene,
)
from ....views.context import ViewContext
from ....views.finding_phrases import FAITHFUL_PLANE, counted, joined, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from ...common.page_menu import MOST_OF_FEW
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

_WIDTHS = {1: "very narrow", 2: "narrow", 3: "middling", 5: "wide", 10: "very wide"}
# Fewer texts than this lie far apart, and need wide hills to show any shape.
_MANY_TEXTS = 100


@dataclass(frozen=True)
class ThemescapeOptions:
    smoothing: int = option(
        0,
        "Hills",
        offered=_WIDTHS,
        least=1,
        most=25,
        tip="Wide hills run together into a few large themes",
    )


def _holds(found: Landscape, numbers: np.ndarray) -> str:
    documents = found.space.documents
    parts, versions = parts_and_versions(documents, numbers)
    if len(numbers) == 1:
        return str(documents.names[numbers[0]])
    if len(set(parts)) == 1:
        return f"{counted(len(numbers), 'text')} of {parts[0]}"
    if len(documents.study.versions) > 1 and (version := most_have(versions)):
        return f"{counted(len(numbers), 'text')}, {'mostly ' * (len(set(versions)) > 1)}{version}"
    if part := most_have(parts):
        return f"{counted(len(numbers), 'text')}, mostly {part}"
    return f"{counted(len(numbers), 'text')} of {counted(len(set(parts)), part_noun(documents))}"


def _finding(found: Landscape) -> str:
    group = max(found.groups, key=lambda group: len(group.numbers))
    total, shown = len(found.space.numbers), float(found.plane.shown)
    if len(group.numbers) < 2:
        return "Each text is a hill of its own, so no theme stands out. Try wider hills."
    terms = joined([f"“{term}”" for term in group.terms[:3]])
    parts = len(set(parts_and_versions(found.space.documents, group.numbers)[0]))
    claim = (
        f"No hill is larger than that of {terms}, with {len(group.numbers):,} of the {total:,} "
        f"texts, from {counted(parts, part_noun(found.space.documents))}"
    )
    if shown < FAITHFUL_PLANE:
        return (
            f"{claim}; but the plane shows only {shown:.0%} of the squared distances, so unlike "
            "texts may share a hill."
        )
    return resting_on(claim, total, "text")


def _table(found: Landscape) -> Table:
    documents, points = found.space.documents, found.plane.points.round(5) + 0.0
    rows: list[list[Cell]] = [
        [
            *text_cells(documents, int(found.space.numbers[at])),
            *points[at].tolist(),
            rank,
            round(peak.height, 2),
            ", ".join(group.terms),
        ]
        for rank, (peak, group) in enumerate(zip(found.relief.peaks, found.groups, strict=True), 1)
        for at in peak.members.tolist()
    ]
    return Table(["version", "section", "words", "x", "y", "peak", "height", "terms"], rows)


def _themescape(context: ViewContext, options: ThemescapeOptions) -> Result:
    space = space_to_draw(context)
    documents, marks = space.documents, context.column_marks
    smoothing = options.smoothing or (3 if len(space.numbers) >= _MANY_TEXTS else 5)
    found = context.slowly(landscape, documents, smoothing / 100)
    chosen = selected(context.selection, documents)
    summits = [
        Summit(
            peak.x,
            peak.y,
            group.numbers.tolist(),
            group.terms,
            _holds(found, group.numbers),
            described(documents, group.numbers, group.terms),
            bool(np.isin(group.numbers, chosen).all()),
        )
        for peak, group in zip(found.relief.peaks, found.groups, strict=True)
    ]
    coloured = [one for one in marks if one.chosen or 1 < len(marks) <= MOST_OF_FEW]
    colours = [mark.colour if mark in coloured else "" for mark in marks]
    dots = Dots(
        found.plane.points,
        space.numbers,
        [str(documents.names[number]) for number in space.numbers.tolist()],
        np.isin(space.numbers, chosen),
        [colours[at] for at in space.columns[space.numbers].tolist()],
    )
    shown = f"The plane shows {float(found.plane.shown):.0%} of the squared distances."
    key = [f"A dot is a version’s {part_noun(documents)}, and a triangle a peak.", shown]
    method = f"classical MDS, with a Gaussian kernel {smoothing}% as wide as the plane"
    return Result(
        THEMESCAPE.title,
        _finding(found),
        themescape(
            found.relief, dots, summits, coloured, key, context.width, context.tall(USUAL_HEIGHT)
        ),
        partial(_table, found),
        table_name="peaks",
        hint="Click a peak or a dot to read there.",
        study=context.with_stop_words(False),
        scope=scope(context, space, method),
        options=ThemescapeOptions(smoothing),
        scene=partial(themescape_scene, found.relief, dots, summits, coloured, shown),
    )


THEMESCAPE = View(
    "themescape",
    _themescape,
    ThemescapeOptions,
    workspace="patterns",
    page="themes",
    title="Which themes take up most of the work?",
    help="Texts with like words lie close together, and each raises the ground around it (the "
    "themescape of Wise and others, 1995). Thirty equal texts make a hill thirty high, and each "
    "contour is twice as high as the one outside it. A peak bears the key terms of the texts on "
    "its slopes.\n\n"
    "A plane keeps only part of the distances. A hill that stands apart is truly different, but "
    "the middle also gathers texts that merely differ in other directions. Click a peak to see "
    "what it holds.",
    uses=Uses.COUNTS | Uses.VERSIONS,
)
