"""The open passage beside the list of changes, with its omissions and additions marked."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from markupsafe import Markup, escape

from ....corpus.model import Version
from ....corpus.passages.line_numbers import line_numbers
from ....textproc.original.change_ranking import Entry, entries_of, is_sure, key_of
from ....textproc.original.changes import Change, changes_of
from ...session.session import Session
from ...templating import render
from ...views.background import PendingError
from ...views.finding_phrases import joined
from ..common import passage
from ..common.linked import need_changes
from ..common.verse_lines import lineated
from .change_list import ChangeOptions, listed_entries, place_of_current

# With more places than these, only the names of the version in question are written in the base.
_MOST_NAMED = 4


class Changed(NamedTuple):
    text: passage.Entry
    changes: list[Entry]


def changes_at(session: Session, version: str) -> list[Entry]:
    """A version's in the open passage, the dismissed too."""
    changes, key = changes_of(session.studies, version), attrgetter("segment")
    first, stop = (bisect_left(changes, session.segment + step, key=key) for step in (0, 1))
    found = changes[first:stop]
    return entries_of([(one,) for one in found], [one for one in found if one.instead])


def current_entry(session: Session) -> Entry | None:
    """The one that the keys act on. It may have been opened from the map, and not be listed."""
    options = session.options(ChangeOptions)
    entries = listed_entries(session.context, options)
    place = place_of_current(session.context, entries, options.chosen)
    listed = [] if place is None else [entries[place]]
    version = options.chosen.split(" ", 4)[-1]
    is_known = version in session.corpus.alignments and version != session.corpus.base_id
    for entry in listed + (changes_at(session, version) if is_known else []):
        if options.chosen in map(key_of, entry.changes):
            return entry
    return listed[0] if listed else None


def _marked(
    session: Session, text: str, changes: Sequence[Change], current: Entry | None
) -> Markup:
    """Names are attributes, so that they are neither copied nor counted with the words."""
    own = current.run + current.others if current else ()
    first = current.lead.version if current else ""
    ends = {one.end for one in changes}
    breaks = {at + step for at, letter in enumerate(text) if letter == "\n" for step in (0, 1)}
    cuts = sorted({0, len(text), *(one.start for one in changes), *ends, *breaks})
    parts = []
    for start, end in pairwise(cuts):
        over = [one for one in changes if one.start <= start and end <= one.end]
        if not over or text[start:end] == "\n":
            parts.append(escape(text[start:end]))
            continue
        kind = over[0].kind
        is_named = kind == "omitted" and len(session.corpus.versions) > 2
        names = [session.marks[one.version].label for one in over]
        ending = [
            name
            for name, one in zip(names, over, strict=True)
            if one.end == end and (len(ends) <= _MOST_NAMED or one.version == first)
        ]
        classes = [kind] + ["unsure"] * (not any(map(is_sure, over)))
        classes += ["current"] * any(one in own and one.version == first for one in over)
        by = f"{len(ending)} versions" if len(ending) > 2 else ", ".join(ending)
        parts.append(
            Markup('<mark class="{}" data-tip="{} by {}"{}>{}</mark>').format(
                " ".join(classes),
                "Left out" if kind == "omitted" else "Added",
                joined(names),
                Markup(' data-by="{}"').format(by) if by and is_named else "",
                text[start:end],
            )
        )
    return Markup().join(parts)


def _with_marks(
    session: Session, version: Version, changes: Sequence[Change], current: Entry | None
) -> passage.Entry:
    corpus, segment = session.corpus, session.segment
    changes = [one for one in changes if one.ruling != "dismissed"]
    within = [one for one in changes if one.addition < 0]
    text = _marked(session, corpus.passage(segment, version.id), within, current)
    if verse := line_numbers(version, corpus.link(segment, version.id).spans):
        text = lineated(text, verse, session.asked_lines(segment, version), number_first=True)
    alignment = corpus.alignments[version.id]
    additions = [
        _marked(
            session,
            version.text(addition.spans),
            [
                one
                for one in changes
                if one.addition >= 0 and alignment.additions[one.addition] == addition
            ],
            current,
        )
        for addition in alignment.additions_at.get(segment, ())
    ]
    return passage.entry(session, segment, version)._replace(text=text, additions=additions)


def changed_passage(session: Session) -> dict[str, Markup]:
    try:
        versions, current = need_changes(session.context), current_entry(session)
    except PendingError:
        return {"beside": Markup(), "passage": passage.passage(session)}
    found = {one.id: changes_at(session, one.id) for one in versions}

    def of_kind(names: Sequence[str], kind: str) -> list[Change]:
        entries = (entry for name in names for entry in found[name])
        return [one for entry in entries for one in entry.changes if one.kind == kind]

    first = [*(current.versions[:1] if current else ()), *session.selection.versions]
    # One that keeps the words comes next, for a reader who lacks the original's language.
    first += [name for name, entries in found.items() if not entries][:1]
    order = {name: at for at, name in enumerate(dict.fromkeys(first))}
    versions.sort(key=lambda one: (order.get(one.id, len(order)), not found[one.id]))
    omissions = of_kind(list(found), "omitted")
    rows = [
        Changed(_with_marks(session, one, of_kind([one.id], "added"), current), found[one.id])
        for one in versions
    ]
    html = render(
        "original/changed_passage.html",
        session=session,
        base=_with_marks(session, session.corpus.base, omissions, current),
        rows=rows,
        key_of=key_of,
    )
    bar = render("original/ruling_bar.html", project=session.opened.project, current=current)
    return {"beside": bar, "passage": html}
