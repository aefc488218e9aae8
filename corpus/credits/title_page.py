"""Credits from the start of a text: a header of named fields, and the title page."""

import re
from collections.abc import Sequence
from itertools import islice, takewhile

from ..languages.personal_names import (
    PARTICLES,
    in_usual_case,
    persons,
    same_person,
    without_titles,
)
from . import credit_phrases
from .record import Credits
from .years_in_names import YEAR, roman_year

_START = re.compile(r"(?im)^\W{0,40}(START OF TH\w+ PROJECT GUTENBERG|END\W*THE SMALL PRINT).*$")
_CATALOGUE_NUMBER = re.compile(r"(?i)(?:e-?(?:book|text) *(?:#|no\.?) *|/(?:ebooks|files)/)(\d+)")
_FIELDS = {
    "title": "title|titel|titre|título|titolo",
    "author": "authors?|autor|auteur|autore",
    "language": "language|sprache|langue",
    "year": "year|year of translation|first published|jahr|année",
    "imprint": "original publication",
}
_NEXT_FIELD = r"(?=$| (?:[A-Z]\w+(?: [dD]ate)?|Character set encoding):)"
_BYLINE = re.compile(r"(?im)^(?:by|von|par|por|di|door|af|av|kirj\.|kirjoittanut)\s+")
_ROMAN_YEAR = re.compile(r"M[ .]*[DCM][MDCLXVI .]*")
# The years of a life, and of the edition that was translated.
_OTHER_YEARS = re.compile(
    r"(?i)\d{4} ?[-–] ?\d{4}|(?:[eé]dition|text|ausgabe|original)\W+(?:\w+\W+){0,2}\d{4}"
)
_SOURCE_LANGUAGE = re.compile(r"(?i)^original language:.*$", re.M)
_MOST_PARAGRAPHS, _LONGEST_LINE, _LONGEST_CREDIT = 60, 100, 250


def credits_in_text(paragraphs: Sequence[str], author: str = "") -> Credits:
    """`paragraphs` are the first few hundred of the file. `author` is known from its markup."""
    starts = [at for at, text in enumerate(paragraphs) if _START.search(text)]
    start = starts[-1] + 1 if starts else 0
    header = "\n\n".join(paragraphs[:start])
    page = _title_page(paragraphs[start:])
    # Without a wrapper, named fields stand among the first lines.
    named = header or "\n\n".join(paragraphs[:12])
    fields = {name: _field(named, pattern) for name, pattern in _FIELDS.items()}
    author = author or re.split(r"(?i),? \(?trans", fields["author"])[0]
    credited = [text for text in paragraphs[:start] if credit_phrases.TRANSLATED.search(text)]
    # A licence speaks of translating, too.
    credited = [text for text in credited if len(text) < _LONGEST_CREDIT]
    page_name, page_statement = _translator(page)
    in_header = [_translator([text]) for text in credited]
    names = (_field(named, "translators?", every=True), page_name, *(one for one, _ in in_header))
    translator = next(filter(None, names), "")
    statement = " ".join([page_statement, *(said for _, said in in_header)]).strip()
    bylines = _bylines(page)
    if statement and not translator and author:
        translator = next((name for name in bylines if not same_person(name, author)), "")
    if author and translator and same_person(translator, author):
        translator = ""
    year = YEAR.search(fields["year"]) or YEAR.search(_OTHER_YEARS.sub("", page_statement))
    printed = YEAR.search(fields["imprint"])
    return Credits(
        title=fields["title"] or (_title(page) if statement or bylines else ""),
        author=author or next((one for one in bylines if not same_person(one, translator)), ""),
        translator=translator,
        language=fields["language"],
        year=int(year[0]) if year else None,
        imprint=int(printed[0]) if printed else _imprint(page),
        translated=bool(statement),
        statement="\n".join([statement, *_SOURCE_LANGUAGE.findall(named)]).strip(),
        opening="\n".join([fields["title"], fields["year"], *page]).strip(),
        catalogue_numbers=frozenset(
            int(number[:9]) for text in paragraphs for number in _CATALOGUE_NUMBER.findall(text)
        ),
    )


