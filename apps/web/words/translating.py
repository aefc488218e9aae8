"""The Renderings page."""

import numpy as np

from ....corpus.model import Version
from ....textproc.dispersion import by_year
from ....textproc.renderings import Place, Renderings
from ....viz.colours import FILLS
from ....viz.rendering_bars import Bar, rendering_bars
from ....viz.stream import stream
from ..scene import Scene
from .inquiry import Inquiry

_NEEDS_YEARS = "This needs versions of two or more years in one language. Set them in Corpus."


def _colours(found: Renderings) -> dict[str, dict[str, str]]:
    """By language, for its commonest renderings."""
    languages = {version.language for version in found.versions}
    return {one: dict(zip(found.commonest(one), FILLS, strict=False)) for one in languages}


def _having(found: Renderings) -> list[Version]:
    return [version for version in found.versions if found.counts[version.id]]


def shares(scene: Scene) -> dict[str, object]:
    found = scene.inquiry.renderings
    if not _having(found):
        return {
            "found": found,
            "excuse": "No other version has text of its own for these passages.",
        }
    colours = _colours(found)
    bars = [
        Bar(
            scene.marks[one.id],
            one.year,
            found.counts[one.id],
            found.consistency(one.id),
            colours[one.language],
        )
        for one in _having(found)
    ]
    return {
        "found": found,
        "figure": rendering_bars(bars, scene.views_width),
        "finding": _first_use(scene.inquiry) if found.reverse else "",
    }


def _first_use(inquiry: Inquiry) -> str:
    peers, found = inquiry.versions_in(inquiry.language), inquiry.found
    names = {found.tokens.versions[at] for at in found.versions.tolist()}
    dated = {one.label: one.year for one in peers if one.id in names and one.year is not None}
    if len(peers) < 2 or not dated:
        return ""
    year = min(dated.values())
    firsts = " and ".join(label for label in dated if dated[label] == year)
    firsts += "" if str(year) in firsts else f" ({year})"
    among = "" if len(dated) == len(names) else ", of those with a year,"
    versions = f"{len(names)} of {len(peers)} versions"
    return f"“{inquiry.word}” is in {versions}, and first{among} in {firsts}."


def table(scene: Scene) -> dict[str, object]:
    found = scene.inquiry.renderings
    versions = sorted(_having(found), key=lambda version: not scene.marks[version.id].chosen)
    return {
        "found": found,
        "versions": versions,
        "colours": _colours(found),
        "places": found.places[: scene.wordwork.listed],
    }


def years(scene: Scene) -> dict[str, object] | None:
    found = scene.inquiry.renderings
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
            values, np.array(known), names, bands, "% of occurrences", scene.views_width
        )
    }


def correcting(scene: Scene) -> dict[str, object]:
    """The chosen occurrence's passage as words to press, if it is one of the base."""
    chosen = scene.selection.occurrence
    if chosen is None or scene.wordwork.view != "renderings" or chosen[0] != scene.segment:
        return {}
    if not scene.inquiry.is_linked:
        return {}
    segment, number, name = chosen
    cell = scene.inquiry.renderings.cells.get((Place(segment, number), name))
    if cell is None or not cell.base_places:
        return {}
    corpus, version = scene.corpus, scene.corpus.version(name)
    base_words = scene.desk.tokens(corpus.base.language).words(corpus.base_id, segment)
    links = scene.desk.counterparts(version.language).of_passage(name, segment) or []
    return {
        "version": version,
        "sources": [(at, base_words[at], links[at]) for at in cell.base_places],
        "pieces": scene.desk.tokens(version.language)
        .splitters[name]
        .pieces(corpus.passage(segment, name)),
    }
