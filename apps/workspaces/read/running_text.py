"""One version as running text in Read, tinted where the versions differ."""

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
from ....textproc.original.sense import Sense
from ....viz.core.colours import tints, usual_range
from ...session.session import Session
from ...templating import render
from ..common.marked_text import marked_passage
from ..common.text_window import backgrounds, window
from ..common.verse_lines import lineated


def running_text(session: Session, sense: Sense | None) -> Markup:
    corpus, measure = session.corpus, sense.scores if sense else session.context.variation
    version = corpus.version(session.display.text or corpus.base_id)
    links = corpus.alignments[version.id].links
    lines, before = [], None
    for row, colour in zip(window(session), backgrounds(session, measure), strict=True):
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
                "value": measure[row],
            }
        )
        before = segment
    low, high = usual_range(measure)
    scale = tints(np.linspace(0, 1, 8))
    values = {"version": version, "lines": lines, "scale": scale, "low": low, "high": high}
    values["measure_name"] = "Score" if sense else session.context.measure_name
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
