"""Changes to a version's structure. One that touches much says what, and waits for a yes."""

import json
from bisect import bisect_left
from typing import Any, NamedTuple

from ....corpus.editing import blocks, sections
from ....corpus.editing.start_and_end import set_bound, shift_of
from ....corpus.editing.whole_versions import confirmed_links, with_base
from ....corpus.errors import HexaplaError
from ....corpus.model import Corpus, Role, Status, Version
from ....corpus.project.history import Step
from ....corpus.review.own_divisions import is_dividing, name_of
from ....corpus.review.phrasing import percent, words_from, words_until
from ....corpus.review.verdicts import assess
from ....corpus.runtime.progress import Progress
from ....corpus.spans import Point
from ...session.requests import Edit
from ...session.session import Session
from ...session.state import Change

SLOW_KINDS = ("start", "end", "base")
_LISTED = 200
_QUOTED_LETTERS = 110


class Preview(NamedTuple):
    title: str  # also the step in the history
    said: tuple[str, ...] = ()
    rows: tuple[tuple[str, str], ...] = ()  # what happens, and to which words
    asks: bool = False
    language: str = ""


def change_of(session: Session, value: Any) -> Change:
    """From a button or a list, which sends what it is about and its value, or from a form."""
    editing = session.state.editing
    if isinstance(value, dict):
        kind, *place = json.loads(value["about"])
        value = ["renumber" if value.get("following") else kind, *place, value["text"]]
    change = Change(*value, reach=editing.reach)
    if not 0 <= change.block < len(session.corpus.version(change.version).blocks):
        raise HexaplaError("That place is no longer in the file. Choose it again.")
    return change


def preview_of(corpus: Corpus, change: Change) -> Preview:
    version = corpus.version(change.version)
    if change.kind in ("start", "end"):
        preview = _bound_preview(corpus, change)
    elif change.kind == "base":
        preview = _base_preview(corpus, version)
    elif change.kind == "role":
        preview = role_preview(version, change)
        said = _losses(corpus, version.id, _touched(version, change))
        preview = preview._replace(said=(*preview.said, *said))
    else:
        preview = _PREVIEWS[change.kind](version, change)
    return preview._replace(language=version.language)


def restructured(session: Session, change: Change, progress: Progress) -> Edit:
    before, (kind, name, block, offset, text, _) = session.corpus, change
    version = before.version(name)
    step = Step(
        preview_of(before, change).title + ("" if kind == "base" else f" ({version.label})")
    )
    if kind == "base":
        corpus = with_base(before, name, progress)
        return Edit(corpus, step, outcome=_corrections_kept(before, corpus))
    if kind in ("start", "end"):
        corpus = set_bound(before, name, Point(block, offset), progress, end=kind == "end")
        now = "is the base" if name == corpus.base_id else f"is {assess(corpus, name).verdict}"
        outcome = f"Done. “{version.label}” {now}. {_corrections_kept(before, corpus, '')}"
        bound = corpus.version(name).compared_blocks[-1 if kind == "end" else 0]
        return Edit(corpus, step, outcome=outcome.strip(), block=bound)
    if kind == "role":
        corpus = blocks.change_role(before, name, _touched(version, change), Role(text))
        return Edit(corpus, step, dialog=session.state.editing.dialog)
    corpus = _with_sections_changed(before, change)
    outcome = "" if kind == "merge" else sections.repeat_warning(corpus.version(name))
    if kind != "section":
        return Edit(corpus, step, outcome=outcome)
    pairs = enumerate(zip(version.blocks, corpus.version(name).blocks, strict=False))
    heading = next((at for at, (a, b) in pairs if a != b and is_dividing(b)), block)
    return Edit(corpus, step, outcome=outcome, block=heading)


