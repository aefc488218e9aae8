"""The Read workspace: where do the translators disagree?"""

import re
from functools import lru_cache

import numpy as np
from markupsafe import Markup

from ....corpus.languages.words import runs_right_to_left
from ....corpus.model import Corpus, Role, Version
from ....corpus.passages.apparatus import asides_of, speakers_of
from ....corpus.passages.line_numbers import line_numbers
from ....corpus.passages.passage_names import ordinals
from ....corpus.passages.references import references_of
from ....viz.core.colours import tints, usual_range
from ....viz.read.overview import MARGIN, overview
from ...session.session import Session, work_axis
from ...templating import render
from ..common.marked_text import marked_passage
from ..common.passage import entry, passage
from ..common.verse_lines import lineated
from .passage_list import passage_list

# About how many words of a long text are on the page at first, and are added by scrolling.
_WINDOW_WORDS = 900
_TABLE_WORDS = 9000
_MOST_COLUMNS = 45
_FEW_VERSIONS = 6


def regions(session: Session) -> dict[str, Markup]:
    if session.in_columns:
        return {
            "overview": _overview(session),
            "list": passage_list(session),
            "columns": _columns(session),
        }
    return {
        "overview": _overview(session),
        "list": passage_list(session),
        "text": _text(session),
        "passage": passage(session),
    }


def window_step(session: Session) -> int:
    """How many rows make a screenful or two."""
    words = max(float(session.study.words.mean()), 8.0)
    if session.in_columns:
        return int(np.clip(_TABLE_WORDS / words / len(_column_versions(session)), 4, 30))
    return int(np.clip(_WINDOW_WORDS / words, 8, 80))


def window(session: Session) -> range:
    """The rows on the page: those scrolled to, or else those about the open passage."""
    assert session.row is not None
    step = window_step(session)
    start, end = session.display.window or (session.row - step // 2, session.row + step)
    return range(max(start, 0), min(end, len(session.study.segments)))


def _backgrounds(session: Session) -> list[str | None]:
    """A background for each row of the window."""
    low, high = usual_range(session.variation)
    shares = ((session.variation[window(session)] - low) / (high - low)).clip(0, 1)
    return tints(shares)


def _overview(session: Session) -> Markup:
    figure = None
    if not session.obstacle:
        width = session.width - MARGIN - 46
        axis = work_axis(session.study, MARGIN, width)
        figure = overview(axis, session.variation, session.row, session.measure_name)
    return render("read/overview.html", session=session, figure=figure)


def _text(session: Session) -> Markup:
    corpus = session.corpus
    version = corpus.version(session.display.text or corpus.base_id)
    links = corpus.alignments[version.id].links
    lines, before = [], None
    for row, colour in zip(window(session), _backgrounds(session), strict=True):
        number = int(session.study.segments[row])
        segment, spans = corpus.segments[number], links[number].spans
        opens_block = bool(spans) and spans[0].start == 0 and not version.blocks[spans[0].block].key
        new_speaker = segment.speaker and (before is None or before.speaker != segment.speaker)
        text = marked_passage(session, number, version, compare=False)
        verse = line_numbers(version, spans)
        breaks = opens_block or "\n" in text or corpus.unit == "line" or new_speaker
        if verse:
            asked = session.asked_lines(number, version)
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
                "lacking": number in session.studies.not_selected(version.id),
                "text": text,
                "before": [version.blocks[one.block].text for one in directions if one.leads],
                "after": [version.blocks[one.block].text for one in directions if not one.leads],
                "noted": bool(asides_of(version, spans, Role.NOTE)),
                "tint": colour,
                "value": session.variation[row],
            }
        )
        before = segment
    low, high = usual_range(session.variation)
    scale = tints(np.linspace(0, 1, 8))
    values = {"version": version, "lines": lines, "scale": scale, "low": low, "high": high}
    direction = _direction(version)
    return render(
        "read/text.html", session=session, window=window(session), direction=direction, **values
    )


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


def _column_versions(session: Session) -> list[Version]:
    """The base, then the chosen versions, then the others of the language, or all if few."""
    corpus = session.corpus
    names = [corpus.base_id, *session.selection.versions, *session.study.columns]
    if len(corpus.versions) <= _FEW_VERSIONS:
        names += [version.id for version in session.study.admitted]
    return [corpus.version(name) for name in dict.fromkeys(names)][:_MOST_COLUMNS]


def _columns(session: Session) -> Markup:
    versions = _column_versions(session)
    numbers = session.study.segments[window(session)].tolist()
    rows = [
        (number, colour, [entry(session, number, version) for version in versions])
        for number, colour in zip(numbers, _backgrounds(session), strict=True)
    ]
    left_out = len(set(session.study.columns) - {version.id for version in versions})
    values = {"versions": versions, "rows": rows, "left_out": left_out}
    return render("read/columns.html", session=session, window=window(session), **values)
