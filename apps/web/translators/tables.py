"""The data behind the views of Translators."""

from collections.abc import Callable
from itertools import combinations

from ....textproc.dispersion import tiles
from ....textproc.tables import Cell, Table, as_cell, similarity_table
from ....textproc.translators import facts
from ....textproc.translators.groups import importance
from ..scene import Scene
from .likeness import by_tile, kinship_of


def _facts(scene: Scene) -> Table:
    versions, numbers = scene.study.admitted, facts.numbers(scene.study)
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


def _sections(scene: Scene) -> Table:
    both = (kinship_of(scene), kinship_of(scene, scene.state.translatorwork.second))
    rows: list[list[Cell]] = [
        [section, one, other, *(as_cell(float(by_tile(own)[tile, row, column])) for own in both)]
        for tile, section in enumerate(tiles(scene.study)[1])
        for (one, row), (other, column) in combinations(scene.study.columns.items(), 2)
    ]
    return Table(["section", "version", "other", both[0].method, f"and {both[1].method}"], rows)


def _speakers(scene: Scene) -> Table:
    found = importance(scene.study)
    columns = (found.names, map(len, found.rows), found.shares.tolist(), found.viv.tolist())
    return Table(
        ["speaker", "speeches", "share", "viv"], [[*row] for row in zip(*columns, strict=True)]
    )


TABLES: dict[str, Callable[[Scene], Table]] = {
    "facts": _facts,
    "likeness": lambda scene: similarity_table(scene.study, kinship_of(scene).similarity),
    "sections": _sections,
    "speakers": _speakers,
}
