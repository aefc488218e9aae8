"""The signs that a version is the original. None is proof, so they are weighed and added up."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import filterfalse
from typing import NamedTuple

from ..credits.record import Credits
from ..languages.language_codes import UNKNOWN, language_name, names_of_language
from ..languages.personal_names import is_nobody
from ..languages.words import fold
from ..model import Version
from ..version_labels import translator_of
from .native_names import Spelling, borrowed_addresses, home_of, home_of_shared_names

_ORIGINAL = re.compile(
    r"orig|original[ei]?|originaltext|origineel|source|src|urtext|ausgangstext|quelltext|quelle"
    r"|grundtext|fuente|оригинал|原文|原典|원문"
)
_TRANSLATION = re.compile(
    r"translation|translated|target|tgt|ubersetzung|traduction|перевод|[译譯訳]文"
)
# Of two old languages, the one with the greater weight was more often translated into the other.
_OLD_LANGUAGES = {
    **dict.fromkeys(("hbo", "sa", "pi", "akk", "sux", "egy", "ae", "lzh"), 6.0),
    "grc": 4.5,
    **dict.fromkeys(("la", "ang", "non", "goh", "gmh", "enm", "fro", "pro", "sga", "ojp"), 2.5),
    **dict.fromkeys(("syr", "syc", "arc", "cop", "got", "cu", "xcl", "gez"), 1.5),
}
_FEWEST_WORDS = 300


class Sign(NamedTuple):
    """For a version if its weight is positive, and otherwise against it."""

    version: str
    weight: float
    reason: str = ""


def stated_signs(versions: Sequence[Version], credits: Mapping[str, Credits]) -> Iterator[Sign]:
    """From what the files and the metadata say, and from the versions' languages."""
    translations = [one for one in versions if _is_translation(one, credits[one.id])]
    sizes = Counter(version.language for version in versions)
    alone = [version for version in versions if sizes[version.language] == 1]
    for version in versions:
        name, own = version.id, credits[version.id]
        words = re.findall(r"[^\W\d_]+", fold(name, accents=False))
        if any(map(_ORIGINAL.fullmatch, words)):
            yield Sign(name, 8, "its name says that it is the original")
        if translator_of(version):
            yield Sign(name, -5)
        elif version in translations:
            yield Sign(name, -3)
        elif any(one.language == version.language for one in translations):
            yield Sign(name, -2.5)
        elif translations and all(
            one is version or sizes[one.language] > 1 or one in translations for one in versions
        ):
            yield Sign(name, 0.5, _others_are_translations(len(translations), len(versions)))
        if own.edition and version not in translations:
            yield Sign(name, 1.5, "its header calls it an edition")
        if len(sizes) > 1 and version.language in _OLD_LANGUAGES:
            reason = f"it is in {language_name(version.language)}"
            yield Sign(name, _OLD_LANGUAGES[version.language], reason)
        if version in alone and len(alone) < len(versions) and version.language != UNKNOWN:
            yield Sign(name, 2 if len(alone) == 1 else 1, "it is the only version in its language")
        if version.language == UNKNOWN:
            yield Sign(name, -1.5)
    yield from _first_column(versions)
    yield from _named_sources(versions, credits)
    yield from _oldest(versions)


def _is_translation(version: Version, credits: Credits) -> bool:
    words = re.findall(r"[^\W\d_]+", fold(version.id, accents=False))
    named = any(map(_TRANSLATION.fullmatch, words))
    return named or credits.translated or bool(translator_of(version))


def _others_are_translations(translations: int, versions: int) -> str:
    if versions == 2:
        return "the other version says that it is a translation"
    if translations == 1:
        return "another version says that it is a translation"
    return f"{translations} of the others say that they are translations"


