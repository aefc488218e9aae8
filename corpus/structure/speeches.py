"""Finding speakers and stage directions, by whatever convention a file keeps."""

from collections import Counter, defaultdict
from functools import lru_cache
from itertools import pairwise, takewhile
from typing import NamedTuple

import regex

from ..languages import heading_words
from ..model import Role
from .drafts import PLACEHOLDER, Draft, listed, plain_words
from .verse_or_prose import starts_large

_ORDINAL = r"\d(?i:st|nd|rd|th|er|re|e|d)?\.?\s"
_NAME = (
    rf"(?:{_ORDINAL})?"
    r"[\p{Lu}\p{Lo}][\p{L}\p{M}'’-]*(?:,?[ ]+(?:&[ ]+)?[\p{L}\d][\p{L}\p{M}'’-]*){0,4}?"
)
_DIRECTION = rf"\([^()]{{1,200}}\)|\[[^\[\]]{{1,200}}\]|_[^_]{{1,200}}_|{PLACEHOLDER.pattern}"
_LABEL = regex.compile(
    rf"\s*[_*]*(?P<name>{_NAME})(?P<stop>[.:])?[_*]*"
    rf"(?:,?[ ]*(?P<direction>{_DIRECTION})(?:(?<=\))_)?)?"
    r"(?P<end>[ ]*[.:：]?[ ]*(?:--|[—–]|\t)[ ]*|[.:：]?[ ]*(?:\n|\Z)|[ ]?[:：][ ]*|\.[ ]+"
    r"|(?<=[.:][_*]*)[ ]+)"
)
_BRACKETS = r"\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\)"
_ALL_BRACKETED = regex.compile(rf"(?:\s*_?(?:{_BRACKETS})[_.]*)+\s*|\s*\[[^\]]*")
# Printers leave the bracket open. Without italics, it may hold the overflow of a long line.
_IN_MARGIN = r"(?<=\S[ ]{3,})\[_[^\[\]\n]*_\.?(?=\n)"
_INLINE = regex.compile(rf"{_BRACKETS}|\[[^\[\]\n]*$|{_IN_MARGIN}")
_ENTRANCES = listed(heading_words.ENTRANCES)
_APPARATUS = listed(f"{heading_words.ARGUMENTS} {heading_words.NOTES}")
_SETTINGS = listed(f"{heading_words.LISTS} {heading_words.SCENES} dramatis")
_WITH_MANNER = regex.compile(
    rf"\s*(?P<name>{_NAME}),[ ]+(?P<manner>\p{{Ll}}[^.:!?\n]{{1,80}})"
    r"(?P<end>[.:]?[ ]*(?:\n|\Z)|[.:][ ]*(?:--|[—–])[ ]*|[.:][ ]+)"
)
_ONE_CLAUSE = regex.compile(r"[\p{L} ]{10,70}\.")
_NOTE_MARK = regex.compile(r"\[(\d+|[*†‡]+|\w)\]")
_NUMERAL = regex.compile("[ivxl]+")
_QUOTES = tuple('"“„«「『')
_LONGEST_DIRECTION = 300
_LONGEST_USUAL_SPEECH = 2500


class _Label(NamedTuple):
    name: str
    direction: str
    end: int
    style: tuple[bool, str]  # whether it is in capitals, and what sets it off


class _Convention(NamedTuple):
    labels: dict[Draft, _Label]
    names: set[str]
    style: tuple[bool, str]
    italic: bool


def find_speeches(drafts: list[Draft]) -> list[Draft]:
    if not any(draft.role is Role.SPEAKER for draft in drafts):
        drafts = _with_speakers(drafts) or _with_speakers(_by_lines(drafts)) or drafts
    if any(draft.role is Role.SPEAKER for draft in drafts):
        _find_directions(drafts)
    return drafts


def _label(text: str) -> _Label | None:
    return _opening_label(text[:400])


# A file is asked several times whether it is a play.
@lru_cache(maxsize=1 << 14)
def _opening_label(text: str) -> _Label | None:
    match = _LABEL.match(text)
    if match is None:
        return None
    if _APPARATUS.intersection(plain_words(match["name"])):
        return None
    name = " ".join(match["name"].split()).rstrip("-")
    end = (match["stop"] or "") + match["end"]
    style = "line" if "\n" in end or match.end() == len(text) else end.strip(" ").lstrip(".")[:1]
    capitals = sum(map(str.isupper, name)) > 0.6 * sum(map(str.isalpha, name))
    direction = match["direction"] or ""
    # Italics may open inside the brackets and close outside them.
    direction = direction.replace("_", "") if direction.count("_") == 1 else direction
    return _Label(name, direction, match.end(), (capitals, style))