def _field(header: str, names: str, *, every: bool = False) -> str:
    """With `every`, also the values on the indented lines below, and under the same name again."""
    pattern = (
        rf"(?m)(?:^ *|(?<=\S) (?=[A-Z]))(?i:{names}): *(\S.*?){_NEXT_FIELD}((?:\n {{4,}}\S.*)*)"
    )
    found = [match for match in re.finditer(pattern, header) if len(match[1]) < _LONGEST_CREDIT]
    if not every:
        return found[0][1].strip() if found else ""
    lines = (line.strip() for match in found for line in (match[1], *match[2].split("\n")))
    return " and ".join(dict.fromkeys(line for line in lines if line and ":" not in line))


def _title_page(paragraphs: Sequence[str]) -> list[str]:
    """The short paragraphs before the preface or the work, each with its lines trimmed."""
    page = []
    for paragraph in paragraphs[:_MOST_PARAGRAPHS]:
        lines = [" ".join(line.replace("_", " ").split()) for line in paragraph.split("\n")]
        text = "\n".join(filter(None, lines))
        if credit_phrases.ELECTRONIC.search(text) or not any(map(str.isalnum, text)):
            continue
        if credit_phrases.PREFATORY.match(text) and not re.search(r"(?i)\b(by|von|par)\b", text):
            break
        if len(text) > 2 * _LONGEST_CREDIT and len(text) > 45 * len(lines):
            break
        if len(text) <= _LONGEST_CREDIT or len(text) <= 45 * len(lines):
            page.append(text[: 4 * _LONGEST_CREDIT])
    return page


def _translator(paragraphs: list[str]) -> tuple[str, str]:
    """The translator's name, and the words that call the text a translation."""
    names, statements = [], []
    for at, text in enumerate(paragraphs):
        if before := credit_phrases.NAME_THEN_TRANSLATED.search(text):
            names.append(before[1] or before[2])
            statements.append(before[0])
        for found in credit_phrases.TRANSLATED.finditer(text):
            name = _name_after("\n\n".join([text[found.end() :], *paragraphs[at + 1 : at + 7]]))
            if _is_a_credit(text, found.start(), found[0], name):
                names.append(name)
                # “Translated from” may have its language on the next line.
                runs_on = (
                    credit_phrases.FROM_OR_INTO.fullmatch(text.split()[-1]) or found[0] == text
                )
                statements += paragraphs[at : at + 2] if runs_on else [text]
    return next(filter(None, names), ""), " ".join(" ".join(dict.fromkeys(statements)).split())


def _is_a_credit(text: str, start: int, word: str, name: str) -> bool:
    """Not if a sentence of the work happens to use the word."""
    before = text[:start].rpartition("\n")[2].strip()
    if not before:
        return not word.islower() or bool(name) or len(text) < _LONGEST_LINE
    if before[-1] in ".,;:([" or not word.islower():
        return bool(name) or len(text) < _LONGEST_LINE
    words = before.split()
    return len(words) < 9 and 2 * sum(not one.islower() for one in words) > len(words)


def _name_after(text: str) -> str:
    """In “translated from the Greek by A. Name”, or directly after the word, as in Finnish."""
    text = credit_phrases.FROM_A_LANGUAGE.sub("", text)
    if text.startswith(":"):
        return _name_at(text[1:])
    direct = _name_at(text) if re.match(r" \S|\n\n?\S", text) else ""
    words = direct.casefold().split()
    if (
        len(words) < 2
        or words[0] in credit_phrases.BY | credit_phrases.BY_OR_OF
        or credit_phrases.BY & {*words[:-1]}
    ):
        direct = ""
    if any(map(credit_phrases.FROM_OR_INTO.fullmatch, words)) or (
        direct and _names_a_language(words[0])
    ):
        direct = ""
    if direct and text[0] == " ":
        return direct
    return (
        _name_led_by(credit_phrases.BY, text)
        or _name_led_by(credit_phrases.BY_OR_OF, text, lines=1)
        or direct
    )


