"""The ranked list of what is left out and added, and the question that it answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple

from ....corpus.model import Version
from ....corpus.passages.references import references_of
from ....textproc.original.change_excerpts import Excerpt, other_excerpt, own_excerpt
from ....textproc.original.change_ranking import (
    Entry,
    Question,
    is_from_elsewhere,
    is_sure,
    key_of,
    ranked,
    sharers,
)
from ....textproc.original.changes import Change
from ....textproc.original.habits import terms_in
from ....textproc.study.study import Study
from ....textproc.tables.table import Cell, Table
from ....viz.original.change_bars import ChangeBar, largest_changes
from ...exports.methods import passages_in_words
from ...views.context import ViewContext
from ...views.finding_phrases import counted, joined
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from ..common.linked import need_changes, translations

_KINDS = {"all": "All changes", "omitted": "Left out", "added": "Added", "replaced": "Replaced"}
EXTENTS = {"all": "Any size", "phrases": "Phrases", "passages": "Whole passages"}
_SHARING = {"all": "One or more", "alone": "Only this version", "shared": "Others too"}
_RULINGS = {
    "all": "All but dismissed",
    "open": "Not yet judged",
    "confirmed": "Confirmed",
    "dismissed": "Dismissed",
}
_COLUMNS = "rank segment reference version kind whole size words instead confidence shared_with"
_COLUMNS += " other_edition ruling"
_IN_FIGURE, _QUOTED = 12, 50

SEVERAL = Need("two or more translations", lambda context, _: len(translations(context)) > 1)


def version_choices(context: ViewContext, _: Any) -> dict[str, str]:
    return {"": "Every version"} | {one.id: one.label for one in translations(context)}


@dataclass(frozen=True)
class ChangeOptions:
    version: str = option(
        "", "Version", choices=version_choices, needs=SEVERAL, kept_in="original.changer"
    )
    kind: str = option("all", choices=_KINDS, control="switch", kept_in="original.change_kind")
    sharing: str = option(
        "all",
        "Made by",
        choices=_SHARING,
        needs=SEVERAL,
        tip="“Only this version” gives what everyone else keeps, or what nobody else adds",
        kept_in="original.sharing",
    )
    extent: str = option("all", "Size", choices=EXTENTS, kept_in="original.extent")
    ruling: str = option("all", "Show", choices=_RULINGS, kept_in="original.ruling")
    word: str = option("", page_only=True, kept_in="original.changed_word")
    chosen: str = option("", page_only=True, kept_in="original.change")
    listed: int = option(20, page_only=True, kept_in="original.listed")


class Shown(NamedTuple):
    """An entry in words."""

    entry: Entry
    key: str
    reference: str
    claim: str  # who does what
    remark: str  # on the other versions
    own: Excerpt
    other: Excerpt


def asked(value: str) -> str:
    """An option's value as a `Question` has it."""
    return "" if value == "all" else value


def _versions_asked(context: ViewContext, options: ChangeOptions) -> list[Version]:
    versions = need_changes(context)
    return [one for one in versions if one.id == options.version] or versions


def listed_entries(context: ViewContext, options: ChangeOptions) -> list[Entry]:
    names = tuple(one.id for one in _versions_asked(context, options))
    sharing = options.sharing if len(translations(context)) > 1 else ""
    question = Question(*map(asked, (options.kind, options.extent, sharing, options.ruling)))
    if options.word:
        return _with_word(context.study, names, question, options.word)
    return ranked(context.study, names, question)


@lru_cache(maxsize=2)
def _with_word(study: Study, names: tuple[str, ...], question: Question, word: str) -> list[Entry]:
    return [one for one in ranked(study, names, question) if word in terms_in(study, one.lead)]


def place_of_current(context: ViewContext, entries: Sequence[Entry], chosen: str) -> int | None:
    """The chosen entry if its passage is open, and otherwise the first of the open passage."""
    segment = context.segment
    here = [
        at for at, one in enumerate(entries) if one.lead.segment <= segment <= one.run[-1].segment
    ]
    return next(
        (at for at in here if chosen in map(key_of, entries[at].changes)), here[0] if here else None
    )


