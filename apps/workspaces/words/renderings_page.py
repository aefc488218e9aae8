"""The Renderings page: what stands for a word in each version, and the correcting of that."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ....corpus.errors import HexaplaError
from ....corpus.languages.language_codes import language_name
from ....corpus.model import Corpus, Version
from ....corpus.passages.passage_names import passage_names
from ....textproc.tables import measure_tables
from ....textproc.tables.table import Cell, Table, with_references
from ....textproc.words.dispersion import by_year
from ....textproc.words.renderings import Place, Renderings
from ....viz.core.colours import FILLS
from ....viz.words.rendering_bars import Bar, rendering_bars
from ....viz.words.theme_river import stream
from ...exports.grid import as_grid
from ...session.selected_words import SelectedWords
from ...session.session import Session
from ...views.background import PendingError
from ...views.caption_phrases import drawn_from
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, over_years, resting_on
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from ..common.marked_text import selected_places
from .followed_word import OF_A_WORD, WordOptions, followed, words_of

_SIGNS = "A question mark is an unsure link, and a dash means that no word was found."
_NEEDS_YEARS = "This needs versions of two or more years in one language. Set them in Corpus."


def _is_on_both_sides(context: ViewContext, options: WordOptions) -> bool:
    corpus = context.corpus
    return words_of(context, options).in_base and len(corpus.languages[corpus.base.language]) > 1


@dataclass(frozen=True)
class RenderingOptions(WordOptions):
    reverse: bool = option(
        False,
        offered={False: "The base’s word", True: "The translators’ word"},
        control="switch",
        needs=Need("a word of the base, and translations in its language", _is_on_both_sides),
        kept_in="words.reverse",
    )


@dataclass(frozen=True)
class OccurrenceOptions(RenderingOptions):
    listed: int = option(40, page_only=True, kept_in="words.listed")


def _linked(context: ViewContext, options: RenderingOptions) -> SelectedWords:
    words = followed(context, options)
    if not context.wait and not words.is_linked:
        raise PendingError
    return words


def _colours(found: Renderings) -> dict[str, dict[str, str]]:
    """By language, for its commonest renderings."""
    languages = {version.language for version in found.versions}
    return {one: dict(zip(found.commonest(one), FILLS, strict=False)) for one in languages}


def _having(found: Renderings) -> list[Version]:
    return [version for version in found.versions if found.counts[version.id]]


def _main_language(found: Renderings) -> tuple[str, list[Version]]:
    """The one in which most versions have the word, and those versions."""
    languages = [version.language for version in _having(found)]
    language = max(languages, key=languages.count, default="")
    return language, [version for version in _having(found) if version.language == language]


def _occurrences_table(corpus: Corpus, found: Renderings) -> Table:
    rows: list[list[Cell]] = [
        [
            corpus.segments[place.segment].id,
            version.id,
            version.year,
            cell.label or None,
            cell.written or None,
            int(cell.unsure),
        ]
        for place in found.places
        for version in found.versions
        if (cell := found.cells.get((place, version.id)))
    ]
    columns = ["segment", "version", "year", "rendering", "written", "unsure"]
    return with_references(corpus, Table(columns, rows))


def _occurrences_grid(corpus: Corpus, found: Renderings, versions: list[Version]) -> Table:
    def written(place: Place, version: Version) -> Cell:
        cell = found.cells.get((place, version.id))
        return cell and (cell.written or "–") + "?" * cell.unsure

    names = passage_names(corpus)
    rows: list[list[Cell]] = [
        [names[place.segment], *(written(place, version) for version in versions)]
        for place in found.places
    ]
    return Table(["Passage", *(version.label for version in versions)], rows)


def _counts_grid(found: Renderings) -> Table:
    versions = _having(found)
    unsure = {version.id: found.unsure(version.id) for version in versions}

    def written(label: str, name: str) -> Cell:
        count, doubted = found.counts[name][label], unsure[name][label]
        return f"{count} ({doubted} unsure)" if label and doubted else count or None

    languages = dict.fromkeys(version.language for version in versions)
    labels = dict.fromkeys(label for one in languages for label in found.commonest(one))
    labels |= {"": None} if any(found.counts[name][""] for name in unsure) else {}
    rows: list[list[Cell]] = [
        [label or "(no word found)", *(written(label, name) for name in unsure)] for label in labels
    ]
    shares = (found.consistency(name) for name in unsure)
    rows.append(["Times", *(found.counts[name].total() for name in unsure)])
    rows.append(["Consistency", *(None if one is None else f"{one:.0%}" for one in shares)])
    heading = "In the base" if found.reverse else "Rendering"
    return Table([heading, *(version.label for version in versions)], rows)


def _scope(context: ViewContext, words: SelectedWords, versions: list[Version]) -> str:
    found, names = words.renderings, {version.id for version in versions}
    cells = [place for place, name in found.cells if name in names]
    what = words.counted_as(len(cells if found.reverse else set(cells)))
    what += "" if found.reverse else " in the base, and what stands for them"
    merged = " Old spellings are merged." * context.study.settings.terms.spelling
    return drawn_from(context.study, what, versions) + merged


def _uses_table(found: Renderings) -> Table:
    """Of a translators' word. The versions that lack it are listed too."""
    rows: list[list[Cell]] = []
    for version in found.versions:
        counts = found.counts[version.id]
        behind = ", ".join(f"{word} ({count})" for word, count in counts.most_common() if word)
        rows.append([version.id, version.year, counts.total(), behind or None])
    return Table(["version", "year", "count", "in the base"], rows)


