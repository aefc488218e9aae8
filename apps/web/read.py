"""The Read workspace: where do the translators disagree?"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...corpus.apparatus import asides_of, speakers_of
from ...corpus.model import Role, Segment, Version
from ...corpus.words import runs_right_to_left
from ...textproc.search import matched_words
from ...viz.colours import tints, usual_range
from ...viz.overview import MARGIN, overview
from .passage import entry, passage
from .rendering import render
from .scene import Scene, work_axis
from .wording import marked_passage, marked_text

# About how many words of a long text are on the page at first, and are added by scrolling.
_WINDOW_WORDS = 900
_TABLE_WORDS = 9000
_MOST_COLUMNS = 45
_SNIPPET = 110


class Listed(NamedTuple):
    row: int
    figure: str
    snippet: Markup
    language: str


def regions(scene: Scene) -> dict[str, Markup]:
    if scene.display.layout == "columns":
        return {"overview": _overview(scene), "list": _list(scene), "columns": _columns(scene)}
    return {
        "overview": _overview(scene),
        "list": _list(scene),
        "text": _text(scene),
        "passage": passage(scene),
    }


def window_step(scene: Scene) -> int:
    """How many rows make a screenful or two."""
    words = max(float(scene.study.words.mean()), 8.0)
    if scene.display.layout == "columns":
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


def _list(scene: Scene) -> Markup:
    if scene.display.query:
        hits = _hits(scene)
        shown = list(hits)[: scene.display.listed]
        listed = [_hit(scene, row, hits[row]) for row in shown]
        return render("list.html", scene=scene, listed=listed, total=len(hits))
    ranking = scene.study.ranking
    listed = [_ranked(scene, int(row)) for row in ranking[: scene.display.listed]]
    return render("list.html", scene=scene, listed=listed, total=len(ranking))


def _ranked(scene: Scene, row: int) -> Listed:
    segment = int(scene.study.segments[row])
    versions = (scene.typical, *scene.study.versions)
    text = next(filter(None, (scene.corpus.passage(segment, one.id) for one in versions)))
    snippet = Markup.escape(text[:_SNIPPET])
    return Listed(row, f"{scene.variation[row]:.2f}", snippet, scene.study.settings.language)


def _hits(scene: Scene) -> dict[int, list[Version]]:
    """By row, the versions in which the search finds something."""
    hits: dict[int, list[Version]] = {}
    for found in scene.found.values():
        for segment, names in found.versions.items():
            row = scene.study.row(segment)
            versions = filter(
                scene.study.settings.versions.admits, map(scene.corpus.version, names)
            )
            if row is not None and (admitted := list(versions)):
                hits.setdefault(row, []).extend(admitted)
    return dict(sorted(hits.items()))


def _hit(scene: Scene, row: int, versions: list[Version]) -> Listed:
    version = scene.typical if scene.typical in versions else versions[0]
    segment = int(scene.study.segments[row])
    additions = scene.corpus.alignments[version.id].additions_at.get(segment, ())
    texts = [scene.corpus.passage(segment, version.id)]
    texts += [version.text(addition.spans) for addition in additions]
    pieces = scene.desk.tokens(version.language).splitters[version.id].pieces(" ".join(texts))
    first = min(matched_words(pieces[1::2], scene.found[version.language].phrase), default=0)
    start = max(first - 3, 0)
    snippet = ("…" if start else "") + "".join(pieces[2 * start + 1 : 2 * first + 40])
    figure = version.label if len(versions) == 1 else f"{len(versions)} versions"
    return Listed(row, figure, marked_text(scene, snippet, version), version.language)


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
        directions = asides_of(version, spans, Role.STAGE)
        speaker = " and ".join(speakers_of(version, spans)) or segment.speaker
        lines.append(
            {
                "number": number,
                "segment": segment,
                "label": _short_label(segment),
                "heading": before is None or before.section != segment.section,
                "speaker": speaker if new_speaker else "",
                "breaks": opens_block or "\n" in text or corpus.unit == "line" or new_speaker,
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


def _short_label(segment: Segment) -> str:
    """The id without what the section's heading already says."""
    return segment.id.removeprefix(segment.section_label).lstrip(" .:") or segment.id


def _column_versions(scene: Scene) -> list[Version]:
    """The base, then the chosen versions, then the others of the language."""
    corpus = scene.corpus
    names = [corpus.base_id, *scene.selection.versions, *scene.study.columns]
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
