"""Keyed texts with their keys stripped: running text whose true alignment is known."""

import tempfile
from collections.abc import Mapping
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from gold_sentences import share_in_doubt

from hexapla.corpus import Corpus, import_corpus
from hexapla.corpus.languages.words import splitter_for

Verses = dict[str, str]
# Few enough for a test: of each language, a close version and a free one.
FOUR_MARKS = ("en-bbe", "en-web", "de-elberfelder1905", "de-menge")


class Outcome(NamedTuple):
    right: int  # words in their own verse
    words: int
    confidences: list[float]  # of each link
    wrong: list[bool]  # whether each link has a word too many or too few


class Summary(NamedTuple):
    share_right: float  # of all words
    by_version: dict[str, float]
    errors_in_doubt: float


def mark(testdata: Path, name: str) -> Verses:
    lines = (testdata / "corpora" / "mark" / f"{name}.tsv").read_text("utf-8").splitlines()
    return dict(line.split("\t", 1) for line in lines)


def marks(testdata: Path, language: str, *without: str) -> dict[str, Verses]:
    paths = sorted((testdata / "corpora" / "mark").glob(f"{language}-*.tsv"))
    return {path.stem: mark(testdata, path.stem) for path in paths if path.stem not in without}


def align_running(base: Verses, others: Mapping[str, Verses], **options: bool) -> Corpus:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        keyed = "".join(f"{key}\t{' '.join(text.split())}\n" for key, text in base.items())
        (folder / "base.tsv").write_text(keyed, "utf-8")
        for version, verses in others.items():
            running = " ".join(" ".join(verses.values()).split())
            (folder / f"{version}.txt").write_text(running, "utf-8")
        return import_corpus(folder, base="base", **options)


def outcome(corpus: Corpus, name: str, verses: Verses) -> Outcome:
    """A word of a verse that the base lacks is right if it is an addition."""
    version, alignment = corpus.version(name), corpus.alignments[name]
    split = splitter_for(version.language).words
    true = np.repeat(
        [corpus.segment_numbers.get(key, -1) for key in verses],
        [len(split(text)) for text in verses.values()],
    )
    owners = {span: -1 for addition in alignment.additions for span in addition.spans}
    for number, link in reversed(list(enumerate(alignment.links))):
        owners |= dict.fromkeys(link.spans, number)
    spans = sorted(owners)
    found = np.repeat([owners[s] for s in spans], [len(split(version.text([s]))) for s in spans])
    assert len(found) == len(true), f"words of {name} were set aside"
    touched = {*true[found != true], *found[found != true]}
    confidences = [link.confidence for link in alignment.links]
    wrong = [number in touched for number in range(len(confidences))]
    return Outcome(int((found == true).sum()), len(true), confidences, wrong)


def placed_words(base: Verses, others: Mapping[str, Verses]) -> Summary:
    """How the others fare when they are imported together, without their keys."""
    corpus = align_running(base, others)
    outcomes = {name: outcome(corpus, name, one) for name, one in others.items()}
    right, words, confidences, wrong = zip(*outcomes.values(), strict=True)
    return Summary(
        sum(right) / sum(words),
        {name: one.right / one.words for name, one in outcomes.items()},
        share_in_doubt([*chain(*confidences)], [*chain(*wrong)]),
    )