def _first_use(words: SelectedWords) -> str:
    peers, found = words.versions_in(words.language), words.found
    names = {found.tokens.versions[at] for at in found.versions.tolist()}
    dated = {one.label: one.year for one in peers if one.id in names and one.year is not None}
    if len(peers) < 2 or not dated:
        return ""
    year = min(dated.values())
    firsts = " and ".join(label for label in dated if dated[label] == year)
    firsts += "" if str(year) in firsts else f" ({year})"
    among = "" if len(dated) == len(names) else ", of those with a year,"
    versions = f"{len(names)} of {len(peers)} versions"
    return f"“{words.word}” is in {versions}, and first{among} in {firsts}."


def _commonest(words: SelectedWords) -> str:
    found = words.renderings
    language, versions = _main_language(found)
    counts = sum((found.counts[version.id] for version in versions), Counter())
    total, named = counts.total(), {label: count for label, count in counts.items() if label}
    if not named:
        return f"No word was found that goes with “{words.word}”."
    first = highest(list(named), np.array(list(named.values())), "“{}”")
    claim = f"In {language_name(language)}, “{words.word}” most often becomes {first.names}"
    if found.reverse:
        claim = f"Behind “{words.word}” the base most often has {first.names}"
    claim += f" ({first.value:,.0f} of {counted(total, 'time')})"
    names = {version.id for version in versions}
    unsure = sum(cell.unsure for (_, name), cell in found.cells.items() if name in names)
    if 2 * unsure > total:
        return f"{claim}; as most of the links are unsure, that is weak evidence."
    return resting_on(claim, len(found.places), "occurrence")


def _renderings(context: ViewContext, options: RenderingOptions) -> Result:
    words = _linked(context, options)
    found, colours = words.renderings, _colours(words.renderings)
    if not _having(found):
        raise HexaplaError("No other version has text of its own for these passages.")
    bars = [
        Bar(
            context.marks[one.id],
            one.year,
            language_name(context.corpus.base.language if found.reverse else one.language),
            found.counts[one.id],
            found.unsure(one.id),
            found.consistency(one.id),
            colours[one.language],
        )
        for one in _having(found)
    ]
    figure, asked = rendering_bars(bars, context.width), {"term": words.word}
    scope = _scope(context, words, _having(found))
    scope += " Consistency is the share of a version’s commonest rendering."
    printed: dict[str, Any] = {
        "table_notes": asked,
        "scope": scope,
        "grid": as_grid(_counts_grid, found),
    }
    if found.reverse:
        title, finding = f"What lies behind “{words.word}”", _first_use(words) or _commonest(words)
        table = partial(_uses_table, found)
        return Result(title, finding, figure, table, table_name="uses", **printed)
    return Result(
        f"How each version renders “{words.word}”",
        _commonest(words),
        figure,
        partial(
            measure_tables.renderings, context.study, term=words.word, all_forms=options.all_forms
        ),
        **printed,
    )


def _occurrences(context: ViewContext, options: OccurrenceOptions) -> Result:
    words = _linked(context, options)
    found = words.renderings
    unsure = sum(cell.unsure for cell in found.cells.values())
    versions = sorted(_having(found), key=lambda one: not context.marks[one.id].chosen)
    return Result(
        OCCURRENCES.title,
        f"“{words.word}” has {counted(len(found.cells), 'link')} at "
        f"{counted(len(found.places), 'place')}, {unsure:,} of them unsure.",
        table=partial(_occurrences_table, context.corpus, found),
        table_notes={"term": words.word},
        scope=_scope(context, words, versions),
        grid=as_grid(_occurrences_grid, context.corpus, found, versions, key=_SIGNS),
        details={
            "found": found,
            "versions": versions,
            "colours": _colours(found),
            "places": found.places[: options.listed],
        },
    )