def _claim(context: ViewContext, entry: Entry) -> str:
    names, lead = [context.marks[name].label for name in entry.versions], entry.lead
    ending = "s" * (len(names) == 1)
    what = counted(entry.size, "word")
    if lead.instead and lead.kind == "omitted":
        return f"{joined(names)} replace{ending} {what} of the original"
    if lead.instead:
        return f"{joined(names)} put{ending} {what} in place of the original’s"
    if lead.whole:
        what = f"{len(entry.run)} whole passages" if len(entry.run) > 1 else "a whole passage"
        what += f" ({counted(entry.size, 'word')})"
    if is_from_elsewhere(lead):
        return f"{joined(names)} {'has' if ending else 'have'} {what} that this original lacks"
    verb = f"leave{ending} out" if lead.kind == "omitted" else f"add{ending}"
    return f"{joined(names)} {verb} {what}"


def _remark(context: ViewContext, entry: Entry) -> str:
    lead, said = entry.lead, []
    others = [name for name in sharers(context.study, lead) if name not in entry.versions]
    if others:
        verb = "does" if len(others) == 1 else "do"
        said.append(f"So {verb} {joined([context.marks[name].label for name in others])}.")
    if lead.other_edition:
        said.append("So many agree that they probably had another edition of the original.")
    elif is_from_elsewhere(lead):
        said.append("So long a text probably comes from another edition, or is out of order.")
    return " ".join(said)


def _reference(context: ViewContext, entry: Entry) -> str:
    ends = dict.fromkeys((entry.lead.segment, entry.run[-1].segment))
    return "after " * (entry.lead.addition >= 0) + " to ".join(map(context.passage_name, ends))


def shown(context: ViewContext, entry: Entry) -> Shown:
    return Shown(
        entry,
        key_of(entry.lead),
        _reference(context, entry),
        _claim(context, entry),
        _remark(context, entry),
        own_excerpt(context.corpus, entry.run),
        other_excerpt(context.study.studies, entry.run),
    )


def standing(changes: Sequence[Change]) -> str:
    """How far these changes can be relied on, as the end of a finding."""
    confirmed = sum(one.ruling == "confirmed" for one in changes)
    if confirmed == len(changes):
        return "you have confirmed them all"
    if all(one.ruling == "dismissed" for one in changes):
        return "you have dismissed them"
    if confirmed:
        return f"you have confirmed {confirmed:,}, and the rest are a machine’s suggestions"
    sure = sum(map(is_sure, changes))
    if 2 * sure >= len(changes):
        return "so far, these are a machine’s suggestions"
    few = (
        f"only {sure:,} of the {len(changes):,} {'is' if sure == 1 else 'are'}"
        if sure
        else "none is"
    )
    return f"so far, these are a machine’s suggestions, and the evidence is weak, as {few} sure"


def scope(context: ViewContext, versions: Sequence[Version]) -> str:
    """For a caption."""
    who = versions[0].label if len(versions) == 1 else counted(len(versions), "version")
    methods = (context.study.studies.counterparts(one.language).method for one in versions)
    return (
        f"{context.corpus.title}: {who} against {context.corpus.base.label}, over "
        f"{passages_in_words(context.study)}. Changes that are not confirmed are a machine’s "
        f"suggestions. {' '.join(dict.fromkeys(methods))}"
    )


def _title(options: ChangeOptions, versions: Sequence[Version], several: bool) -> str:
    who = versions[0].label if len(versions) == 1 else "each version"
    if several and options.sharing == "alone":
        who = f"only {who}" if len(versions) == 1 else "only one version"
    verbs = {"omitted": "leaves out", "added": "adds", "replaced": "replaces"}
    notes = [
        *["as others do"] * (several and options.sharing == "shared"),
        *[EXTENTS.get(options.extent, "").lower()] * (options.extent != "all"),
        *[_RULINGS.get(options.ruling, "").lower()] * (options.ruling != "all"),
        *[f"with “{options.word}”"] * bool(options.word),
    ]
    title = f"What {who} {verbs.get(options.kind, 'leaves out and adds')}"
    return f"{title} ({'; '.join(notes)})" if notes else title


