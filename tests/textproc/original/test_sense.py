"""The ranking by sense, on a corpus whose differences were put there."""

import pytest
from planted_changes import (
    ADDED,
    CUT_ALONE,
    CUT_IN_TWO,
    LONG,
    MISSING,
    SYNONYM,
    VERSIONS,
    clause,
    planted,
)

from hexapla.apps import figure
from hexapla.textproc.original.consensus import Witnesses
from hexapla.textproc.original.paired.pairings import pairings_of
from hexapla.textproc.study.study import Studies


def scores(corpus, **options):
    return figure(corpus, "sense", **options).table.groupby("segment").score.first()


def test_the_planted_differences_lead_and_a_synonym_does_not_rank(with_changes):
    found, lines = scores(with_changes), {CUT_ALONE, CUT_IN_TWO, LONG, *ADDED, *MISSING}
    assert set(found.nlargest(len(lines)).index) == lines
    assert SYNONYM not in found


def test_what_two_versions_share_weighs_less_than_what_one_does(with_changes):
    found = scores(with_changes)
    assert found[CUT_IN_TWO] < 0.9 * found[CUT_ALONE]


def test_a_stretch_of_a_long_passage_is_found_against_the_consensus(with_changes):
    studies = Studies(with_changes)
    found = Witnesses(studies, pairings_of(studies, "en"), VERSIONS).dissents
    (stretch,) = [one for one in found["Cedar"] if one.change.segment == int(LONG) - 1]
    assert stretch.change.words in clause(LONG, "Source", 5)
    assert stretch.change.size >= 5
    others = " ".join(clause(LONG, name, 5) for name in VERSIONS if name != "Cedar").split()
    assert set(stretch.consensus) <= set(others)
    assert not found["Elm"]


def test_copies_of_a_version_are_one_voter(with_changes, tmp_path):
    copied = scores(planted(tmp_path, (*VERSIONS, "Ash1", "Ash2", "Ash3")))
    for line in (CUT_ALONE, CUT_IN_TWO):
        assert copied[line] == pytest.approx(scores(with_changes)[line], rel=0.1)


def test_one_translation_is_ranked_by_what_it_omits_and_adds(tmp_path):
    found = scores(planted(tmp_path, ("Birch",)))
    assert set(found.nlargest(4).index) == {CUT_IN_TWO, *ADDED}
