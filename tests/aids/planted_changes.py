"""An invented original and four translations, into which known changes are put."""

import random
from functools import cache
from itertools import product

from support import write

from hexapla.corpus import import_corpus

VERSIONS = ("Ash", "Birch", "Cedar", "Elm")
# Lines, by their ids.
CUT_ALONE, CUT_IN_TWO, MISSING = "10", "20", ("40", "41", "42")
ADDED, LONG, SYNONYM = ("30", "50", "70"), "60", "80"
HABIT = "mighty"


@cache
def _lines():
    """By line and version, its clauses. With them, the additions by line."""
    chance = random.Random(7)

    def invented(consonants, count):
        syllables = ["".join(one) for one in product(consonants, "aeiou")]
        return chance.sample(["".join(one) for one in product(syllables, repeat=3)], count)

    words, theirs = invented("ptkm", 360), invented("bdglr", 760)
    renderings = {word: theirs[2 * at : 2 * at + 2] for at, word in enumerate(words)}
    unused = iter(theirs[720:])
    lines, added = {}, {}
    for line in map(str, range(1, 161)):
        drawn = chance.sample(words, 60 if line == LONG else 18)
        clauses = [drawn[at : at + 6] for at in range(0, len(drawn), 6)]
        lines[line] = {"Source": clauses} | {
            name: [[renderings[word][chance.random() < 0.25] for word in own] for own in clauses]
            for name in VERSIONS
        }
    for line, name in ((CUT_ALONE, "Ash"), (CUT_IN_TWO, "Ash"), (CUT_IN_TWO, "Birch")):
        del lines[line][name][1]
    for line in MISSING:
        lines[line]["Ash"] = []
    for line in ADDED:
        added[line] = [*(next(unused) for _ in range(3)), HABIT, *(next(unused) for _ in range(3))]
        lines[line]["Birch"].insert(1, added[line])
    foreign = [word for word in words if not any(word in own for own in lines[LONG]["Source"])]
    lines[LONG]["Cedar"][5] = [renderings[word][0] for word in foreign[:6]]
    lines[SYNONYM]["Cedar"][1][2] = next(unused)
    return lines, added


def clause(line, version, number):
    return " ".join(_lines()[0][line][version][number])


def planted(folder, versions=VERSIONS):
    """A name that ends in a digit is a copy of the version without it."""
    names = ("Source", *versions)
    rows = [("line", *names)] + [
        (line, *(", ".join(map(" ".join, own[name.rstrip("0123456789")])) for name in names))
        for line, own in _lines()[0].items()
    ]
    languages = [f"{name},{'la' if name == 'Source' else 'en'}" for name in names]
    files = {
        "t.tsv": "\n".join(map("\t".join, rows)),
        "metadata.csv": "\n".join(["file,language", *languages]),
    }
    return import_corpus(write(folder, files), base="Source")
