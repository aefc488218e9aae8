"""A keyed book of the real corpora, set out as a running text in the ways that publishers have."""

import random
import textwrap
from itertools import groupby

ROMAN = "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI".split()  # noqa: SIM905
MONTHS = {
    "en": ("May", "June", "July", "August"),
    "de": ("Mai", "Junius", "Julius", "August"),
}


def chapters_of(testdata, book, name):
    """Each chapter as paragraphs of three verses."""
    lines = (testdata / "corpora" / book / f"{name}.tsv").read_text("utf-8").splitlines()
    verses = [line.split("\t") for line in lines if "\t" in line]
    chapters = ([text for _, text in own] for _, own in groupby(verses, _chapter))
    return [[" ".join(one[at : at + 3]) for at in range(0, len(one), 3)] for one in chapters]


def _chapter(verse):
    return verse[0].partition(":")[0]


def numbered(language, at, _chapter):
    return f"{'Kapitel' if language == 'de' else 'Chapter'} {at + 1}"


def named(language, at, _chapter):
    return f"Botschaft: Kapitel {ROMAN[at]}" if language == "de" else f"Tidings: Canto {ROMAN[at]}"


def titled(_language, _at, chapter):
    words = [word for word in chapter[1].split() if word.isalpha() and len(word) > 4]
    return " ".join(words[:2]).title()


def dated(language, at, _chapter):
    day, month = 3 + 7 * (at % 4), MONTHS[language][at // 4]
    return f"Am {day}. {month} 1771." if language == "de" else f"{month} {day}."


def unheaded(_language, _at, _chapter):
    return ""


def printed(language, chapters, heading=numbered, order=None, gap="\n\n\n"):
    """With hard wraps, and the chapters in the given order."""
    parts = (
        [heading(language, at, chapters[at]), *(textwrap.fill(one, 72) for one in chapters[at])]
        for at in (range(len(chapters)) if order is None else order)
    )
    return gap.join("\n\n".join(filter(None, part)) for part in parts) + "\n"


def shuffled(count, keep, seed=1):
    return random.Random(seed).sample(range(count), keep)


def passages_by_base(corpus, name):
    """The version's text for each text of the base, with white space evened out."""
    pairs = zip(corpus.passages(corpus.base_id), corpus.passages(name), strict=True)
    return {" ".join(ours.split()): " ".join(theirs.split()) for ours, theirs in pairs}