def _name_led_by(leads: frozenset[str], text: str, lines: int = 9) -> str:
    for word in islice(re.finditer(r"\S+", text), 15):
        passed = len(re.findall(r"\n+", text[: word.start()]))
        if passed > lines or (passed and credit_phrases.OTHER_WORK.match(word[0])):
            break
        if word[0].casefold().strip(":") in leads:
            name = _name_at(text[word.end() :])
            if name and not _names_a_language(name.split()[0]):
                return name
    return ""


def _names_a_language(word: str) -> bool:
    return re.match(r"(?i)l['’]|(?:verse?|prose|english|\w+isch(?:en?)?)$", word) is not None


def _name_at(text: str) -> str:
    """The name or names with which the text begins. They may run over several short lines."""
    text = without_titles(text.strip())
    lines = [line.strip() for line in text.split("\n") if line.strip()][:5]
    taken = lines[:1]
    for line in lines[1:]:
        last = taken[-1].split()[-1].casefold()
        unfinished = last in ("and", "und", "et", "&") or re.fullmatch(r"(\w\.)+", last)
        forename = len(taken) == 1 and taken[0].isalpha() and len(line.split()) == 1
        joined = re.match(r"(?i)(and|und|et|&)(\s|$)", line)
        if not (joined or forename or (unfinished and "," not in taken[-1])):
            break
        taken.append(line)
    words = list(takewhile(_may_be_in_a_name, _to_the_full_stop(" ".join(taken)).split()))
    while words and (words[-1].islower() or words[-1].casefold() in ("and", "&")):
        words.pop()
    name = " ".join(words).strip(" ,;:)]")
    if not name or name[0].islower() or len(words) > 16:
        return ""
    # After a comma come degrees and offices, unless a list of names goes on to its “and”.
    listed = persons(name) if re.search(r"(?i) (and|und|et|&) ", name) else [name.split(",")[0]]
    listed = [re.sub(r"^M\. (?=\w+$)", "", one) for one in listed]
    return in_usual_case(" and ".join(listed))


def _to_the_full_stop(text: str) -> str:
    return re.split(r"(?<=[^\W\d_]{4})(?<!Prof)\.(?:\s|$)|(?<=\s[^\W\d_]{3})\.$", text)[0]


def _may_be_in_a_name(word: str) -> bool:
    if credit_phrases.OTHER_WORK.match(word) or any(map(str.isdigit, word)) or word[0] in "([<":
        return False
    small = word in PARTICLES - {"of"} or word in ("and", "und", "et", "&", "и")
    return small or (word[0].isalpha() and not word.islower())


def _bylines(page: list[str]) -> list[str]:
    text = "\n\n".join(page)
    names = (
        _name_at(text[found.end() :])
        for found in _BYLINE.finditer(text)
        if not credit_phrases.OTHER_WORK.search(text[: found.start()].rstrip().rpartition("\n")[2])
        and _stands_alone(text[found.end() :].partition("\n")[0])
    )
    return [name for name in names if name]


def _stands_alone(line: str) -> bool:
    """Whether a line holds a name and no more, unlike a verse that begins with “By”."""
    return all(map(_may_be_in_a_name, line.split())) and line[-1:] not in tuple(",;!?")


def _title(page: list[str]) -> str:
    first = page[0].partition("\n")[0].rstrip(".") if page else ""
    credit = _BYLINE.match(first) or credit_phrases.TRANSLATED.search(first)
    if credit or len(first) > _LONGEST_LINE:
        return ""
    return in_usual_case(first) if first.isupper() else first


def _imprint(page: list[str]) -> int | None:
    """A year that stands alone, or ends a line with the place or the publisher."""
    years = []
    for line in (line.strip(" .[]()") for text in page for line in text.split("\n")):
        if _ROMAN_YEAR.fullmatch(line):
            years.append(roman_year(line))
        elif re.match(r"(?i)(born|died|geboren|gestorben|née?|morte?)\b", line):
            continue
        elif found := re.fullmatch(
            rf"(?:[^\d]{{2,60}}[,:.] |[^\W\d]+ |© ?)?({YEAR.pattern})", line
        ):
            years.append(int(found[1]))
    return min((year for year in years if YEAR.fullmatch(str(year))), default=None)
