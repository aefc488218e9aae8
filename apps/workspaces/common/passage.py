"""The open passage in every version. Most pages show it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....corpus.model import Corpus, Layout, Role, Version
from ....corpus.passages.apparatus import Aside, asides_of, speakers_of
from ....corpus.passages.line_numbers import line_numbers
from ....corpus.passages.quoting import citation
from ....corpus.passages.references import reference_of, references_of
from ....textproc.coding.applied_codes import Applied, shown_with
from ....viz.core.marks import VersionMark
from ...session.session import Session
from ...templating import render
from .marked_text import Marking, marked_passage, marked_text, selected_places
from .verse_lines import lineated

ORDERS = {"year": "year", "eddy": "Eddy", "length": "length"}
_LINES_IN_VIEW = 3


class Note(NamedTuple):
    label: str
    words: str  # those that it follows
    text: str


class Entry(NamedTuple):
    """One version's text for one segment."""

    version: Version
    mark: VersionMark
    text: Markup
    flags: list[tuple[str, str]]  # a word, and what it means
    additions: list[Markup]
    notes: list[Note]
    reference: str  # in its own terms, where that says more than the base's
    citation: str
    segment: int
    absence: str  # what to say if it has no text
    eddy: float | None = None
    codes: Sequence[Applied] = ()

    def coded(self, addition: int) -> list[tuple[tuple[int, int], str]]:
        """The characters and the colour of each code on the text (-1) or on an addition."""
        own = (one for one in self.codes if one.cell and one.cell.addition == addition)
        return [(one.extent, one.code.colour) for one in own if one.extent]


def entry(
    session: Session, segment: int, version: Version, marking: Marking = selected_places
) -> Entry:
    alignment = session.corpus.alignments[version.id]
    link = alignment.links[segment]
    flags = []
    if segment in alignment.shared:
        flags.append(("shared", "This text also renders a neighbour, so it is not measured."))
    if link.doubtful and link.spans:
        meaning = f"Confidence {link.confidence:.0%}. It does not count in the ranking."
        flags.append(("doubtful", meaning))
    own_keys = dict.fromkeys(version.blocks[span.block].key for span in link.spans)
    if (
        session.corpus.segments[segment].id in session.corpus.realigned.get(version.id, ())
        and own_keys
    ):
        flags.append(("realigned", f"In its own numbering this is from {' and '.join(own_keys)}."))
    additions = [
        marked_text(session, version.text(addition.spans), version)
        for addition in alignment.additions_at.get(segment, ())
    ]
    is_its_own = segment not in alignment.shared
    text = marked_passage(session, segment, version, marking, compare=is_its_own)
    if verse := line_numbers(version, link.spans):
        text = lineated(text, verse, session.asked_lines(segment, version), number_first=True)
    if segment in alignment.moved:
        flags.append(("moved", "This version has the passage at another place."))
    spans = [
        *link.spans,
        *(span for one in alignment.additions_at.get(segment, ()) for span in one.spans),
    ]
    notes = [_note(version, aside) for aside in asides_of(version, spans, Role.NOTE)]
    cited = citation(session.corpus, version, segment) if link.spans else ""
    reference = _own_place(session.corpus, segment, version)
    lacking = segment in session.studies.not_selected(version.id)
    absence = "Not in this selection." if lacking else "No text for this passage."
    return Entry(
        version,
        session.marks[version.id],
        text,
        flags,
        additions,
        notes,
        reference,
        cited,
        segment,
        absence,
        codes=_codes(session, segment, version),
    )


def _codes(session: Session, segment: int, version: Version) -> list[Applied]:
    own, found = session.state.coding, shown_with(session.corpus, version.id, segment)
    is_blind = own.is_open and own.hides_others
    return [one for one in found if not is_blind or one.coding.coder == own.coder]


def _note(version: Version, aside: Aside) -> Note:
    note, before = version.blocks[aside.block], version.blocks[aside.point.block].text
    words = before[: aside.point.offset][-60:].split()[-4:] if note.anchor > 0 else []
    return Note(note.key if note.key.isalnum() else "", " ".join(words), note.text)


def _own_place(corpus: Corpus, number: int, version: Version) -> str:
    segment, spans = corpus.segments[number], corpus.link(number, version.id).spans
    if version.layout is not Layout.RUNNING:
        return ""
    speakers = " and ".join(speakers_of(version, spans))
    said = (references_of(corpus)[number], segment.section_label, segment.speaker, "")
    known = [one.casefold() for one in said]
    parts = (reference_of(version, spans).replace("–", "-"), speakers)
    return " · ".join(part for part in parts if part.casefold() not in known)


def _is_at_line(session: Session) -> bool:
    """Whether a line is asked for in a passage too long to be seen whole in every version."""
    corpus, cited = session.corpus, session.cited
    if not cited.lines or session.segment not in cited.segments:
        return False
    lines = line_numbers(
        corpus.version(cited.version), corpus.link(session.segment, cited.version).spans
    )
    return len(cited.lines) <= _LINES_IN_VIEW < len(lines)


def passage(
    session: Session,
    marking: Marking = selected_places,
    *,
    preface: Markup | None = None,
    leading: Sequence[str] = (),
    steps: Markup | None = None,
) -> Markup:
    """A `preface` takes the place of Viv and its rank. The `leading` versions come first.

    With `steps`, which may be empty, there is a control that shows and hides them.
    """
    study, corpus, segment, row = session.study, session.corpus, session.segment, session.row
    assert row is not None
    eddies = study.variation.eddy[row]
    lengths = study.matrix.tokens.lengths[study.places, segment]
    keys = {"eddy": -np.nan_to_num(eddies, nan=-1.0), "length": -lengths}
    order = np.argsort(keys.get(session.display.order, np.zeros(len(eddies))), kind="stable")
    shows_eddy = np.isfinite(eddies) & (not session.context.paired)
    entries = [
        entry(session, segment, study.versions[column], marking)._replace(
            eddy=float(eddies[column]) if shows_eddy[column] else None
        )
        for column in order
    ]
    places = {name: at for at, name in enumerate(dict.fromkeys(leading))}
    entries.sort(key=lambda one: places.get(one.version.id, len(places)))
    first = session.selection.occurrence[2] if session.selection.occurrence else None
    others = [
        version
        for language, names in corpus.languages.items()
        for version in map(corpus.version, names)
        if language != study.settings.language
        and version is not corpus.base
        and study.settings.versions.admits(version)
    ]
    return render(
        "passage.html",
        session=session,
        segment=corpus.segments[segment],
        value=float(session.context.variation[row]) if study.ranks[row] and not preface else None,
        preface=preface,
        steps=steps,
        base=None
        if corpus.base_id in study.columns
        else entry(session, segment, corpus.base, marking),
        entries=sorted(entries, key=lambda one: (one.version.id != first, not one.mark.chosen)),
        others=[entry(session, segment, version, marking) for version in others],
        greatest=float(np.nanmax(eddies, initial=0)) or 1.0,
        orders=ORDERS,
        at_line=_is_at_line(session),
    )