def _then_and_now(bands: list[str], shares: np.ndarray, years: list[int]) -> str:
    """A claim about the first year and the last. `shares` is bands by years."""
    then, now = (
        highest(bands, own, "“{}”").names if own.any() else "none" for own in shares.T[[0, -1]]
    )
    if then == now:
        return f"The commonest of these is {then} both in {years[0]} and in {years[-1]}"
    return f"The commonest of these is {then} in {years[0]}, and {now} in {years[-1]}"


def _by_year(context: ViewContext, options: RenderingOptions) -> Result:
    words = _linked(context, options)
    found = words.renderings
    language, versions = _main_language(found)
    bands = _colours(found).get(language, {})
    dated = len({version.year for version in versions} - {None})
    if found.reverse and (dated < 3 or len(bands) < 2):
        raise LeftOutError(
            "A translators’ word has a history only if versions of three or more years use it, "
            "and for more than one word of the base."
        )
    if not bands or dated < 2:
        raise LeftOutError(_NEEDS_YEARS)
    counts = np.array([[found.counts[one.id][label] for one in versions] for label in bands])
    totals = np.array([found.counts[one.id].total() for one in versions])
    years, shares = by_year([version.year for version in versions], 100 * counts, totals)
    names = [str(year) for year in years]
    return Result(
        f"“{words.word}” through the years",
        over_years(_then_and_now(list(bands), shares, years), versions, len(found.places)),
        stream(shares, np.array(years), names, bands, "% of occurrences", context.width),
        partial(_occurrences_table, context.corpus, found),
        table_name="occurrences",
        table_notes={"term": words.word},
        scope=_scope(context, words, [one for one in versions if one.year is not None])
        + " Rarer renderings are left out.",
        grid=as_grid(_occurrences_grid, context.corpus, found, versions, key=_SIGNS),
    )


def linked_places(session: Session, segment: int, version: Version) -> dict[int, str]:
    """The open passage is marked on both sides of the word's links."""
    if not session.selection.words or not session.selected_words.is_linked:
        return selected_places(session, segment, version)
    linked = session.selected_words.linked_places(segment, version)
    return {at: "guessed" if unsure else "picked" for at, unsure in linked.items()}


def correcting(session: Session) -> dict[str, object]:
    """The chosen occurrence's passage as words to press, if it is one of the base."""
    chosen = session.selection.occurrence
    if chosen is None or session.state.page != "renderings" or chosen[0] != session.segment:
        return {}
    if not session.selected_words.is_linked:
        return {}
    segment, number, name = chosen
    cell = session.selected_words.renderings.cells.get((Place(segment, number), name))
    if cell is None or not cell.base_places:
        return {}
    corpus, version = session.corpus, session.corpus.version(name)
    base_words = session.studies.tokens(corpus.base.language).words(corpus.base_id, segment)
    links = session.studies.counterparts(version.language).of_passage(name, segment) or []
    return {
        "version": version,
        "sources": [(at, base_words[at], links[at]) for at in cell.base_places],
        "pieces": session.studies.tokens(version.language)
        .splitters[name]
        .pieces(corpus.passage(segment, name)),
    }


RENDERINGS = View(
    "renderings",
    _renderings,
    RenderingOptions,
    workspace="words",
    page="renderings",
    help="A bar is a version, divided by how often it has each rendering. The inflections of one "
    "word count together. Rare renderings are grey, and white means that no word was found for "
    "it. The pale, dashed end of a block is the share of its links that are unsure. "
    "Consistency is the share of a version’s commonest rendering.\n\n"
    "The links between words are learnt from this corpus alone. They are surer for common words, "
    "for close translations, and where a language has many versions. Check them in the table "
    "below before you quote them.",
    uses=OF_A_WORD | Uses.SPELLING,
    controls=("reverse",),
)
OCCURRENCES = View(
    "occurrences",
    _occurrences,
    OccurrenceOptions,
    workspace="words",
    page="renderings",
    title="Each occurrence",
    help="A row is an occurrence and a column a version. Click a cell to see it in its passage, "
    "and to correct it. A hatched cell with a question mark is unsure, a dash means that no word "
    "was found, and an empty cell that the version has no text of its own there.",
    uses=Uses.FILTERS | Uses.WORDS | Uses.SPELLING,
    controls=(),
    template="words/occurrences.html",
)
RENDERINGS_BY_YEAR = View(
    "renderings by year",
    _by_year,
    RenderingOptions,
    workspace="words",
    page="renderings",
    title="Through the years",
    help="A band is a rendering, as thick as its share of the occurrences in the versions of each "
    "year. The ticks are the years that have a version. The curves between them only join those, "
    "and are no evidence. Fewer than six years get a column each.",
    uses=Uses.FILTERS | Uses.WORDS | Uses.SPELLING,
    controls=(),
)
