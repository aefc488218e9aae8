"""A floor a little under each figure in the Alignment section of docs/benchmarks.md."""

import pytest
from gold_sentences import SETS, Document, aligned, documents, errors_in_doubt, strict_accuracy
from gold_verses import FOUR_MARKS, mark, placed_words

# Strict F1, and the share of the errors in the least sure tenth where that is published.
FLOORS = {
    ("Text+Berg test", "lines"): (0.892, 0.36),
    ("Text+Berg test", "running translation"): (0.889, None),
    ("Text+Berg test", "running"): (0.776, None),
    ("Text+Berg test", "align"): (0.892, None),
    ("TransRead", "lines"): (0.918, 0.55),
    ("TransRead", "running translation"): (0.889, None),
    ("TransRead", "running"): (0.865, None),
    ("TransRead", "align"): (0.924, None),
    ("MAC", "lines"): (0.88, None),
    ("MAC", "running translation"): (0.865, None),
    ("MAC", "running"): (0.865, None),
    ("MAC", "align"): (0.872, None),
    ("Greek", "lines"): (0.957, 0.55),
    ("Greek", "running translation"): (0.928, None),
    ("Greek", "running"): (0.768, None),
    ("Greek", "align"): (0.962, None),
}


@pytest.mark.parametrize(("name", "form"), FLOORS)
def test_sentences_are_linked_as_people_link_them(testdata, name, form):
    results = [(one, aligned(one, form)) for one in documents(testdata, SETS[name])]
    f1, in_doubt = FLOORS[name, form]
    assert strict_accuracy(results).f1 >= f1
    assert in_doubt is None or errors_in_doubt(results) >= in_doubt


@pytest.mark.parametrize(("base", "floor"), [("en-kjv", 0.995), ("grc-tischendorf", 0.988)])
def test_words_land_in_their_own_verse(testdata, base, floor):
    others = {name: mark(testdata, name) for name in FOUR_MARKS}
    assert placed_words(mark(testdata, base), others).share_right >= floor


def test_the_score_counts_whole_links_and_recall_only_those_with_two_sides():
    gold = {((0,), (0,)), ((1, 2), (1,)), ((3,), ()), ((4,), (2,))}
    found = [((0,), (0,)), ((1,), (1,)), ((2,), ()), ((3,), ()), ((4,), (2,))]
    accuracy = strict_accuracy([(Document("", [], [], gold), found)])
    assert accuracy == pytest.approx((12 / 19, 3 / 5, 2 / 3))


def test_a_cut_inside_a_sentence_joins_the_links_on_both_sides_of_it():
    source = ["Anna rows the boat across.", "Otto sings a song.", "Night falls on the river."]
    target = ["Anna rows the boat across, and Otto sings a song.", "Night falls on the river."]
    links = aligned(Document("", source, target, set()), "running")
    assert set(links) == {((0, 1), (0,)), ((2,), (1,))}
