"""Findings, on texts so small that the right sentence can be counted by hand."""

import numpy as np
import pytest
from support import write

from hexapla.apps import figure
from hexapla.apps.views.finding_phrases import highest, highest_pair, resting_on
from hexapla.corpus import HexaplaError, import_corpus

LINES = """line\tA\tB\tC
1\tthe red boat sails\tthe red boat sails\tthe red boat sails
2\tthe old boat sinks\tthe old boat sinks\tone grey ship drowns
3\tthe boat sails home\tthe boat sails away\tthe ship goes home"""


@pytest.fixture(scope="module")
def boats(tmp_path_factory):
    files = {"t.tsv": LINES, "metadata.csv": "file,language\nt.tsv,en"}
    return import_corpus(write(tmp_path_factory.mktemp("boats"), files), base="A")


@pytest.mark.parametrize(
    ("name", "options", "parts"),
    [
        (
            "overview",
            {"segment": ["1", "2"]},
            ["disputed passage is 2 ", "only 2 passages, that is weak"],
        ),
        ("heat map", {}, ["highest for C "]),
        ("eddy lines", {}, ["In the 3 passages shown, mean Eddy is highest for C ", "weak"]),
        ("passage plots", {"passage": "2"}, ["the nearest are A and B (distance 0.00)"]),
        ("term map", {"passage": "3"}, ["use 7 terms: 1 in all of them, and 3 in only one."]),
        ("similarity", {}, ["The two most alike are A and B "]),
        ("map", {}, ["lowest for C "]),
        ("nearest versions", {"select": "B"}, ["B is most like A "]),
        ("dendrogram", {}, ["A and B form a group"]),
        ("concordance", {"term": "boat"}, ["occurs 7 times, in 3 passages and 3 versions."]),
        ("word tree", {"term": "boat"}, ["followed by “sails” (5 of 7 occurrences)", "weak"]),
        ("tile bars", {"term": "boat"}, ["3 of 3 parts", "in A and B (3) and least in C (1)"]),
        ("stream", {"term": "red"}, ["occurs 3 times, in no part that has 10 passages"]),
        ("term lines", {"stop_words": True}, ["13 terms here: 4 in all of them, and 6 in only"]),
        ("clouds", {"weighting": "tf", "groups": "C"}, ["goes to “ship” in C"]),
        ("multiples", {}, ["C stands furthest out, around 2 "]),
        ("alignment", {}, ["In 2 versions, 6 of 6 passages are linked"]),
    ],
)
def test_a_finding_is_true(boats, name, options, parts):
    finding = figure(boats, name, **options).finding
    assert all(part in finding for part in parts), finding


def test_all_that_share_the_first_place_are_named():
    assert highest("abc", np.array([2, np.nan, 2])) == ("a and c", 2)
    assert highest("abcde", np.ones(5)).names == "a, b and 3 others"
    assert highest_pair("abc", np.ones((3, 3))).names == "a and b, level with 2 other pairs"
    assert highest("abc", np.array([0.451, 0.449, 0.3]), places=2).names == "a and b"
    assert highest_pair("ab", np.full((2, 2), np.nan)) is None


def test_only_thin_evidence_is_called_weak():
    assert resting_on("It is so", 30, "passage") == "It is so."
    assert resting_on("It is so", 1, "passage").endswith("only 1 passage, that is weak evidence.")


def test_equal_versions_make_no_groups(boats):
    assert "groups mean nothing" in figure(boats, "dendrogram", segment="1").finding


def test_the_term_lines_of_one_version_are_drawn(boats):
    found = figure(boats, "term lines", only="C", stop_words=True)
    assert found.finding == "The one version shown has 10 terms here."


def test_a_word_tree_needs_a_version_that_is_ticked(boats):
    with pytest.raises(HexaplaError, match="No version that is ticked has this word"):
        figure(boats, "word tree", term="old", only="C")
