"""The Collection page: the treemap or Pythagoras tree, its bars, and its outline."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ....corpus.keys import section_label
from ....corpus.languages.words import fold
from ....corpus.passages.passage_names import passage_names
from ....textproc.study.study import Study
from ....textproc.translators import facts
from ....textproc.translators.trees import Node, tree
from ....viz.core.colours import usual_range
from ....viz.translators.nodes import Colouring, Look, level_bars
from ....viz.translators.pythagoras import pythagoras_tree
from ....viz.translators.treemap import treemap
from ...session.session import Session

_COUNT, _NEAR, _MOST_HITS = "Count", 8, 30


@lru_cache(maxsize=4)
def _work_tree(study: Study, size: str) -> tuple[Node, Colouring]:
    segments, names = study.corpus.segments, passage_names(study.corpus)
    paths = [
        (*_sections(segments[at].section), f"{names[at]} {segments[at].speaker}".strip())
        for at in study.segments.tolist()
    ]
    sizes = np.ones(len(paths)) if size == _COUNT else study.words[study.segments].clip(1)
    root = tree(paths, sizes, study.sure_viv)
    return root, Colouring("Viv", usual_range(study.sure_viv, (10, 97)))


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
    session: Session

    @property
    def of_work(self) -> bool:
        return self.session.state.translatorwork.hierarchy == "work"

    @cached_property
    def fields(self) -> dict[str, list[str]]:
        return facts.fields(self.session.study.admitted)

    @cached_property
    def levels(self) -> tuple[str, ...]:
        chosen = self.session.state.translatorwork.levels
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
            for name, values in _numbers(self.session.study).items()
            if name != "Year" and (values > 0).any()
        ]

    @cached_property
    def colours(self) -> list[str]:
        numbers = [name for name in _numbers(self.session.study) if name != _COUNT]
        return sorted(
            dict.fromkeys((*numbers, *self.fields)),
            key=lambda name: name not in ("Mean Eddy", "Year"),
        )

    @cached_property
    def grown(self) -> tuple[Node, Colouring, str]:
        study, work = self.session.study, self.session.state.translatorwork
        size = work.size if work.size in self.sizes else self.sizes[0]
        if self.of_work:
            return *_work_tree(study, size), size
        few_measured = len(study.versions) < 0.5 * len(study.admitted)
        usual = "Year" if few_measured and "Year" in self.colours else self.colours[0]
        colour = work.colour if work.colour in self.colours else usual
        return *_version_tree(study, self.levels, size, colour), size

    @cached_property
    def trail(self) -> list[Node]:
        """A group that is alone at the top is passed through."""
        trail = self.grown[0].trail(self.session.state.translatorwork.path)
        if len(trail) == 1 and len(trail[0].children) == 1:
            return trail[0].trail(trail[0].children[0].path)
        return trail

    @cached_property
    def hits(self) -> list[Node]:
        query = fold(self.session.state.translatorwork.search.strip(), accents=False)
        nodes = list(self.grown[0].walk())[1:] if query else ()
        return [node for node in nodes if query in fold(self._searched(node), accents=False)]

    def _searched(self, node: Node) -> str:
        if node.children or self.of_work:
            return node.name
        return " ".join([node.name, *(values[node.members[0]] for values in self.fields.values())])

    def handle(self, node: Node) -> dict[str, object]:
        study = self.session.study
        if node.children:
            return {"data_action": "drill", "data_value": list(node.path)}
        if self.of_work:
            return {"data_action": "segment", "data_value": int(study.segments[node.members[0]])}
        return self.session.marks[study.admitted[node.members[0]].id].handle

    def is_chosen(self, node: Node) -> bool:
        if self.of_work:
            return bool(self.session.row in node.members)
        return (
            not node.children
            and self.session.marks[self.session.study.admitted[node.members[0]].id].chosen
        )

    @cached_property
    def look(self) -> Look:
        found = {at for node in self.hits for at in node.members.tolist()}
        searching = bool(self.session.state.translatorwork.search.strip())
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


collection_of = lru_cache(maxsize=2)(Collection)


def figure(session: Session) -> dict[str, object]:
    collection = collection_of(session)
    draw = pythagoras_tree if session.state.translatorwork.shape == "tree" else treemap
    root, study = collection.grown[0], session.study
    return {
        "collection": collection,
        "figure": draw(collection.trail[-1], collection.look, session.views_width),
        "unsized": 0 if collection.of_work else len(study.admitted) - len(root.members),
        "members": []
        if collection.of_work
        else [study.admitted[at].id for at in collection.trail[-1].members],
    }


def bars(session: Session) -> dict[str, object]:
    collection = collection_of(session)
    node = collection.trail[-1]
    return {
        "figure": level_bars(node, collection.look, session.views_width),
        "node": node,
        "size": collection.grown[2],
    }


def outline(session: Session) -> dict[str, object]:
    collection = collection_of(session)
    return {"collection": collection, "lines": collection.outline(collection.grown[0])}
