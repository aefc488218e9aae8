"""Jigsaw's graph of names and passages, with its lists."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .....corpus.model import Version
from .....textproc.names.cast import Cast
from .....textproc.tables.table import Cell, Table
from .....viz.names.unfolded_graph import GraphNode, unfolded_graph
from ....views.caption_phrases import drawn_from
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from .chosen_names import (
    OF_NAMES,
    OneVersion,
    name_uses,
    needed_cast,
    selected_names,
    shown_version,
    ticked,
)

NAME, PASSAGE = "name:", "passage:"
_AT_A_TIME, _LISTED = 12, 50


class Item(NamedTuple):
    is_name: bool
    number: int


class Entry(NamedTuple):
    """A row of one of the lists."""

    label: str
    passages: int
    action: str
    value: object


@dataclass(frozen=True)
class GraphOptions(OneVersion):
    # The nodes that were clicked, in their order: names by label, and passages by id.
    unfolded: tuple[str, ...] = option((), page_only=True, kept_in="words.unfolded")


def item_of(cast: Cast, step: str) -> Item | None:
    is_name = step.startswith(NAME)
    if is_name:
        number = cast.named(step.removeprefix(NAME))
    else:
        number = cast.corpus.segment_numbers.get(step.removeprefix(PASSAGE))
    return None if number is None else Item(is_name, number)


def step_of(cast: Cast, item: Item) -> str:
    if item.is_name:
        return NAME + cast.labels[item.number]
    return PASSAGE + cast.corpus.segments[item.number].id


def trail(context: ViewContext, cast: Cast, options: GraphOptions) -> list[Item]:
    """What is unfolded. A name that was selected elsewhere begins a new graph."""
    clicked = [item for step in options.unfolded if (item := item_of(cast, step))]
    selected = [Item(True, name) for name in selected_names(context, cast)]
    if clicked and set(selected) <= set(clicked):
        return clicked
    version = shown_version(context, options.version)
    held = cast.presence(*cast.within([version.id], context.study.segments))
    if selected:
        return selected
    if context.selection.segment is not None and held[:, [context.selection.segment]].nnz:
        return [Item(False, context.selection.segment)]
    return [Item(True, int(np.diff(held.indptr).argmax()))]


class _Graph:
    def __init__(self, held: sparse.csr_array, steps: list[Item]) -> None:
        self._sides = {True: held, False: sparse.csr_array(held.T)}
        self.parents: dict[Item, Item | None] = {}
        for item in steps:
            self.parents.setdefault(item, None)
            self.parents |= dict.fromkeys(self.folded(item)[:_AT_A_TIME], item)

    def neighbours(self, item: Item) -> list[Item]:
        side = self._sides[item.is_name]
        numbers = side.indices[side.indptr[item.number] : side.indptr[item.number + 1]]
        return [Item(not item.is_name, number) for number in sorted(numbers.tolist())]

    def folded(self, item: Item) -> list[Item]:
        return [one for one in self.neighbours(item) if one not in self.parents]

    @property
    def edges(self) -> list[tuple[Item, Item]]:
        passages = (item for item in self.parents if not item.is_name)
        return [
            (name, one) for one in passages for name in self.neighbours(one) if name in self.parents
        ]


def _lists(
    context: ViewContext, cast: Cast, version: Version, held: sparse.csr_array, focus: Item
) -> dict[str, list[Entry]]:
    """By the passages that each entry shares with a name, or with the one passage."""
    segments = np.sort(held[[focus.number]].indices) if focus.is_name else np.array([focus.number])
    shared, called = np.diff(sparse.csr_array(held[:, segments]).indptr), cast.naming(version)
    names = [
        Entry(
            called[name],
            int(shared[name]),
            "name-in",
            [cast.labels[name], version.id],
        )
        for name in np.flatnonzero(shared).tolist()
        if Item(True, name) != focus
    ]
    sections = [context.corpus.segments[at].section_label for at in segments.tolist()]
    firsts = dict(zip(sections[::-1], segments[::-1].tolist(), strict=True))
    versions = ticked(context)
    cells: set[tuple[int, int]] = set()
    for own in cast.within([one.id for one in versions], segments):
        kept = own.names == focus.number if focus.is_name else shared[own.names] > 0
        cells |= set(zip(own.versions[kept].tolist(), own.segments[kept].tolist(), strict=True))
    having = Counter(number for number, _ in cells)
    lists = {
        "Names": names,
        "Sections": [
            Entry(label, count, "segment", firsts[label])
            for label, count in Counter(filter(None, sections)).items()
        ],
        "Versions": [
            Entry(one.label, having[cast.version_numbers[one.id]], "version", one.id)
            for one in versions
        ],
    }
    return {title: sorted(own, key=lambda one: -one.passages) for title, own in lists.items()}


def _finding(subject: str, version: Version, passages: int, names: list[Entry], focus: Item) -> str:
    if not focus.is_name:
        return f"In {version.label}, {subject} holds {counted(len(names), 'name')}."
    claim = f"In {version.label}, “{subject}” is in {counted(passages, 'passage')}"
    if not names:
        return f"{claim}, with no other name." if passages else f"{claim}."
    first = highest([one.label for one in names], np.array([one.passages for one in names]), "“{}”")
    return f"{claim}, and shares the most with {first.names} ({first.value:,.0f})."


def _graph(context: ViewContext, options: GraphOptions) -> Result:
    cast = needed_cast(context)
    name_uses(context, cast)
    version = shown_version(context, options.version)
    held = cast.presence(*cast.within([version.id], context.study.segments))
    steps = trail(context, cast, options)
    graph, selected = _Graph(held, steps), selected_names(context, cast)
    focus = Item(True, selected[-1]) if selected else steps[0]
    called, segment = cast.naming(version), context.selection.segment
    opened = None if segment is None else Item(False, segment)

    def label(item: Item) -> str:
        number = item.number
        return called[number] if item.is_name else context.passage_name(number)

    places = {item: at for at, item in enumerate(graph.parents)}
    nodes = [
        GraphNode(
            label(item),
            item.is_name,
            None if parent is None else places[parent],
            len(graph.folded(item)),
            item in (focus, opened),
            [step_of(cast, item), version.id],
        )
        for item, parent in graph.parents.items()
    ]
    edges, lists = graph.edges, _lists(context, cast, version, held, focus)
    rows: list[list[Cell]] = [
        [cast.labels[name.number], context.corpus.segments[one.number].id, label(one)]
        for name, one in edges
    ]
    names = sum(node.is_name for node in nodes)
    what = f"{counted(names, 'name')} and {counted(len(nodes) - names, 'passage')}, as unfolded"
    return Result(
        f"Where “{label(steps[0])}” leads in {version.label}",
        _finding(label(focus), version, len(graph.neighbours(focus)), lists["Names"], focus),
        unfolded_graph(
            nodes, [(places[one], places[other]) for one, other in edges], context.width
        ),
        Table(["name", "segment", "reference"], rows),
        hint="Click a box to unfold its neighbours.",
        options=replace(options, version=version.id),
        scope=drawn_from(context.study, what, [version]),
        details={
            "lists": {title: own[:_LISTED] for title, own in lists.items() if own},
            "focus": label(focus),
        },
    )


GRAPH = View(
    "name graph",
    _graph,
    GraphOptions,
    workspace="words",
    page="names",
    title="Where a name leads",
    help="Where does this person lead me? The graph starts at the selected name, or at the open "
    "passage. A click on a name unfolds its passages, twelve at a time, and a click on a passage "
    "opens it and unfolds its names. Boxes stay where they are (after Jigsaw: Stasko, Görg and "
    "Liu, 2008). The lists are sorted by the passages that they share with the selected name.",
    uses=OF_NAMES | Uses.PASSAGE,
    template="words/name_graph.html",
)
