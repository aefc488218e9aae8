"""The data behind the views of Translators."""

from collections.abc import Callable
from itertools import combinations

from ....textproc.tables.built_in_tables import Cell, Table, as_cell, similarity_table
from ....textproc.translators import facts
from ....textproc.translators.groups import importance
from ....textproc.words.dispersion import tiles
from ...session.session import Session
from .similarity_pages import by_tile, kinship_of


def _facts(session: Session) -> Table:
    versions, numbers = session.study.admitted, facts.numbers(session.study)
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


def _sections(session: Session) -> Table:
    both = (kinship_of(session), kinship_of(session, session.state.translatorwork.second))
    rows: list[list[Cell]] = [
        [section, one, other, *(as_cell(float(by_tile(own)[tile, row, column])) for own in both)]
        for tile, section in enumerate(tiles(session.study)[1])
        for (one, row), (other, column) in combinations(session.study.columns.items(), 2)
    ]
    return Table(["section", "version", "other", both[0].method, f"and {both[1].method}"], rows)


def _speakers(session: Session) -> Table:
    found = importance(session.study)
    columns = (found.names, map(len, found.rows), found.shares.tolist(), found.viv.tolist())
    return Table(
        ["speaker", "speeches", "share", "viv"], [[*row] for row in zip(*columns, strict=True)]
    )


TABLES: dict[str, Callable[[Session], Table]] = {
    "facts": _facts,
    "likeness": lambda session: similarity_table(session.study, kinship_of(session).similarity),
    "sections": _sections,
    "speakers": _speakers,
}
