"""The Collection page: the treemap or Pythagoras tree, its bars, and its outline."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from ....corpus.keys import section_label
from ....corpus.languages.words import fold
from ....corpus.passages.passage_names import passage_names
from ....textproc.study.study import Study
from ....textproc.tables import measure_tables
from ....textproc.translators import facts
from ....textproc.translators.trees import Node, tree
from ....viz.core.colours import usual_range
from ....viz.translators.nodes import Colouring, Look, level_bars, written
from ....viz.translators.pythagoras import pythagoras_tree
from ....viz.translators.treemap import HEIGHT, treemap
from ...session.session import Session
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, narrowed, option
from .tables import facts_table

_COUNT, _NEAR, _MOST_HITS = "Count", 8, 30
_OF_VERSIONS = Need("the subject “versions”", lambda _, options: options.subject == "versions")


@dataclass(frozen=True)
class CollectionOptions:
    subject: str = option(
        "versions",
        choices={"versions": "Versions", "work": "The work"},
        control="switch",
        kept_in="translators.hierarchy",
    )
    size: str = option(
        "", choices=lambda *given: collection_of(*given).sizes, kept_in="translators.size"
    )
    colour: str = option(
        "",
        choices=lambda *given: collection_of(*given).colours,
        needs=_OF_VERSIONS,
        kept_in="translators.colour",
    )
    levels: tuple[str, ...] = option(
        None,  # the usual ones
        choices=lambda *given: list(collection_of(*given).fields),
        needs=_OF_VERSIONS,
        kept_in="translators.levels",
    )
    search: str = option("", kept_in="translators.search")
    path: tuple[str, ...] = option((), page_only=True, kept_in="translators.path")


@dataclass(frozen=True)
class TreemapOptions(CollectionOptions):
    shape: str = option(
        "treemap",
        choices={"treemap": "Boxes", "tree": "Tree"},
        control="switch",
        kept_in="translators.shape",
    )


@lru_cache(maxsize=4)
def _work_tree(study: Study, size: str) -> tuple[Node, Colouring]:
    segments, names = study.corpus.segments, passage_names(study.corpus)
    paths = [
        (*_sections(segments[at].section), f"{names[at]} {segments[at].speaker}".strip())
        for at in study.segments.tolist()
    ]
    sizes = np.ones(len(paths)) if size == _COUNT else study.words[study.segments].clip(1)
    root = tree(paths, sizes, study.sure_viv)
    return root, Colouring("Viv", usual_range(study.sure_viv, (10, 97)), values=study.sure_viv)


def _sections(path: tuple[str, ...]) -> list[str]:
    return [section_label(path[: depth + 1]) for depth in range(len(path))]


@lru_cache(maxsize=4)
def _version_tree(
    study: Study, levels: tuple[str, ...], size: str, colour: str
) -> tuple[Node, Colouring]:
    versions = study.admitted
    fields = facts.fields(study.admitted)
    numbers = _numbers(study)
    paths = [
        (*(fields[level][at] or f"no {level}" for level in levels), version.label)
        for at, version in enumerate(versions)
    ]
    values = numbers.get(colour, np.full(len(versions), np.nan))
    kinds = None if colour in numbers else fields[colour]
    colouring = Colouring(colour, usual_range(values, (0, 100)), kinds)
    return tree(paths, numbers[size], values), colouring


def _numbers(study: Study) -> dict[str, np.ndarray]:
    years = np.array([version.year for version in study.admitted], float)
    dated = {"Year": years} if np.isfinite(years).any() else {}
    return {_COUNT: np.ones(len(years)), **facts.numbers(study), **dated}


class Line(NamedTuple):
    depth: int
    node: Node | None  # None for those that are left out
    hidden: int = 0


@dataclass(frozen=True, eq=False)
class Collection:
    context: ViewContext
    options: CollectionOptions

    @property
    def of_work(self) -> bool:
        return self.options.subject == "work"

    @cached_property
    def fields(self) -> dict[str, list[str]]:
        return facts.fields(self.context.study.admitted)

    @cached_property
    def levels(self) -> tuple[str, ...]:
        chosen = self.options.levels
        dividing = [
            name for name, values in self.fields.items() if 1 < len(set(values)) < len(values)
        ]
        usual = [name for name in ("language", "century") if name in dividing]
        usual += [name for name in dividing if name not in (*usual, "decade")]
        if len(self.fields.get("decade", ())) > 12:
            usual.append("decade")
        return tuple(
            name for name in (usual[:2] if chosen is None else chosen) if name in self.fields
        )

    @cached_property
    def sizes(self) -> list[str]:
        if self.of_work:
            return ["Words", _COUNT]
        return [
            name
            for name, values in _numbers(self.context.study).items()
            if name != "Year" and (values > 0).any()
        ]

    @cached_property
    def colours(self) -> list[str]:
        numbers = [name for name in _numbers(self.context.study) if name != _COUNT]
        return sorted(
            dict.fromkeys((*numbers, *self.fields)),
            key=lambda name: name not in ("Mean Eddy", "Year"),
        )

    @cached_property
    def grown(self) -> tuple[Node, Colouring, str]:
        study, options = self.context.study, self.options
        size = options.size if options.size in self.sizes else self.sizes[0]
        if self.of_work:
            return *_work_tree(study, size), size
        few_measured = len(study.versions) < 0.5 * len(study.admitted)
        usual = "Year" if few_measured and "Year" in self.colours else self.colours[0]
        colour = options.colour if options.colour in self.colours else usual
        return *_version_tree(study, self.levels, size, colour), size

    @cached_property
    def trail(self) -> list[Node]:
        """A group that is alone at the top is passed through."""
        trail = self.grown[0].trail(self.options.path)
        if len(trail) == 1 and len(trail[0].children) == 1:
            return trail[0].trail(trail[0].children[0].path)
        return trail

    @cached_property
    def hits(self) -> list[Node]:
        query = fold(self.options.search.strip(), accents=False)
        nodes = list(self.grown[0].walk())[1:] if query else ()
        return [node for node in nodes if query in fold(self._searched(node), accents=False)]

    def _searched(self, node: Node) -> str:
        if node.children or self.of_work:
            return node.name
        return " ".join([node.name, *(values[node.members[0]] for values in self.fields.values())])

    def handle(self, node: Node) -> dict[str, object]:
        study = self.context.study
        if node.children:
            return {"data_action": "drill", "data_value": list(node.path)}
        if self.of_work:
            return {"data_action": "segment", "data_value": int(study.segments[node.members[0]])}
        return self.context.marks[study.admitted[node.members[0]].id].handle

    def is_chosen(self, node: Node) -> bool:
        if self.of_work:
            return bool(self.context.row in node.members)
        return (
            not node.children
            and self.context.marks[self.context.study.admitted[node.members[0]].id].chosen
        )

    @cached_property
    def look(self) -> Look:
        found = {at for node in self.hits for at in node.members.tolist()}
        searching = bool(self.options.search.strip())
        return Look(
            *self.grown[1:],
            self.handle,
            self.is_chosen,
            lambda node: not searching or not found.isdisjoint(node.members.tolist()),
        )

    def outline(self, node: Node, depth: int = 0) -> list[Line]:
        """A degree-of-interest tree: the focus, the hits, their ancestors and near siblings."""
        lines = [Line(depth, node)]
        hits = [hit.path for hit in self.hits[:_MOST_HITS]]
        on_the_way = [
            at
            for at, one in enumerate(node.children)
            if one in self.trail or (self.of_work and self.is_chosen(one))
        ]
        for at, child in enumerate(node.children):
            leads_to_hit = any(hit[: len(child.path)] == child.path for hit in hits)
            near = not hits and node in self.trail and abs(at - [*on_the_way, _NEAR][0]) <= _NEAR
            if leads_to_hit or near:
                opened = child in self.trail or any(
                    len(hit) > len(child.path)
                    for hit in hits
                    if hit[: len(child.path)] == child.path
                )
                lines += self.outline(child, depth + 1) if opened else [Line(depth + 1, child)]
            elif lines[-1].node is None and lines[-1].depth == depth + 1:
                lines[-1] = Line(depth + 1, None, lines[-1].hidden + 1)
            else:
                lines.append(Line(depth + 1, None, 1))
        return lines


_shared = lru_cache(maxsize=2)(Collection)


def collection_of(context: ViewContext, options: CollectionOptions) -> Collection:
    """The views of the page and its outline get the same."""
    return _shared(context, narrowed(options, CollectionOptions))


def shown_collection(session: Session) -> Collection:
    return collection_of(session.context, session.options(CollectionOptions))


def _finding(collection: Collection) -> str:
    node, size = collection.trail[-1], collection.grown[2]
    parts = [child.name for child in node.children]
    sizes = np.array([child.size for child in node.children])
    if len(parts) < 2:
        return f"There is {counted(len(parts), 'part')} at this level, so nothing to compare."
    largest = highest(parts, sizes)
    if largest.value == sizes.min():
        return f"The {len(parts):,} parts at this level are equal in “{size}”."
    return (
        f"Of the {len(parts):,} parts at this level, “{size}” is greatest for "
        f"{largest.names} ({written(largest.value)} of {written(node.size)})."
    )


def _result(collection: Collection, title: str, figure: str, **more: Any) -> Result:
    study, of_work = collection.context.study, collection.of_work
    table = partial(measure_tables.viv if of_work else facts_table, study)
    name = "viv" if of_work else "facts"
    return Result(title, _finding(collection), figure, table, table_name=name, **more)


def _treemap(context: ViewContext, options: TreemapOptions) -> Result:
    context.need_a_version()
    collection, versions = collection_of(context, options), context.study.admitted
    (root, colouring, size), node = collection.grown, collection.trail[-1]
    tiled = partial(treemap, height=context.tall(HEIGHT))
    draw = pythagoras_tree if options.shape == "tree" else tiled
    return _result(
        collection,
        "The work, coloured by Viv" if collection.of_work else TREEMAP.title,
        draw(node, collection.look, context.width),
        options=replace(options, size=size, colour=colouring.name),
        details={
            "collection": collection,
            "unsized": 0 if collection.of_work else len(versions) - len(root.members),
            "members": [] if collection.of_work else [versions[at].id for at in node.members],
        },
    )


def _level_bars(context: ViewContext, options: CollectionOptions) -> Result:
    context.need_a_version()
    collection = collection_of(context, options)
    node = collection.trail[-1]
    title = f"{collection.grown[2]} at this level" + (f": {node.name}" if node.path else "")
    return _result(collection, title, level_bars(node, collection.look, context.width))


def outline(session: Session) -> dict[str, object]:
    collection = shown_collection(session)
    return {"collection": collection, "lines": collection.outline(collection.grown[0])}


TREEMAP = View(
    "treemap",
    _treemap,
    TreemapOptions,
    workspace="translators",
    page="collection",
    title="The collection",
    help="An area is as large as its size, and lies within its group (Geng 2012, 6.3). In the "
    "Pythagoras tree, a branch takes as wide an angle as its size (Di Silvestro, chapter 5). "
    "Click a group’s name or bar to go into it, and a single area to select it. Measures are "
    "known only for the language that is compared.",
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
    controls=("subject", "shape", "size", "colour"),
    template="translators/treemap.html",
)
LEVEL_BARS = View(
    "level bars",
    _level_bars,
    CollectionOptions,
    workspace="translators",
    page="collection",
    help="A bar for each part of the level that is open. Click one to go into it.",
    uses=TREEMAP.uses,
    controls=(),
)