def _by_lines(drafts: list[Draft]) -> list[Draft]:
    """For a play with no blank lines: cut before each line that opens with a frequent name."""
    lines = {draft: draft.text.split("\n") for draft in drafts if draft.role is Role.TEXT}
    every = [line for own in lines.values() for line in own]
    sampled = every[:: 1 + len(every) // 300]
    if sum(_label(line) is not None for line in sampled) < 0.1 * len(sampled):
        return drafts
    labels = {line: _label(line) for line in every}
    counts = Counter(
        label.name for own in lines.values() for line in own if (label := labels[line])
    )
    parts: list[Draft] = []
    for draft in drafts:
        if draft not in lines:
            parts.append(draft)
            continue
        for number, line in enumerate(lines[draft]):
            label = labels[line]
            if not number or (label and (counts[label.name] > 1 or label.style[0])):
                parts.append(draft.part(line))
            else:
                parts[-1].text += f"\n{line}"
    return parts


def speakers_in(drafts: list[Draft]) -> set[str]:
    """The names, in small letters, that keep opening speeches. None unless it is a play."""
    convention = _convention(drafts)
    return convention.names if convention else set()


def _labels(texts: list[Draft]) -> dict[Draft, _Label]:
    """A short word that nearly always has a second label after it is a title: `MR. SMITH.`"""
    labels = {draft: label for draft in texts if (label := _label(draft.text))}
    seconds: dict[str, dict[Draft, _Label]] = defaultdict(dict)
    for draft, label in labels.items():
        rest = draft.text[label.end :]
        abridged = len(label.name) <= 4 and draft.text[: label.end].endswith(". ")
        if abridged and (second := _label(rest)) and (second.style[0] or not label.style[0]):
            speaks = rest[second.end :].strip() or second.direction or second.style[0]
            if speaks and len(second.name.split()) <= 2:
                name, end = f"{label.name}. {second.name}", label.end + second.end
                seconds[label.name][draft] = second._replace(name=name, end=end)
    counts = Counter(label.name for label in labels.values())
    for title, longer in seconds.items():
        if len(longer) >= 0.8 * counts[title] and (len(longer) > 1 or title.isupper()):
            labels |= longer
    return labels


def _convention(drafts: list[Draft]) -> _Convention | None:
    """None unless a few names keep opening the paragraphs, by turns and in one style."""
    texts = [draft for draft in drafts if draft.role is Role.TEXT]
    labels = _labels(texts)
    counts = Counter(label.name.casefold() for label in labels.values())
    # “He answered:” opens many a line of an epic, but is no name.
    named = (label for label in labels.values() if not label.name.split()[-1].islower())
    frequent = [label for label in named if counts[label.name.casefold()] > 1]
    if not frequent:
        return None
    style, count = Counter(label.style for label in frequent).most_common(1)[0]
    names = {label.name.casefold() for label in frequent if label.style == style}
    letters = sum(len(draft.text) for draft in texts)
    if len(names) < 2 or count < max(4, 0.3 * len(texts), letters / _LONGEST_USUAL_SPEECH):
        return None
    # Numerals that start again in each book recur too.
    if sum(bool(_NUMERAL.fullmatch(name)) for name in names) > len(names) / 2:
        return None
    # “Anna said: ‘…’” is narration, also in a script that has no small letters to show it.
    quoted = (
        draft.text[label.end :].lstrip().startswith(_QUOTES) for draft, label in labels.items()
    )
    if sum(quoted) > len(labels) / 2:
        return None
    italic = sum(map(_opens_in_italics, labels)) > 0.8 * len(labels)
    return _Convention(labels, names, style, italic)


def _opens_in_italics(draft: Draft) -> bool:
    return draft.text.lstrip().startswith("_")


def _with_speakers(drafts: list[Draft]) -> list[Draft] | None:
    convention = _convention(drafts)
    if convention is None:
        return None
    labels, names, style, _ = convention
    layouts = Counter(_layout(one, label) for one, label in labels.items() if label.style == style)
    layout = layouts.most_common(1)[0][0]
    result = []
    for draft, after in zip(drafts, [*drafts[1:], None], strict=True):
        label = _with_manner(draft, convention, layout)
        no_speech_follows = after is None or after.divides or after in labels
        if label is None or (not style[0] and layout[1] and no_speech_follows):
            label = labels.get(draft)
        after_speaker = bool(result) and result[-1].role is Role.SPEAKER
        if label and label.name.casefold() not in names and _names_the_setting(label, draft):
            draft.role, label = Role.STAGE, None
        if label is None or after_speaker or not _is_speaker(label, draft, convention):
            result.append(draft)
            continue
        result.append(Draft(label.name, Role.SPEAKER, gap=draft.gap, origin=draft.origin))
        if label.direction:
            result.append(draft.part(label.direction, Role.STAGE))
        if draft.text[label.end :].strip():
            # The name took room on the first line, which would otherwise look short.
            result.append(draft.part(draft.text[label.end :]))
            result[-1].lead = 0 if style[1] == "line" else label.end
    _unify_names([draft for draft in result if draft.role is Role.SPEAKER])
    return result


def _layout(draft: Draft, label: _Label) -> tuple[int, bool]:
    """The name's indent, and whether it is a paragraph by itself."""
    return len(draft.text) - len(draft.text.lstrip()), not draft.text[label.end :].strip()


def _with_manner(draft: Draft, convention: _Convention, usual: tuple[int, bool]) -> _Label | None:
    """`DORINE, à Orgon.` Without capitals, only its place tells it from words said to Dorine."""
    match = _WITH_MANNER.match(draft.text[:400]) if draft.role is Role.TEXT else None
    if match is None or match["name"].casefold() not in convention.names:
        return None
    capitals, ending = convention.style
    label = _Label(match["name"], match["manner"], match.end(), convention.style)
    own_line = "\n" in match["end"] or match.end() == len(draft.text)
    if capitals:
        fits = own_line if ending == "line" else not _layout(draft, label)[1]
        return label if fits and match["name"].isupper() else None
    stopped = match["end"].startswith((".", ":"))
    fits = ending == "line" and own_line and stopped and _layout(draft, label) == usual
    return label if fits and len(match["manner"].split()) <= 4 else None


def _names_the_setting(label: _Label, draft: Draft) -> bool:
    """`PERSONS OF THE DIALOGUE: …` and `SCENE: …` look like speeches."""
    named = _SETTINGS.intersection(plain_words(label.name)[:1])
    return bool(named) and label.style[0] and len(draft.text) < 4 * _LONGEST_DIRECTION


def _unify_names(speakers: list[Draft]) -> None:
    """One name whatever its stops. Where a file names each in full and then abridges, the full."""
    counts = Counter(draft.text for draft in speakers)
    usual = {name.replace(".", ""): name for name, _ in reversed(counts.most_common())}
    order = list(counts)
    full = {}
    for at, name in enumerate(order):
        longer = [one for one in order[:at] if one.startswith(name) and one[len(name)].isalpha()]
        if len(longer) == 1 and counts[longer[0]] < counts[name]:
            full[name] = longer[0]
    for draft in speakers:
        draft.text = full.get(draft.text, draft.text) if len(full) > 2 else draft.text
        draft.text = usual[draft.text.replace(".", "")]


def _is_speaker(label: _Label, draft: Draft, convention: _Convention) -> bool:
    names, style = convention.names, convention.style
    if label.name.casefold() in names:
        return label.style[0] == style[0] and (
            label.style[1] == "line" or style[1] != "line" or style[0]
        )
    has_speech = bool(draft.text[label.end :].strip() or label.direction)
    if label.style != style:
        # A name too long for the margin gets a line of its own.
        return has_speech and style[0] and label.style == (True, "line")
    short = len(label.name.split()) <= 3 or not names.isdisjoint(label.name.casefold().split())
    italic = convention.italic and draft.text[: label.end].count("_") > 1
    return style[0] or (has_speech and short and (style[1] != "" or italic))


def _find_directions(drafts: list[Draft]) -> None:
    speaking = False
    loose: list[Draft] = []
    sung = _unassigned_text(drafts)
    for before, draft in zip([None, *drafts], drafts, strict=False):
        unspoken = not speaking and len(draft.text) < 4 * _LONGEST_DIRECTION
        if draft.role is Role.SPEAKER or (draft.role is Role.HEADING and draft.level):
            speaking = draft.role is Role.SPEAKER
        elif draft.role is not Role.TEXT:
            continue
        elif (unspoken and draft not in sung) or _ALL_BRACKETED.fullmatch(draft.plain):
            draft.role = Role.STAGE
        elif before and before.role is not Role.SPEAKER and len(draft.text) < _LONGEST_DIRECTION:
            loose.append(draft)
    _find_entrances(drafts, loose)
    _find_inline(drafts)


def _unassigned_text(drafts: list[Draft]) -> set[Draft]:
    """What needs no speaker: a stanza, or a long section that has none, such as a dedication."""
    speakers = (draft.text for draft in drafts if draft.role is Role.SPEAKER)
    names = {word for name in set(speakers) for word in plain_words(name) if len(word) > 3}
    starts = [at for at, draft in enumerate(drafts) if draft.divides]
    found: set[Draft] = set()
    for start, stop in pairwise([0, *starts, len(drafts)]):
        before_speech = list(
            takewhile(lambda one: one.role is not Role.SPEAKER, drafts[start:stop])
        )
        texts = [
            draft
            for draft in before_speech
            if draft.role is Role.TEXT and not _is_mostly_names(draft, names)
        ]
        is_long = sum(len(draft.text) for draft in texts) > 2 * _LONGEST_DIRECTION
        found.update(texts if is_long and len(before_speech) == stop - start else ())
        found.update(filter(_is_stanza, texts))
    return found


def _is_mostly_names(draft: Draft, names: set[str]) -> bool:
    words = plain_words(draft.plain)
    return sum(word in names for word in words) > len(words) / 8


def _is_stanza(draft: Draft) -> bool:
    lines = [line.strip() for line in draft.text.strip().split("\n")]
    return len(lines) > 2 and all(map(starts_large, lines)) and not draft.plain.isupper()


def _find_entrances(drafts: list[Draft], loose: list[Draft]) -> None:
    """Directions without brackets, by words that known directions have and speeches lack."""
    counts: dict[Role, Counter[str]] = {role: Counter() for role in Role}
    unsure = set(loose)
    for draft in drafts:
        if draft not in unsure:
            counts[draft.role].update(set(plain_words(draft.plain)))
    names = set(counts[Role.SPEAKER])
    between = {
        draft
        for before, draft, after in zip(drafts, drafts[1:], drafts[2:], strict=False)
        if (before.role, after.role) == (Role.TEXT, Role.SPEAKER)
    }
    cues = {
        word
        for word, count in counts[Role.STAGE].items()
        if count >= 3 and count > counts[Role.TEXT][word] and word not in names
    }
    for draft in loose:
        words = plain_words(draft.plain)
        spoken = any(mark in draft.text for mark in "?!")
        opens = bool(_ENTRANCES.intersection(words[:1])) or words[:2] == ["re", "enter"]
        # A speech may hold a direction in brackets.
        unbracketed = plain_words(_INLINE.sub("", draft.plain))
        cued = cues.intersection(unbracketed) and names.intersection(words)
        # “Anna appears at a window.”, between two speeches
        told = (
            draft in between
            and names.intersection(words[:1])
            and _ONE_CLAUSE.fullmatch(draft.plain)
        )
        if not spoken and (opens or cued or told):
            draft.role = Role.STAGE


def _find_inline(drafts: list[Draft]) -> None:
    """Square brackets are directions. Round ones are only in a file that sets directions so."""
    openings = Counter(draft.plain.lstrip("_")[:1] for draft in drafts if draft.role is Role.STAGE)
    texts = [draft for draft in drafts if draft.role is Role.TEXT]
    italic = sum(draft.text.count("(_") for draft in texts) > 5

    def replace(draft: Draft, match: regex.Match[str]) -> str:
        found = match[0]
        if _NOTE_MARK.fullmatch(found):
            return found
        if found.startswith("("):
            before = match.string[: match.start()].rstrip(" ")
            opens = not before or before[-1] in ".!?\n-—–"
            apart = found.endswith(".)") or (opens and (found[1].isupper() or len(found) < 30))
            if openings["("] <= openings["["] or not (
                found.startswith("(_") or (apart and (not italic or not before))
            ):
                return found
        return draft.aside(draft.part(" ".join(found.replace("_", "").split()), Role.STAGE))

    for draft in texts:
        draft.text = _INLINE.sub(lambda match, draft=draft: replace(draft, match), draft.text)
