"""The Spread page: where the selected words fall, as a stream and as TileBars."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....textproc.measures.thin_evidence import LEAST_PASSAGES
from ....textproc.tables.table import Cell, Table
from ....textproc.words.dispersion import (
    by_tile,
    by_year,
    ranked,
    tile_sizes,
    tiles,
    tiles_with_all,
    words_by_tile,
)
from ....viz.core.colours import DEEP_FILLS, FILLS
from ....viz.words.theme_river import stream
from ....viz.words.tile_bars import tile_bars
from ...exports.grid import as_grid
from ...views.caption_phrases import drawn_from
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, joined, lowest, over_years, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option
from .followed_word import OF_A_WORD, WordOptions, followed, need_occurrences


@dataclass(frozen=True)
class StreamOptions(WordOptions):
    through: str = option(
        "work",
        choices={"work": "The work", "years": "The years"},
        control="switch",
        kept_in="words.river",
    )


@dataclass(frozen=True)
class TileBarOptions(WordOptions):
    order: str = option(
        "year",
        "Order",
        choices={"year": "By year", "rank": "Ranked"},
        control="switch",
        tip="Ranked by the parts that have every word, and then by all occurrences",
        kept_in="words.tile_order",
    )


class _Spread(NamedTuple):
    words: list[str]  # The last is the one that is followed.
    versions: list[Version]
    sections: list[str]
    counts: np.ndarray  # words by versions by sections
    firsts: np.ndarray  # likewise, the first segment that has one
    lengths: np.ndarray  # versions by sections
    scope: str

    def table(self) -> Table:
        rows: list[list[Cell]] = [
            [
                self.words[word],
                self.versions[at].id,
                self.sections[tile],
                int(count),
                int(self.lengths[at, tile]),
            ]
            for (word, at, tile), count in np.ndenumerate(self.counts)
        ]
        return Table(["term", "version", "section", "count", "words"], rows)

    @property
    def occurrences(self) -> int:
        return int(self.counts[-1].sum())

    def grid(self) -> Table:
        rows: list[list[Cell]] = [
            [word, section, *self.counts[at, :, tile].tolist()]
            for at, word in enumerate(self.words)
            for tile, section in enumerate(self.sections)
        ]
        return Table(["Word", "Part", *(version.label for version in self.versions)], rows)

    def result(self, title: str, finding: str, figure: str, hint: str = "") -> Result:
        return Result(
            title,
            finding,
            figure,
            self.table,
            table_name="spread",
            table_notes={"term": ", ".join(self.words)},
            hint=hint,
            scope=self.scope,
            grid=as_grid(self.grid),
        )


def _spread(context: ViewContext, options: WordOptions) -> _Spread:
    selected, study = followed(context, options), context.study
    need_occurrences(selected)
    language = selected.language
    words = [word for word in selected.words if len(selected.find(word, language))]
    versions = selected.versions_in(language)
    places = [selected.found.tokens.places[version.id] for version in versions]
    found = [by_tile(study, selected.find(word, language)) for word in words]
    counts, firsts = (np.array([one[side][places] for one in found]) for side in (0, 1))
    lengths = words_by_tile(study, language)[places]
    each = zip(words, counts.sum(axis=(1, 2)).tolist(), strict=True)
    what = ", ".join(replace(selected, words=(word,)).counted_as(count) for word, count in each)
    scope = drawn_from(study, what, versions)
    return _Spread(words, versions, tiles(study)[1], counts, firsts, lengths, scope)


def _most_frequent(spread: _Spread, names: list[str], rates: np.ndarray, written: str) -> str:
    peak = highest(names, rates, written, places=1)
    return (
        f"“{spread.words[-1]}” is most frequent in {peak.names} ({peak.value:.1f} in 1,000 words)"
    )


def _peak_year(context: ViewContext, spread: _Spread, years: list[str], rates: np.ndarray) -> str:
    if not rates.any():
        return f"“{spread.words[-1]}” is in no version that has a year."
    claim = _most_frequent(spread, years, rates, "{}")
    return over_years(claim, spread.versions, spread.occurrences)


def _peak_part(context: ViewContext, spread: _Spread, parts: list[str], rates: np.ndarray) -> str:
    is_large = tile_sizes(context.study) >= LEAST_PASSAGES
    if not rates[is_large].any():
        return (
            f"“{spread.words[-1]}” occurs {counted(spread.occurrences, 'time')}, in no part "
            f"that has {LEAST_PASSAGES} passages, so none is singled out."
        )
    claim = _most_frequent(spread, parts, np.where(is_large, rates, np.nan), "part “{}”")
    claim += f", among parts of {LEAST_PASSAGES} passages or more" * (not is_large.all())
    return resting_on(claim, spread.occurrences, "occurrence")


def _stream(context: ViewContext, options: StreamOptions) -> Result:
    spread = _spread(context, options)
    if options.through == "years":
        years = [version.year for version in spread.versions]
        known, rates = by_year(years, spread.counts.sum(axis=2), spread.lengths.sum(axis=1))
        places, names = np.array(known), [str(year) for year in known]
    else:
        rates = spread.counts.sum(axis=1) / np.maximum(spread.lengths.sum(axis=0), 1)
        places, names = np.arange(len(spread.sections)), spread.sections
    if len(places) < 2 or not rates.any():
        raise HexaplaError("A stream needs two or more years, or stretches of the work.")
    bands = dict(zip(spread.words, FILLS, strict=False))
    of_peak = _peak_year if options.through == "years" else _peak_part
    return spread.result(
        f"{joined([f'“{word}”' for word in spread.words])} through the {options.through}",
        of_peak(context, spread, names, 1000 * rates[-1]),
        stream(1000 * rates, places, names, bands, "in 1,000 words", context.width),
        "For more words, type them with commas, or Shift-click them.",
    )


def _ranked(spread: _Spread) -> _Spread:
    order = ranked(spread.counts)
    return spread._replace(
        versions=[spread.versions[at] for at in order.tolist()],
        counts=spread.counts[:, order],
        firsts=spread.firsts[:, order],
        lengths=spread.lengths[order],
    )


def _first_in_rank(spread: _Spread) -> str:
    together, hits = tiles_with_all(spread.counts), spread.counts.sum(axis=(0, 2))
    words = joined([f"“{word}”" for word in spread.words])
    if not together[0]:
        return f"No version has {words} together in one part of the work."
    level = np.flatnonzero((together == together[0]) & (hits == hits[0])).tolist()
    claim = (
        f"First in rank {'are' if level[1:] else 'is'} "
        f"{joined([spread.versions[at].label for at in level])}, with {words}"
        f"{' together' * (len(spread.words) > 1)} in {together[0]} of "
        f"{counted(len(spread.sections), 'part')} and {counted(int(hits[0]), 'occurrence')} in all"
    )
    return resting_on(claim, int(hits.sum()), "occurrence")


def _most_and_least(spread: _Spread) -> str:
    labels, own = [version.label for version in spread.versions], spread.counts[-1]
    most, least = highest(labels, own.sum(axis=1)), lowest(labels, own.sum(axis=1))
    parts = f"{np.count_nonzero(own.sum(axis=0))} of {counted(len(spread.sections), 'part')}"
    claim = f"“{spread.words[-1]}” falls in {parts} of the work"
    if most.value > least.value:
        claim += f", most often in {most.names} ({most.value:,.0f})"
        claim += f" and least in {least.names} ({least.value:,.0f})"
    return resting_on(claim, spread.occurrences, "occurrence")


def _tile_bars(context: ViewContext, options: TileBarOptions) -> Result:
    spread, is_ranked = _spread(context, options), options.order == "rank"
    spread = _ranked(spread) if is_ranked else spread
    marks = [context.marks[version.id] for version in spread.versions]
    colours = dict(zip(spread.words, DEEP_FILLS, strict=False))
    figure = tile_bars(
        spread.counts, spread.firsts, spread.lengths, marks, colours, spread.sections, context.width
    )
    finding = _first_in_rank(spread) if is_ranked else _most_and_least(spread)
    return spread.result(TILE_BARS.title, finding, figure)


STREAM = View(
    "stream",
    _stream,
    StreamOptions,
    workspace="words",
    page="spread",
    title="Through the work or the years",
    help="A band is a word, as thick as it is frequent in all the ticked versions of its language "
    "(ThemeRiver). The curves pass through the values at the ticks, and only join them.",
    uses=Uses.FILTERS | Uses.WORDS,
    controls=("through",),
)
TILE_BARS = View(
    "tile bars",
    _tile_bars,
    TileBarOptions,
    workspace="words",
    page="spread",
    title="Where they fall in each version",
    help="A bar is a version, as long as its text, and cut into sections. It has a row for each "
    "word, in which a darker tile has more occurrences (Hearst’s TileBars, 1995). Click a tile to "
    "read the first.\n\nTo see who uses several words together, type them with commas and rank "
    "the versions: by the parts that have every word, and then by all the occurrences.",
    uses=OF_A_WORD,
    controls=("order",),
)