def _finding(context: ViewContext, entries: Sequence[Entry]) -> str:
    first = entries[0]
    words = " ".join(first.lead.words.split())
    if len(words) > _QUOTED:
        words = words[:_QUOTED].rsplit(" ", 1)[0] + "…"
    place = _reference(context, first)
    place = place if first.lead.addition >= 0 else f"at {place}"
    origin = ", probably from another edition" * is_from_elsewhere(first.lead)
    return (
        f"The {f'largest and surest of {len(entries):,} changes' if entries[1:] else 'one change'} "
        f"is {place}, where {_claim(context, first)}{origin}: “{words}”; "
        f"{standing([one.lead for one in entries])}."
    )


def _table(context: ViewContext, entries: Sequence[Entry]) -> Table:
    """The rows of one entry share its rank."""
    corpus, references = context.corpus, references_of(context.corpus)
    rows: list[list[Cell]] = [
        [
            *(rank, corpus.segments[one.segment].id, references[one.segment], one.version),
            *(one.kind, "yes" if one.whole else "no", one.size, one.words, one.instead),
            *(round(one.confidence, 3), ", ".join(sharers(context.study, one))),
            *("yes" if one.other_edition else "no", one.ruling),
        ]
        for rank, entry in enumerate(entries, 1)
        for one in entry.changes
    ]
    return Table([*_COLUMNS.split()], rows)


def is_usual(options: ChangeOptions) -> bool:
    """Whether nothing in particular is asked for."""
    return options == ChangeOptions(chosen=options.chosen, listed=options.listed)


def _change_list(context: ViewContext, options: ChangeOptions) -> Result:
    versions, entries = _versions_asked(context, options), listed_entries(context, options)
    current = place_of_current(context, entries, options.chosen)
    bars = [
        ChangeBar(
            f"{_reference(context, one)}: {_claim(context, one)}"
            + f" ({one.lead.ruling})" * bool(one.lead.ruling),
            " ".join(change.words for change in one.run[:_IN_FIGURE]),
            one.lead.kind,
            one.size,
            one.sure,
        )
        for one in entries[:_IN_FIGURE]
    ]
    sort = "" if is_usual(options) else "of this sort "
    # Only a page shows the list, and it never waits.
    on_page = [] if context.wait else entries[: options.listed]
    return Result(
        _title(options, versions, len(translations(context)) > 1),
        _finding(context, entries) if entries else f"No omission or addition {sort}was found.",
        largest_changes(bars, context.width) if bars else "",
        partial(_table, context, entries),
        table_name="ranked changes",
        scope=f"The first {len(bars)} of {len(entries):,}. {scope(context, versions)}",
        details={
            "items": [shown(context, one) for one in on_page],
            "total": len(entries),
            "current": current,
        },
    )


CHANGE_LIST = View(
    "ranked changes",
    _change_list,
    ChangeOptions,
    workspace="original",
    page="changes",
    title="The largest and surest changes",
    help="Each entry shows the words that are left out or added, and under them what the other "
    "side has at that place. The largest and surest come first. Passages that are missing one "
    "after another are one entry, and so is the same change in several versions.\n\n"
    "To see what everyone else keeps, choose a version, “Left out” and “Only this version”. To "
    "see what nobody else adds, choose “Added” instead.\n\n"
    "A free rendering or a wrong alignment can look like a change, so read each before you cite "
    "it. Confirm or dismiss it, and the counts, the map and the tables follow. Dismissed changes "
    "can be listed and restored under “Show”.",
    uses=Uses.FILTERS,
    in_report=True,
    template="original/change_list.html",
)
