"""The alignment of words over many versions, against plain references."""

import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import LCSseq

from hexapla.textproc.collation.multiple_alignment import GAP, align_words

WORDS = st.lists(st.sampled_from(["the", "The", "ye", "son", "sonne", "of", "God"]), max_size=12)
VERSIONS = st.lists(WORDS, min_size=2, max_size=7)


def places(versions):
    rows = [
        ["-" if at == GAP else words[at] for at in row]
        for words, row in zip(versions, align_words(versions), strict=True)
    ]
    return list(zip(*rows, strict=True))


def agreeing_pairs(versions):
    words = (Counter(one.lower() for one in place if one != "-") for place in places(versions))
    return sum(count * (count - 1) // 2 for place in words for count in place.values())


@given(VERSIONS)
def test_every_word_stands_once_and_in_its_order_and_no_place_is_empty(versions):
    grid = align_words(versions)
    for words, row in zip(versions, grid, strict=True):
        assert row[row != GAP].tolist() == list(range(len(words)))
    assert (grid != GAP).any(axis=0).all()


@given(VERSIONS, st.data())
def test_the_order_of_the_versions_changes_nothing(versions, data):
    order = data.draw(st.permutations(range(len(versions))))
    assert np.array_equal(align_words([versions[at] for at in order]), align_words(versions)[order])


@given(WORDS, WORDS)
def test_two_versions_agree_in_a_longest_common_subsequence(one, other):
    folded = ([word.lower() for word in words] for words in (one, other))
    assert agreeing_pairs([one, other]) == LCSseq.similarity(*folded)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["in the wyldernes", "in the great wide wilderness alone"], ("wyldernes", "wilderness")),
        (["he sayde vnto them", "he then said all unto them"], ("sayde", "said")),
        (["of the Lord", "of the way of the Lord", "the Lord"], ("Lord", "Lord", "Lord")),
    ],
)
def test_like_words_share_a_place(texts, expected):
    assert expected in places([text.split() for text in texts])


def test_likeness_costs_no_agreement():
    assert ("and", "and") in places([["wyldernes", "sonne", "and"], ["and", "wilderness", "son"]])


@pytest.mark.parametrize(("length", "count"), [(1000, 5), (7000, 2)])
def test_a_long_speech_keeps_all_that_its_versions_have_in_common(length, count):
    chance = random.Random(0)
    kept = [[at for at in range(length) if chance.random() < 0.9] for _ in range(count)]
    versions = [[f"w{at % 700}" for at in own] for own in kept]
    planted = sum(len({*one} & {*other}) for one, other in combinations(kept, 2))
    assert agreeing_pairs(versions) >= planted
