"""Collation against CollateX, on the same words of the English Marks.

CollateX is slow, so both get a seeded sample of the verses. Parts: six, all, whole.
"""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import collatex
from measuring import by_turns, is_asked, marks, processor_seconds, report

from hexapla.apps.exports.choices import Choices
from hexapla.corpus.languages.words import fold
from hexapla.textproc.collation.collated import Collated, collate
from hexapla.textproc.collation.multiple_alignment import align_words
from hexapla.textproc.study.study import Studies

SIX = ["en-tyndale", "en-geneva", "en-kjv", "en-ylt", "en-asv", "en-web"]
Place = Sequence[str]


def agreeing_pairs(places: Iterable[Place], key: Callable[[str], str]) -> int:
    counts = (count for place in places for count in Counter(map(key, place)).values())
    return sum(count * (count - 1) // 2 for count in counts)


def our_places(passage: Collated) -> list[Place]:
    return [[word.form for word in place if word] for place in zip(*passage.rows, strict=True)]


def their_places(passage: Collated, key: Callable[[str], str]) -> list[Place]:
    """CollateX matches the words by `key`, and so is told what will be counted."""
    witnesses = [
        {"id": str(at), "tokens": [{"t": one.form, "n": key(one.form)} for one in row if one]}
        for at, row in enumerate(passage.rows)
        if any(row)
    ]
    table = collatex.collate({"witnesses": witnesses}, segmentation=False)
    return [
        [token.token_data["t"] for cell in column.tokens_per_witness.values() for token in cell]
        for column in table.columns
    ]


def compare(studies: Studies, name: str, versions: list[str] | None, verses: int) -> None:
    sample = [one.id for one in random.Random(1).sample(studies.corpus.segments, verses)]
    study = Choices(language="en", only=versions, segment=sample).study(studies)
    passages = list(collate(study))
    for equality, key in (("exact", str), ("folded", fold)):
        own = [agreeing_pairs(our_places(one), key) for one in passages]
        other = [agreeing_pairs(their_places(one, key), key) for one in passages]
        behind = sum(mine < its for mine, its in zip(own, other, strict=True))
        pairs = f"{sum(own):,} pairs against {sum(other):,}"
        report(f"{name}, {equality}", pairs, f"fewer in {behind} of {verses} verses")
    words = [[[word.form for word in row if word] for row in one.rows] for one in passages]
    ways = (
        lambda: [align_words(own, "en") for own in words],
        lambda: list(collate(study)),
        lambda: [their_places(one, fold) for one in passages],
    )
    *ours, theirs = by_turns(*(partial(processor_seconds, way) for way in ways), rounds=3)
    for start, time in zip(("from the same words", "from the text"), ours, strict=True):
        times = f"{time:.3f} s against {theirs:.2f} s"
        report(f"{name}, {start}", times, f"{theirs / time:.0f} times as fast")


def main() -> None:
    studies = Studies(marks())
    if is_asked("six"):
        compare(studies, "Six versions", SIX, 100)
    if is_asked("all"):
        compare(studies, "26 versions", None, 40)
    if is_asked("whole"):
        study = Choices(language="en").study(studies)
        report("All of the 26", f"{processor_seconds(lambda: list(collate(study))):.1f} s")


if __name__ == "__main__":
    main()