def _with_sections_changed(corpus: Corpus, change: Change) -> Corpus:
    kind, name, block, offset, text, _ = change
    version = corpus.version(name)
    if kind == "rename":
        return sections.rename_section(corpus, name, block, text)
    if kind == "renumber":
        return sections.renumber_sections(corpus, name, block, _number(text))
    if kind == "level":
        return sections.set_level(corpus, name, _touched(version, change), _number(text))
    if kind == "unsection":
        return sections.remove_sections(corpus, name, _touched(version, change))
    if kind == "merge":
        return sections.merge_speakers(corpus, name, version.blocks[block].text, text)
    for at in _touched(version, change):
        corpus = sections.make_section(corpus, name, Point(at, offset), text if at == block else "")
    return corpus


def _corrections_kept(
    before: Corpus, after: Corpus, all_kept: str = "Every correction was kept."
) -> str:
    lost = {one for one in after.notices if one.kind == "not kept"} - set(before.notices)
    return "Some corrections could not be kept." if lost else all_kept


def _number(text: str) -> int:
    if not (text := text.strip()).isdecimal() or len(text) > 6:
        raise HexaplaError("To number the following sections too, give this one a number.")
    return int(text)


def _touched(version: Version, change: Change) -> list[int]:
    own = version.blocks[change.block]
    if change.kind == "role":
        return blocks.reached(version, change.block, change.reach, Role(change.text))
    if change.kind == "merge":
        return [at for at, one in enumerate(version.blocks) if one[:2] == own[:2]]
    if own.role is not Role.HEADING:
        return [change.block]
    like = blocks.reached(version, change.block, change.reach, Role.HEADING)
    return [at for at in like if version.blocks[at].level == own.level]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _listing(version: Version, title: str, labels: dict[int, str]) -> Preview:
    """Of very many, the first and the last are listed."""
    rows = [
        (label, words_from(version, Point(at, 0), _QUOTED_LETTERS)) for at, label in labels.items()
    ]
    if len(rows) > _LISTED:
        rows[_LISTED // 2 : -_LISTED // 2] = [(f"and {len(rows) - _LISTED:,} more", "…")]
    return Preview(title, rows=tuple(rows), asks=len(labels) > 1)


def role_preview(version: Version, change: Change) -> Preview:
    touched, role = _touched(version, change), Role(change.text)
    title = f"Change {_counted(len(touched), 'block')} to {role}"
    after = blocks.recast(version, dict.fromkeys(touched, role)).blocks
    labels = {
        at: f"section {after[at].key}" if is_dividing(after[at]) else role.value for at in touched
    }
    said = f"{percent(_share(version, touched)).capitalize()} of the file of “{version.label}”."
    return _listing(version, title, labels)._replace(said=(said,))


def _share(version: Version, numbers: list[int]) -> float:
    total = sum(len(block.text) for block in version.blocks)
    return sum(len(version.blocks[at].text) for at in numbers) / total


def _bound_preview(corpus: Corpus, change: Change) -> Preview:
    point, end = Point(change.block, change.offset), change.kind == "end"
    words = (words_until if end else words_from)(corpus.version(change.version), point)
    title = f"End the work after “{words}”" if end else f"Start the work at “{words}”"
    corpus, set_aside, taken_back = shift_of(corpus, change.version, point, end=end)
    version = corpus.version(change.version)
    said, rows = [], []
    for numbers, fate in ((set_aside, "set aside"), (taken_back, "taken back as text")):
        if numbers:
            share = percent(_share(version, numbers))
            said.append(f"{_counted(len(numbers), 'block')}, {share} of the file, will be {fate}.")
            last = Point(numbers[-1], len(version.blocks[numbers[-1]].text))
            rows += [
                (f"{fate}, from", words_from(version, Point(numbers[0], 0), _QUOTED_LETTERS)),
                ("as far as", words_until(version, last, _QUOTED_LETTERS)),
            ]
    again = "The others are" if version is corpus.base else f"“{version.label}” is"
    said += [f"{again} then aligned again, around your confirmed links."]
    said += _losses(corpus, version.id, set_aside)
    return Preview(title, tuple(said), tuple(rows), asks=True)


def _losses(corpus: Corpus, name: str, numbers: list[int]) -> list[str]:
    """What the scholar has done in text that will no longer be compared."""
    gone, links = set(numbers), corpus.alignments[name].links
    inside = [at for at, link in enumerate(links) if gone >= {s.block for s in link.spans} != set()]
    names = corpus.alignments.keys() - {name} if name == corpus.base_id else [name]
    confirmed = sum(
        corpus.link(at, one).status is Status.CONFIRMED for at in inside for one in names
    )
    said = []
    if confirmed:
        said.append(f"It holds {_counted(confirmed, 'confirmed link')}, which only Undo restores.")
    ids = {corpus.segments[at].id for at in inside if name == corpus.base_id}
    if notes := sum(note.segment in ids for note in corpus.notes):
        said.append(f"{_counted(notes, 'note')} of yours will move to the nearest passage.")
    return said


def _base_preview(corpus: Corpus, version: Version) -> Preview:
    if version is corpus.base:
        raise HexaplaError(f"“{version.label}” is the base already.")
    confirmed = confirmed_links(corpus)
    said = (
        f"All {len(corpus.segments):,} passages will be cut anew from “{version.label}”, and cited "
        f"by its divisions. {_counted(len(corpus.versions) - 1, 'version')} will be aligned to it.",
        f"Your {_counted(confirmed, 'confirmed link')} and {_counted(len(corpus.notes), 'note')} "
        "follow their text. Any link that cannot is listed afterwards.",
    )
    has_work = bool(confirmed or corpus.notes)
    return Preview(f"Make {version.label} the base", said[: 1 + has_work], asks=True)


def _section_preview(version: Version, change: Change) -> Preview:
    touched = _touched(version, change)
    title = f"Make {_counted(len(touched), 'section')}"
    return _listing(version, title, dict.fromkeys(touched, "starts a section"))


def _rename_preview(version: Version, change: Change) -> Preview:
    return Preview(f"Rename section {name_of(version.blocks[change.block])} to {change.text}")


def _renumber_preview(version: Version, change: Change) -> Preview:
    numbers = sections.renumbering(version, change.block, _number(change.text))
    labels = {
        at: f"{name_of(version.blocks[at])[:12]} becomes {new}" for at, new in numbers.items()
    }
    return _listing(version, f"Renumber {_counted(len(numbers), 'section')}", labels)


def _level_preview(version: Version, change: Change) -> Preview:
    touched = _touched(version, change)
    title = f"Put {_counted(len(touched), 'section')} on level {change.text}"
    return _listing(version, title, dict.fromkeys(touched, f"level {change.text}"))


def _removal_preview(version: Version, change: Change) -> Preview:
    touched = _touched(version, change)
    title = f"Remove {_counted(len(touched), 'section')}"
    preview = _listing(version, title, dict.fromkeys(touched, "divides nothing"))
    return preview._replace(said=("Their text stays, and joins the section before.",))


def _merge_preview(version: Version, change: Change) -> Preview:
    touched, variant = _touched(version, change), version.blocks[change.block].text
    if variant == change.text:
        raise HexaplaError("Choose two different speakers.")
    speeches = [bisect_left(version.compared_blocks, at) for at in touched]
    openings = [version.compared_blocks[at] for at in speeches if at < len(version.compared_blocks)]
    title = f"Merge the speaker {variant} into {change.text}"
    said = f"The name will change in {_counted(len(touched), 'place')}."
    preview = _listing(version, title, dict.fromkeys(openings, change.text))
    return preview._replace(said=(said,), asks=len(touched) > 1)


_PREVIEWS = {
    "section": _section_preview,
    "rename": _rename_preview,
    "renumber": _renumber_preview,
    "level": _level_preview,
    "unsection": _removal_preview,
    "merge": _merge_preview,
}