def _first_column(versions: Sequence[Version]) -> Iterator[Sign]:
    """The readers of translation memories put the source first."""
    if not (columns := [version for version in versions if version.is_column]):
        return
    first = min(columns, key=lambda version: version.sources[0].name)
    file = first.sources[0]
    start = file.content[:4000].replace(b"\0", b"").decode("latin-1")
    if file.format == "XLIFF" or re.search(rf"(?i)srclang=.{re.escape(first.id)}['\"]", start):
        yield Sign(first.id, 8, "its file marks it as the source")
    else:
        yield Sign(first.id, 1.25, "it is the first column")


def _named_sources(versions: Sequence[Version], credits: Mapping[str, Credits]) -> Iterator[Sign]:
    """A statement such as “translated from the Danish” speaks for the versions in Danish."""
    languages = {version.language for version in versions} - {UNKNOWN}
    sources: dict[str, Version] = {}
    for version in versions:
        said = f"{credits[version.id].statement} {version.metadata.get('translated from', '')}"
        words = re.findall(r"\w+", fold(said, accents=False))
        for code in languages - {version.language} if words else ():
            names = (fold(one, accents=False) for one in names_of_language(code, version.language))
            if any(_is_form_of(word, name) for name in names for word in words):
                sources.setdefault(code, version)
    for version in versions:
        if version.language in sources:
            translation, language = sources[version.language].label, language_name(version.language)
            yield Sign(version.id, 4, f"“{translation}” says that it is from the {language}")


def _is_form_of(word: str, name: str) -> bool:
    stem = name[: max(4, len(name) - 2)]
    return word.startswith(stem) and len(word) <= len(name) + 4


def _oldest(versions: Sequence[Version]) -> Iterator[Sign]:
    """Only if all are dated: an original often comes without a year."""
    years = [version.year for version in versions if version.year is not None]
    if len(years) == len(versions) and years.count(min(years)) == 1:
        yield Sign(versions[years.index(min(years))].id, 1, "it is the oldest")


def signs_in_names(versions: Sequence[Version], credits: Mapping[str, Credits]) -> Iterator[Sign]:
    """From the author's name, the title and the forms of address. These take the texts to read."""
    firsts = {version.language: version for version in reversed(versions)}
    spellings = {code: Spelling(version) for code, version in firsts.items()}
    if len(spellings) < 2 or min(len(one.words) for one in spellings.values()) < _FEWEST_WORDS:
        return
    authors = Counter(filterfalse(is_nobody, (one.metadata.get("author", "") for one in versions)))
    author = authors.most_common(1)[0][0] if authors else ""
    titles = {code: version.metadata.get("title", "") for code, version in firsts.items()}
    found = [
        (home_of(author, spellings), 1.25, f"the name {author} suits its language"),
        (home_of_shared_names(spellings), 1.0, "the names in the work suit its language"),
        (borrowed_addresses(spellings), 1.5, "its language’s forms of address occur in the rest"),
        (_quoted_title(titles, firsts, credits), 1.5, "another version quotes its title"),
        (_kept_title(titles, spellings), 0.75, "the title is in its language"),
    ]
    for version in versions:
        for language, weight, reason in found:
            if language == version.language:
                yield Sign(version.id, weight, reason)
        # Of published translations, it is the English ones that often name no translator.
        if version.language == "en" and version.metadata.get("author"):
            yield Sign(version.id, -0.5)


def _quoted_title(
    titles: dict[str, str], versions: dict[str, Version], credits: Mapping[str, Credits]
) -> str:
    """The language of the one title that stands on the title page of a differently titled book."""
    quoted = {
        code
        for code, title in titles.items()
        for other, version in versions.items()
        if len(title) > 5
        and title.casefold() not in titles[other].casefold()
        and title.casefold() in " ".join(credits[version.id].opening.casefold().split())
    }
    return quoted.pop() if len(quoted) == 1 else ""


def _kept_title(titles: dict[str, str], spellings: dict[str, Spelling]) -> str:
    """The language of a title that all the versions share."""
    shared = {title.casefold() for title in titles.values()}
    return home_of(shared.pop(), spellings) if len(shared) == 1 else ""
