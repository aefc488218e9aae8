"""What versions are called: by translator and year, or else by their file's name or title."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from .languages.personal_names import is_nobody, persons, same_person, surnames

if TYPE_CHECKING:
    from .model import Version

_LONGEST = 32
_LONGEST_AUTHOR = 20
_CATALOGUE_NUMBER = re.compile(r"\d+$|(?:pg|[a-z]{0,3}0)\d{3}")


def own_label(version: "Version", *, original: bool = False) -> str:
    """Without regard to the other versions."""
    facts = version.metadata
    if label := facts.get("label"):
        return label
    if version.is_column:
        return version.id
    if translator := surnames(_person(version, "translator")):
        return _dated(_shortened(translator), version)
    author = _person(version, "author")
    title = _shortened(facts.get("title", ""))
    if author and original and (len(author) <= _LONGEST_AUTHOR or not title):
        return _shortened(" and ".join(persons(author)) or author)
    if not title or not _says_nothing(version.id, facts["title"]):
        return version.id
    return title if original else _with_language(title, version)


def _says_nothing(name: str, title: str) -> bool:
    """A file that is named by a catalogue number, or only for the work."""
    name, title = (re.sub(r"[\W_]+", "", text.casefold()) for text in (name, title))
    return name == title or _CATALOGUE_NUMBER.match(name) is not None


def distinct_labels(versions: Sequence["Version"], base_id: str = "") -> list[str]:
    """Where two would be called alike, each gains whatever first tells them apart."""
    sizes = Counter(version.language for version in versions)
    labels = [
        own_label(one, original=one.id == base_id and sizes[one.language] == 1) for one in versions
    ]
    for way in (_with_year, _with_initials, _with_language, _with_id):
        for group in _alike(labels):
            # A label that the scholar chose gives way only to another such, and last of all.
            free = [at for at in group if "label" not in versions[at].metadata]
            if way is _with_id and len(group) - len(free) > 1:
                free = group
            _tell_apart(versions, labels, group, free, way)
    for group in _alike(labels):
        for at in group[1:]:
            while labels.count(labels[at]) > 1:
                labels[at] += "′"
    return labels


def _alike(labels: list[str]) -> list[list[int]]:
    groups: dict[str, list[int]] = {}
    for at, label in enumerate(labels):
        groups.setdefault(label, []).append(at)
    return [group for group in groups.values() if len(group) > 1]


def _tell_apart(
    versions: Sequence["Version"],
    labels: list[str],
    group: list[int],
    free: list[int],
    way: Callable[[str, "Version"], str],
) -> None:
    if len({way(labels[at], versions[at]) for at in group}) > 1:
        for at in free:
            labels[at] = way(labels[at], versions[at])


def _with_year(label: str, version: "Version") -> str:
    return label if version.is_column else _dated(label, version)


def _with_initials(label: str, version: "Version") -> str:
    named = persons(_person(version, "translator"))
    short = surnames(named[0]) if len(named) == 1 else ""
    if not short or not label.startswith(short) or named[0] == short:
        return label
    return f"{named[0][0]}. {label}"


def _with_language(label: str, version: "Version") -> str:
    from .languages.language_codes import language_name

    named = f"({language_name(version.language)})" if version.language else ""
    return label if label.endswith(named) else f"{label} {named}"


def _with_id(label: str, version: "Version") -> str:
    return label if label == version.id else f"{label} ({version.id})"


def _person(version: "Version", field: str) -> str:
    name = " ".join(version.metadata.get(field, "").split())
    return "" if is_nobody(name) else name


def translator_of(version: "Version") -> str:
    """Empty also if the metadata has the author in that column."""
    translator, author = _person(version, "translator"), _person(version, "author")
    return "" if translator and author and same_person(translator, author) else translator


def _dated(label: str, version: "Version") -> str:
    if version.year is None or str(abs(version.year)) in label:
        return label
    return f"{label} {version.year}" if version.year >= 0 else f"{label} {-version.year} BC"


def _shortened(title: str) -> str:
    """Without a subtitle if it is long, and cut at a word if it still is."""
    title = " ".join(title.split())
    if len(title) > _LONGEST:
        title = re.split(r"(?<=.{6})(?:[:;,]\s|\s[(–—-]|(?<=\w{4})\.\s)", title)[0]
    if len(title) > _LONGEST:
        title = title[:_LONGEST].rsplit(" ", 1)[0][: _LONGEST - 1] + "…"
    return title
