import pytest
from support import GREEK, LATIN, assert_nothing_lost, keyed, story, told, write

from hexapla.corpus import import_corpus

TALE = story(200)
BASE = keyed(told(TALE, tongue=1, freedom=0))
# Where each pair of passages starts, where its second passage starts, and where it ends.
EXCHANGES = [(0, 1, 2), (40, 41, 42), (90, 92, 93), (140, 142, 144), (198, 199, 200)]


def aligned(folder, verses):
    return import_corpus(write(folder, {"a.tsv": BASE, "b.txt": " ".join(verses)}), base="a")


@pytest.mark.parametrize(("tongue", "letters"), [(1, LATIN), (3, GREEK)])
def test_neighbours_that_changed_places_keep_their_own_text(tmp_path, tongue, letters):
    truth = told(TALE, tongue, letters)
    verses = truth.copy()
    for first, middle, last in EXCHANGES:
        verses[first:last] = truth[middle:last] + truth[first:middle]
    corpus = aligned(tmp_path, verses)
    moved = set(corpus.alignments["b"].moved)
    for first, _, last in EXCHANGES:
        assert list(corpus.passages("b"))[first:last] == truth[first:last]
        assert moved & set(range(first, last))
    assert len(moved) == 6
    assert_nothing_lost(corpus)


def test_a_free_translation_in_the_same_order_has_no_moves(tmp_path):
    assert not aligned(tmp_path, told(TALE, 2, freedom=0.45)).alignments["b"].moved
