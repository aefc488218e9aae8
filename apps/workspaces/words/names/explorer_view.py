"""The entity explorer: one name's forms in each version, its neighbours and its lines."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from .....corpus.languages.language_codes import language_name
from .....corpus.languages.words import runs_right_to_left
from .....corpus.model import Version
from .....textproc.names.cast import Cast, Mentions
from .....textproc.names.name_choices import NameChoices, name_choices
from .....textproc.names.name_spelling import name_key
from .....textproc.tables.table import Cell, Table
from .....viz.names.form_bars import FormBar, Portion, form_bars
from ....views.caption_phrases import drawn_from
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest
from ....views.result import Result
from ....views.view import View
from ....views.view_options import NoOptions
from .chosen_names import (
    HOW_FOUND,
    OF_NAMES,
    name_uses,
    needed_cast,
    open_name,
    shown_version,
    ticked,
)

UNNAMED = "otherwise"
_NAMED_FORMS, _NEIGHBOURS, _LINES, _CONTEXT = 3, 16, 8, 70


class Line(NamedTuple):
    segment: int
    before: str
    form: str
    after: str


def _counts(one: NameChoices, *, as_speaker: bool) -> dict[int, int]:
    return one.labels if as_speaker else one.forms


def _unnamed(label: str, one: NameChoices) -> Portion:
    words = ", ".join(f"{word} {count}" for word, count in one.stand_ins.most_common())
    tip = f"{counted(len(one.unnamed), 'use')} in the base without this name here"
    tip += f". Linked instead: {words}" * bool(words)
    return Portion(UNNAMED, len(one.unnamed), None, tip, [label, one.version.id, ""])


def _bars(
    context: ViewContext, cast: Cast, label: str, choices: list[NameChoices], *, as_speaker: bool
) -> list[FormBar]:
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    for one in choices:
        for form, uses in _counts(one, as_speaker=as_speaker).items():
            totals[one.version.language][cast.forms[form].written.casefold()] += uses
    bars = []
    for one in choices:
        version, portions = one.version, []
        ranked = [word for word, _ in totals[version.language].most_common()]
        for form, uses in _counts(one, as_speaker=as_speaker).items():
            written = cast.forms[form].written
            tip = f"“{written}” in {version.label}: {uses:,}"
            rank = ranked.index(written.casefold())
            portions.append(Portion(written, uses, rank, tip, [label, version.id, written]))
        if len(one.unnamed):
            portions.append(_unnamed(label, one))
        group = language_name(version.language) + ", the base" * (version is context.corpus.base)
        bars.append(FormBar(context.marks[version.id], group, portions))
    return bars


def _spellings(cast: Cast, choices: list[NameChoices], language: str, *, as_speaker: bool) -> str:
    """How the versions of one language divide by their commonest form."""
    users: dict[str, list[Version]] = defaultdict(list)
    written: dict[str, str] = {}
    for one in choices:
        if one.version.language == language and (own := _counts(one, as_speaker=as_speaker)):
            form = cast.forms[next(iter(own))].written
            users[written.setdefault(name_key(form), form)].append(one.version)
    if not users:
        return f"No {language_name(language)} version has this name"
    ranked = sorted(users.items(), key=lambda entry: -len(entry[1]))
    phrases = [
        f"“{form}” in {own[0].label if len(own) == 1 else counted(len(own), 'version')}"
        for form, own in ranked[:_NAMED_FORMS]
    ]
    if others := sum(len(own) for _, own in ranked[_NAMED_FORMS:]):
        phrases.append(f"another in {others:,}")
    listed = " and ".join(filter(None, [", ".join(phrases[:-1]), phrases[-1]]))
    return f"In {language_name(language)} the usual form is {listed}"


def _finding(
    context: ViewContext, cast: Cast, choices: list[NameChoices], *, as_speaker: bool
) -> str:
    language = context.study.settings.language
    claim = _spellings(cast, choices, language, as_speaker=as_speaker)
    # A version with no form at all may have one that was not found.
    own = [one for one in choices if one.version.language == language and one.forms]
    unnamed = np.array([len(one.unnamed) for one in own])
    if unnamed.any():
        most = highest([one.version.label for one in own], unnamed)
        times, first = counted(int(most.value), "time"), own[int(unnamed.argmax())]
        if np.count_nonzero(unnamed == most.value) == 1 and first.stand_ins:
            word, count = first.stand_ins.most_common(1)[0]
            times += f", {count:,} of them as “{word}”" * (count > 1)
        claim += (
            f"; the base’s name is most often put otherwise or dropped in {most.names} ({times})"
        )
    return f"{claim}."


def _table(cast: Cast, label: str, choices: list[NameChoices]) -> Table:
    rows: list[list[Cell]] = []
    for one in choices:
        for kind, own in (("text", one.forms), ("speaker", one.labels)):
            rows += [[label, one.version.id, cast.forms[at].written, own[at], kind] for at in own]
        if len(one.unnamed):
            rows.append([label, one.version.id, None, len(one.unnamed), UNNAMED])
    return Table(["name", "version", "form", "count", "kind"], rows)


def _lines(context: ViewContext, version: Version, found: Mentions) -> list[Line]:
    tokens, lines = context.study.studies.tokens(version.language), []
    for segment, start, stop in zip(
        *(one.tolist() for one in (found.segments, found.starts, found.stops)), strict=True
    ):
        row = int(np.searchsorted(tokens.row_starts, start, "right")) - 1
        pieces = tokens.splitters[version.id].pieces(tokens.text(context.corpus, row))
        first, last = (2 * (at - int(tokens.row_starts[row])) for at in (start, stop))
        before, form, after = (
            "".join(one).replace("\n", " / ")
            for one in (pieces[: first + 1], pieces[first + 1 : last], pieces[last:])
        )
        lines.append(Line(segment, before[-_CONTEXT:], form, after[:_CONTEXT]))
    return lines


def _company(context: ViewContext, cast: Cast, name: int) -> dict[str, object]:
    """The neighbours and the first lines of a name, in one version."""
    version = shown_version(context)
    mentions, spoken = cast.within([version.id], context.study.segments)
    held = cast.presence(mentions, spoken)
    shared = (held @ held[[name]].T).toarray().ravel()
    shared[name] = 0
    nearest = np.argsort(-shared, kind="stable")[: min(_NEIGHBOURS, np.count_nonzero(shared))]
    own = mentions.keeping(mentions.names == name)
    return {
        "version": version,
        "called": cast.naming(version),
        "neighbours": [(other, int(shared[other])) for other in nearest.tolist()],
        "lines": _lines(context, version, own.keeping(np.arange(len(own.names))[:_LINES])),
        "leftward": runs_right_to_left(cast.called(name, version.language)),
        "line_count": len(own.names),
    }


def _explorer(context: ViewContext, options: NoOptions) -> Result:
    cast, versions = needed_cast(context), ticked(context)
    uses, name = name_uses(context, cast), open_name(context, cast)
    choices, label = name_choices(context.study, cast, name, versions), cast.labels[name]
    as_speaker = not any(one.forms for one in choices)
    called = cast.called(name, context.study.settings.language)
    total = sum(sum(_counts(one, as_speaker=as_speaker).values()) for one in choices)
    what = f"{counted(total, 'label')} of speeches" if as_speaker else counted(total, "use")
    bars = _bars(context, cast, label, choices, as_speaker=as_speaker)
    order = np.argsort(-uses, kind="stable")[: np.count_nonzero(uses)].tolist()
    return Result(
        f"The forms of “{called}”" + f" (“{label}”)" * (name_key(label) != name_key(called)),
        _finding(context, cast, choices, as_speaker=as_speaker),
        form_bars(bars, context.width, called),
        lambda: _table(cast, label, choices),
        table_notes={"name": label},
        scope=f"{drawn_from(context.study, f'{what} of one name', versions)} {HOW_FOUND}",
        details={
            "cast": cast,
            "name": name,
            "listed": [(one, int(uses[one])) for one in order],
            "forms": sorted({form for one in choices for form in one.forms}),
            **_company(context, cast, name),
        },
    )


EXPLORER = View(
    "names",
    _explorer,
    workspace="words",
    page="names",
    title="The forms of a name",
    help="Who keeps a name, modernises it, or puts a pronoun? Each bar counts one version’s uses "
    "of the selected name, form by form (after Di Silvestro’s entity explorer). Click a "
    "form to open its passages, one after another. An open bar counts the places where the base "
    "has the name and no form of it was found in the version; its tip gives the linked words.\n\n"
    f"{HOW_FOUND} Forms that share a rendering are one name, so two people of one name are too. "
    "You can add, merge and strike names under the figure.",
    uses=OF_NAMES,
    template="words/name_explorer.html",
)
