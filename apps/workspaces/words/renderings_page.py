"""The Renderings page."""

import numpy as np

from ....corpus.model import Version
from ....textproc.words.dispersion import by_year
from ....textproc.words.renderings import Place, Renderings
from ....viz.core.colours import FILLS
from ....viz.words.rendering_bars import Bar, rendering_bars
from ....viz.words.theme_river import stream
from ...session.selected_words import SelectedWords
from ...session.session import Session

_NEEDS_YEARS = "This needs versions of two or more years in one language. Set them in Corpus."


def _colours(found: Renderings) -> dict[str, dict[str, str]]:
    """By language, for its commonest renderings."""
    languages = {version.language for version in found.versions}
    return {one: dict(zip(found.commonest(one), FILLS, strict=False)) for one in languages}


def _having(found: Renderings) -> list[Version]:
    return [version for version in found.versions if found.counts[version.id]]


def shares(session: Session) -> dict[str, object]:
    found = session.selected_words.renderings
    if not _having(found):
        return {
            "found": found,
            "excuse": "No other version has text of its own for these passages.",
        }
    colours = _colours(found)
    bars = [
        Bar(
            session.marks[one.id],
            one.year,
            found.counts[one.id],
            found.consistency(one.id),
            colours[one.language],
        )
        for one in _having(found)
    ]
    return {
        "found": found,
        "figure": rendering_bars(bars, session.views_width),
        "finding": _first_use(session.selected_words) if found.reverse else "",
    }


def _first_use(selected_words: SelectedWords) -> str:
    peers, found = selected_words.versions_in(selected_words.language), selected_words.found
    names = {found.tokens.versions[at] for at in found.versions.tolist()}
    dated = {one.label: one.year for one in peers if one.id in names and one.year is not None}
    if len(peers) < 2 or not dated:
        return ""
    year = min(dated.values())
    firsts = " and ".join(label for label in dated if dated[label] == year)
    firsts += "" if str(year) in firsts else f" ({year})"
    among = "" if len(dated) == len(names) else ", of those with a year,"
    versions = f"{len(names)} of {len(peers)} versions"
    return f"“{selected_words.word}” is in {versions}, and first{among} in {firsts}."


def table(session: Session) -> dict[str, object]:
    found = session.selected_words.renderings
    versions = sorted(_having(found), key=lambda version: not session.marks[version.id].chosen)
    return {
        "found": found,
        "versions": versions,
        "colours": _colours(found),
        "places": found.places[: session.wordwork.listed],
    }


def years(session: Session) -> dict[str, object] | None:
    found = session.selected_words.renderings
    languages = [version.language for version in _having(found)]
    language = max(languages, key=languages.count, default="")
    versions = [version for version in _having(found) if version.language == language]
    bands = _colours(found).get(language, {})
    dated = len({version.year for version in versions} - {None})
    # A translators' word that always stands for the same has no history.
    if found.reverse and (dated < 3 or len(bands) < 2):
        return None
    if not bands or dated < 2:
        return {"excuse": _NEEDS_YEARS}
    counts = np.array([[found.counts[one.id][label] for one in versions] for label in bands])
    totals = np.array([found.counts[one.id].total() for one in versions])
    known, values = by_year([version.year for version in versions], 100 * counts, totals)
    names = [str(year) for year in known]
    return {
        "figure": stream(
            values, np.array(known), names, bands, "% of occurrences", session.views_width
        )
    }


def correcting(session: Session) -> dict[str, object]:
    """The chosen occurrence's passage as words to press, if it is one of the base."""
    chosen = session.selection.occurrence
    if chosen is None or session.wordwork.view != "renderings" or chosen[0] != session.segment:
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
