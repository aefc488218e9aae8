"""A row for each hit, with a cell for each version. The page and the Word table both show it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from .....corpus.languages.words import runs_right_to_left, visible
from .....corpus.model import Layout, Version
from .....corpus.passages.places import lines_of
from .....textproc.study.study import Studies
from .....textproc.words.concordance.hit_renderings import Answer, answer_in, pieces_in, wording
from .....textproc.words.concordance.hits import Search
from .....textproc.words.concordance.passage_words import Hit, characters, hit_reference
from .....textproc.words.concordance.query_matches import matches_among
from ....exports.grid import Grid, Run, Style, Text, styled

_CONTEXT_WORDS, _AROUND_ASKED = 5, 1
_LINE_WORDS = 9
# With more versions than this, a printed cell has the word above its context.
_MOST_SIDE_BY_SIDE = 3
NO_WORD = "—"


class Cell(NamedTuple):
    version: Version
    word: str  # empty if none was found, or the links are not yet learnt
    unsure: bool
    runs: list[Run]  # its context
    span: tuple[int, int] | None = None  # of the word, in the passage
    absence: str = ""  # why it has no text


class Row(NamedTuple):
    hit: Hit
    reference: str
    before: list[Run]
    own: str
    after: list[Run]
    cells: list[Cell]


@dataclass(frozen=True)
class RowMaker:
    studies: Studies
    search: Search
    beside: list[Version]
    is_linked: bool

    @cached_property
    def _verse(self) -> set[str]:
        versions = (*map(self.studies.corpus.version, self.search.versions), *self.beside)
        running = (one for one in versions if one.layout is Layout.RUNNING)
        return {one.id for one in running if lines_of(one).is_verse}

    def row(self, hit: Hit, reach: int = _LINE_WORDS) -> Row:
        pieces, (start, end) = hit.pieces, (hit.places.start, hit.places.stop)
        styles = self._asked(hit.version, pieces, near=True)
        first = 2 * (start - reach) + 1 if start > reach else 0
        last = 2 * (end + reach) if end + reach < len(pieces) // 2 else len(pieces)
        before, own, after = (
            self._runs(hit.version, pieces, one, styles)
            for one in (
                range(first, 2 * start + 1),
                range(2 * start + 1, 2 * end),
                range(2 * end, last),
            )
        )
        return Row(
            hit,
            hit_reference(self.studies.corpus, hit),
            [("…\xa0", ""), *before] if first else before,
            "".join(text for text, _ in own),
            [*after, ("\xa0…", "")] if last < len(pieces) else after,
            [self._cell(hit, version) for version in self.beside],
        )

    def _asked(self, version: Version, pieces: list[str], *, near: bool) -> dict[int, Style]:
        queries = [one.query for one in self.search.conditions if one.version == version.id]
        queries += [self.search.near] if near and self.search.near else []
        tokens = self.studies.tokens(version.language)
        places = (at for query in queries for at in matches_among(tokens, pieces[1::2], query))
        return dict.fromkeys(places, "underlined")

    def _cell(self, hit: Hit, version: Version) -> Cell:
        is_own = version is hit.version
        if hit.is_added and not is_own:
            return Cell(version, "", False, [], absence="no counterpart")
        pieces = hit.pieces if is_own else pieces_in(self.studies, version, hit.segment)
        if not (count := len(pieces) // 2):
            is_outside = hit.segment in self.studies.not_selected(version.id)
            absence = "not in this selection" if is_outside else "no text for this passage"
            return Cell(version, "", False, [], absence=absence)
        is_known = self.is_linked or is_own
        answer = answer_in(self.studies, hit, version) if is_known else Answer((), unsure=True)
        guess = count * (2 * hit.places.start + 1) // (len(hit.pieces) - 1)
        centres = answer.places or (guess if answer.near is None else answer.near,)
        styles = self._asked(version, pieces, near=False)
        shown = _around(centres, _CONTEXT_WORDS, count) | _around(styles, _AROUND_ASKED, count)
        styles |= dict.fromkeys(answer.places, "unsure" if answer.unsure else "strong")
        span = characters(pieces, centres[0], centres[-1]) if answer.places else None
        runs = self._excerpt(version, pieces, shown, styles)
        return Cell(version, visible(wording(pieces, answer.places)), answer.unsure, runs, span)

    def _excerpt(
        self, version: Version, pieces: list[str], shown: set[int], styles: Mapping[int, Style]
    ) -> list[Run]:
        runs: list[Run] = []
        count = len(pieces) // 2
        for is_shown, group in groupby(range(count), shown.__contains__):
            places = list(group)
            if is_shown:
                first = 2 * places[0] + 1 if places[0] else 0
                last = 2 * places[-1] + 2 + (places[-1] == count - 1)
                runs += self._runs(version, pieces, range(first, last), styles)
            else:
                runs.append(("\xa0" * bool(runs) + "…" + " " * (places[-1] < count - 1), ""))
        return runs

    def _runs(
        self, version: Version, pieces: list[str], kept: range, styles: Mapping[int, Style]
    ) -> list[Run]:
        """A gap has the style that the words on both its sides have."""

        def style(at: int) -> Style:
            before = styles.get((at - 1) // 2, "")
            return before if before == styles.get(at // 2, "") else ""

        line_end = " / " if version.id in self._verse else " "
        return [
            (visible("".join(pieces[at] for at in run)).replace("\n", line_end), own)
            for own, run in groupby(kept, style)
        ]


def _around(places: Iterable[int], reach: int, count: int) -> set[int]:
    """Dots never stand for a single word."""
    shown = {at + step for at in places for step in range(-reach, reach + 1)}
    return shown | {at for at, by in ((0, 1), (count - 1, count - 2)) if by in shown}


def is_leftward(rows: list[Row]) -> bool:
    return bool(rows) and runs_right_to_left(rows[0].own)


def printed(maker: RowMaker, hits: Iterable[Hit], heading: str, more: str) -> Grid:
    """`heading` stands over the hits, and `more` ends the key."""
    rows = [maker.row(hit, _CONTEXT_WORDS) for hit in hits]
    is_mixed = len({row.hit.version.id for row in rows}) > 1
    is_stacked = len(maker.beside) > _MOST_SIDE_BY_SIDE
    headings = [styled(name) for name in ("Reference", *["Version"] * is_mixed, heading)]
    fixed = len(headings)
    for version in maker.beside:
        headings += [styled(version.label), *[styled()] * (not is_stacked)]
    body = [
        [
            styled(row.reference),
            *[styled(row.hit.version.label)] * is_mixed,
            styled(*row.before, (row.own, "strong"), *row.after, language=row.hit.version.language),
            *(text for cell in row.cells for text in _printed_cell(cell, is_stacked)),
        ]
        for row in rows
    ]
    return Grid(headings, body, " ".join(filter(None, [_key(rows), more])), fixed)


def _printed_cell(cell: Cell, is_stacked: bool) -> list[Text]:
    style: Style = "" if not cell.word else "unsure" if cell.unsure else "strong"
    word: list[Run] = [] if cell.absence else [(cell.word or NO_WORD, style)]
    context: list[Run] = [(cell.absence, "faint")] if cell.absence else cell.runs
    parts = [[*word, *["\n"] * len(word), *context]] if is_stacked else [word, context]
    return [styled(*runs, language=cell.version.language) for runs in parts]


def _key(rows: list[Row]) -> str:
    """Only of the signs that this table has."""
    cells = [cell for row in rows for cell in row.cells if not cell.absence]
    runs = [run for row in rows for run in (*row.before, *row.after)]
    runs += [run for cell in cells for run in cell.runs]
    signs = {
        "Bold type marks the word": True,
        " and its rendering": bool(cells),
        "; italics, a rendering that is unsure and may be wrong": any(
            one.word and one.unsure for one in cells
        ),
        "; a dash, that no rendering was found": any(not one.word for one in cells),
        "; a solid line, a further word that was asked about": any(
            style == "underlined" for _, style in runs
        ),
        "; a slash, the end of a line": any(" / " in text for text, _ in runs),
    }
    return "".join(sign for sign, is_used in signs.items() if is_used) + "."
