"""Poems whose rhymes and stress people have marked, and scores against those marks."""

import csv
from collections import defaultdict
from itertools import combinations, groupby
from typing import NamedTuple

from hexapla.apps import table
from hexapla.corpus import import_corpus

# Where the file does not name its poems, so many stanzas in a row stand for one.
STANZAS_OF_A_POEM = {"en": 12, "fr": 1}


class Scores(NamedTuple):
    rhyme: float  # F1 over the pairs of lines in a stanza
    stress: float  # the share of people's syllables that have the same mark
    lost: int  # lines that the table lacks


def poems_in(testdata, language):
    """Each poem is a list of stanzas, and each stanza a list of rows."""
    with (testdata / "gold" / "verse" / f"{language}.tsv").open(encoding="utf-8") as file:
        quoting = csv.QUOTE_MINIMAL if language == "de" else csv.QUOTE_NONE
        rows = list(csv.DictReader(file, delimiter="\t", quoting=quoting))
    stanzas = [list(own) for _, own in groupby(rows, lambda row: row["stanza"])]
    if size := STANZAS_OF_A_POEM.get(language):
        return [stanzas[at : at + size] for at in range(0, len(stanzas), size)]
    return [list(own) for _, own in groupby(stanzas, lambda one: one[0]["stanza"].split("-")[0])]


def exported(poems, path):
    """The table `verse` of a plain text file with nothing but these poems."""
    stanzas = ["\n".join(row["line"] for row in stanza) for poem in poems for stanza in poem]
    path.write_text("\n\n".join(stanzas) + "\n", encoding="utf-8")
    return table(import_corpus(path), "verse").fillna("").to_dict("records")


def _letters(line):
    return "".join(filter(str.isalpha, line))


def matched(poems, rows):
    """The poems with each line as a pair of people's row and ours, which is None if it is lost."""
    ours = defaultdict(list)
    for row in reversed(rows):
        ours[_letters(row["text"])].append(row)

    def pair(gold):
        own = ours[_letters(gold["line"])]
        return gold, own.pop() if own else None

    return [[[pair(gold) for gold in stanza] for stanza in poem] for poem in poems]


def scores(poems):
    """Of poems as `matched` gives them. A line with another count of syllables is wholly wrong."""
    both = marked = found = right = syllables = lost = 0
    for stanza in (stanza for poem in poems for stanza in poem):
        for (gold, ours), (other_gold, other) in combinations(stanza, 2):
            is_marked = gold["rhyme"] == other_gold["rhyme"]
            is_found = bool(ours and other and ours["rhyme"] and ours["rhyme"] == other["rhyme"])
            marked, found, both = (
                marked + is_marked,
                found + is_found,
                both + (is_marked and is_found),
            )
        for gold, ours in stanza:
            lost += ours is None
            syllables += len(gold["stress"])
            if ours and len(ours["stress"]) == len(gold["stress"]):
                right += sum(map(str.__eq__, ours["stress"], gold["stress"]))
    return Scores(2 * both / max(marked + found, 1), right / max(syllables, 1), lost)
