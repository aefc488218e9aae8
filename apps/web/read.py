"""The Read workspace: where do the translators disagree?"""

import re
from functools import lru_cache

import numpy as np
from markupsafe import Markup

from ...corpus.apparatus import asides_of, speakers_of
from ...corpus.model import Corpus, Role, Version
from ...corpus.passage_names import ordinals
from ...corpus.references import references_of
from ...corpus.verse_lines import line_numbers
from ...corpus.words import runs_right_to_left
from ...viz.colours import tints, usual_range
from ...viz.overview import MARGIN, overview
from .lineation import lineated
from .passage import entry, passage
from .passage_list import passage_list
from .rendering import render
from .scene import Scene, work_axis
from .wording import marked_passage

# About how many words of a long text are on the page at first, and are added by scrolling.
_WINDOW_WORDS = 900
_TABLE_WORDS = 9000
_MOST_COLUMNS = 45
_FEW_VERSIONS = 6


def regions(scene: Scene) -> dict[str, Markup]:
    if scene.in_columns:
        return {
            "overview": _overview(scene),
            "list": passage_list(scene),
            "columns": _columns(scene),
        }
    return {
        "overview": _overview(scene),
        "list": passage_list(scene),
        "text": _text(scene),
        "passage": passage(scene),
    }


def window_step(scene: Scene) -> int:
    """How many rows make a screenful or two."""
    words = max(float(scene.study.words.mean()), 8.0)
    if scene.in_columns:
        return int(np.clip(_TABLE_WORDS / words / len(_column_versions(scene)), 4, 30))
    return int(np.clip(_WINDOW_WORDS / words, 8, 80))


def window(scene: Scene) -> range:
    """The rows on the page: those scrolled to, or else those about the open passage."""
    assert scene.row is not None
    step = window_step(scene)
    start, end = scene.display.window or (scene.row - step // 2, scene.row + step)
    return range(max(start, 0), min(end, len(scene.study.segments)))


def _backgrounds(scene: Scene) -> list[str | None]:
    """A background for each row of the window."""
    low, high = usual_range(scene.variation)
    shares = ((scene.variation[window(scene)] - low) / (high - low)).clip(0, 1)
    return tints(shares)


def _overview(scene: Scene) -> Markup:
    figure = None
    if not scene.obstacle:
        width = scene.width - MARGIN - 46
        axis = work_axis(scene.study, MARGIN, width)
        figure = overview(axis, scene.variation, scene.row, scene.measure_name)
    return render("overview.html", scene=scene, figure=figure)


def _text(scene: Scene) -> Markup:
    corpus = scene.corpus
    version = corpus.version(scene.display.text or corpus.base_id)
    links = corpus.alignments[version.id].links
    lines, before = [], None
    for row, colour in zip(window(scene), _backgrounds(scene), strict=True):
        number = int(scene.study.segments[row])
        segment, spans = corpus.segments[number], links[number].spans
        opens_block = bool(spans) and spans[0].start == 0 and not version.blocks[spans[0].block].key
        new_speaker = segment.speaker and (before is None or before.speaker != segment.speaker)
        text = marked_passage(scene, number, version, compare=False)
        verse = line_numbers(version, spans)
        breaks = opens_block or "\n" in text or corpus.unit == "line" or new_speaker
        if verse:
            asked = scene.asked_lines(number, version)
            text = lineated(text, verse, asked, number_first=bool(new_speaker) or before is None)
            breaks = verse[0].whole
        directions = asides_of(version, spans, Role.STAGE)
        speaker = " and ".join(speakers_of(version, spans)) or segment.speaker
        lines.append(
            {
                "number": number,
                "segment": segment,
                "label": "" if verse and version is corpus.base else _short_label(corpus, number),
                "heading": before is None or before.section != segment.section,
                "speaker": speaker if new_speaker else "",
                "breaks": breaks,
                "tight": corpus.unit == "line" or (bool(verse) and not opens_block),
                "verse": bool(verse),
                "lacking": number in scene.desk.not_selected(version.id),
                "text": text,
                "before": [version.blocks[one.block].text for one in directions if one.leads],
                "after": [version.blocks[one.block].text for one in directions if not one.leads],
                "noted": bool(asides_of(version, spans, Role.NOTE)),
                "tint": colour,
                "value": scene.variation[row],
            }
        )
        before = segment
    low, high = usual_range(scene.variation)
    scale = tints(np.linspace(0, 1, 8))
    values = {"version": version, "lines": lines, "scale": scale, "low": low, "high": high}
    direction = _direction(version)
    return render("text.html", scene=scene, window=window(scene), direction=direction, **values)


@lru_cache(maxsize=8)
def _direction(version: Version) -> str:
    return "rtl" if runs_right_to_left(version.sample(600)) else "ltr"


def _short_label(corpus: Corpus, segment: int) -> str:
    """The reference without what the section's heading already says, or else the ordinal."""
    reference, section = references_of(corpus)[segment], corpus.segments[segment].section_label
    if reference == section:
        return str(ordinals(corpus)[segment] or "")
    inner = re.fullmatch(rf"{re.escape(section)}[ .:,]+(.+)", reference)
    label = inner[1] if inner else reference
    return label if ordinals(corpus)[segment] <= 1 else ""


def _column_versions(scene: Scene) -> list[Version]:
    """The base, then the chosen versions, then the others of the language, or all if few."""
    corpus = scene.corpus
    names = [corpus.base_id, *scene.selection.versions, *scene.study.columns]
    if len(corpus.versions) <= _FEW_VERSIONS:
        names += [version.id for version in scene.study.admitted]
    return [corpus.version(name) for name in dict.fromkeys(names)][:_MOST_COLUMNS]


def _columns(scene: Scene) -> Markup:
    versions = _column_versions(scene)
    numbers = scene.study.segments[window(scene)].tolist()
    rows = [
        (number, colour, [entry(scene, number, version) for version in versions])
        for number, colour in zip(numbers, _backgrounds(scene), strict=True)
    ]
    left_out = len(set(scene.study.columns) - {version.id for version in versions})
    values = {"versions": versions, "rows": rows, "left_out": left_out}
    return render("columns.html", scene=scene, window=window(scene), **values)
