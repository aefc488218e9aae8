"""Borrowing: its time beside a plain count, and its errors on simulated families."""

import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
from measuring import by_turns, report, seconds, testdata

from hexapla.corpus import import_corpus
from hexapla.textproc.study.study import Settings, Studies, Study
from hexapla.textproc.translators.borrowing import borrowing
from hexapla.textproc.translators.trigrams import trigrams

from families import family, strangers  # isort: skip


def plain_count(passages: list[list[list[str]]], years: list[int]) -> Counter[tuple[int, int]]:
    credits: Counter[tuple[int, int]] = Counter()
    for versions in passages:
        grams = [list(zip(words, words[1:], words[2:], strict=False)) for words in versions]
        holders = defaultdict(set)
        for version, own in enumerate(grams):
            for gram in own:
                holders[gram].add(version)
        for version, own in enumerate(grams):
            for gram in own:
                sources = [one for one in holders[gram] if years[one] < years[version]]
                for source in sources:
                    credits[version, source] += 1 / len(sources)
    return credits


def speed(study: Study) -> None:
    tokens, years = study.matrix.tokens, [version.year for version in study.versions]
    passages = [
        [[word.lower() for word in tokens.words(name, segment)] for name in study.columns]
        for segment in study.segments.tolist()
    ]

    def afresh() -> None:
        trigrams.cache_clear()
        borrowing.cache_clear()
        borrowing(study)

    own, plain = by_turns(
        lambda: seconds(afresh), lambda: seconds(lambda: plain_count(passages, years)), rounds=5
    )
    report("Borrowing", f"{own:.2f} s", f"{plain:.2f} s", f"{plain / own:.1f} times as fast")


def errors(folder: Path) -> None:
    for count in (4, 8, 16):
        for drift in (0, 1):
            totals = np.zeros(6)
            for seed in range(100, 110):
                place = folder / f"{count}-{drift}-{seed}"
                study, links = family(place / "a", seed, count, drift, chain=seed % 4 == 0)
                called = {*map(tuple, np.argwhere(borrowing(study).significant).tolist())}
                falsely = borrowing(strangers(place / "b", seed, count, drift)).significant.sum()
                pairs = count * (count - 1) / 2
                totals += (
                    len(called & links),
                    len(links),
                    len(called - links),
                    pairs - len(links),
                    falsely,
                    pairs,
                )
            shares = (f"{share:.1%}" for share in totals[::2] / totals[1::2])
            report(f"{count} versions, drift {drift}: found, other pairs, strangers", *shares)


if __name__ == "__main__":
    speed(Studies(import_corpus(testdata() / "corpora" / "mark")).study(Settings()))
    with tempfile.TemporaryDirectory() as name:
        errors(Path(name))
