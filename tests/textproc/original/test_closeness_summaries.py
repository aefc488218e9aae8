"""The statistics behind the Closeness page, on numbers whose truth is known."""

import numpy as np
import pytest
from scipy.signal import lfilter

from hexapla.textproc.measures.binning import running_mean
from hexapla.textproc.original.summaries.freedom import shrinking_words, strayed_words
from hexapla.textproc.original.summaries.standings import levels, margin_of_error, weighted_mean


@pytest.mark.parametrize(("count", "likeness"), [(12, 0), (400, 0), (400, 0.7)])
def test_an_interval_holds_the_truth_though_neighbours_are_alike(count, likeness):
    chance, held = np.random.default_rng(0), []
    for _ in range(500):
        values = lfilter([1], [1, -likeness], chance.normal(size=count))
        weights = chance.lognormal(2.5, 0.7, count)
        held.append(abs(weighted_mean(values, weights)) < margin_of_error(values, weights))
    assert 0.9 < np.mean(held) < 0.98


def test_with_nothing_missing_the_levels_are_plain_means():
    chance = np.random.default_rng(0)
    values, weights = chance.random((30, 4)), chance.integers(1, 50, 30).astype(float)
    found = levels(values, weights)
    assert found.versions == pytest.approx(np.average(values, axis=0, weights=weights))
    assert found.passages == pytest.approx(values.mean(axis=1))


def test_a_selection_of_easy_passages_does_not_pass_for_close():
    ease = np.linspace(-0.2, 0.2, 40)
    values = np.array([0.7, 0.6, 0.65]) + ease[:, None]
    values[:30, 1] = np.nan
    assert np.nanmean(values, axis=0).argmax() == 1
    found = levels(values, np.ones(40))
    assert found.versions == pytest.approx([0.7, 0.6, 0.65], abs=1e-6)
    assert found.passages == pytest.approx(0.65 + ease, abs=1e-6)


def test_versions_that_share_nothing_keep_their_own_means():
    values = np.array([[0.2, np.nan, np.nan], [0.4, np.nan, np.nan], [np.nan, 0.9, np.nan]])
    assert levels(values, np.ones(3)).versions == pytest.approx([0.3, 0.9, np.nan], nan_ok=True)


@pytest.mark.parametrize("planted", [20, 80])
def test_the_length_at_which_noise_and_freedom_are_equal_is_found(planted):
    chance = np.random.default_rng(0)
    words = chance.lognormal(3, 1, 8000).round().clip(1)
    values = 0.7 + chance.normal(0, 0.03 * np.sqrt(1 + planted / words))
    assert shrinking_words(values, words) == pytest.approx(planted, rel=0.25)


def test_a_running_mean_has_a_gap_where_a_version_has_no_text():
    values = np.concatenate([np.full(40, 0.8), np.full(40, np.nan), np.full(40, 0.5)])
    found = running_mean(values, np.arange(1.0, 121), 11)
    assert found[[0, 39, 60, 80, 119]] == pytest.approx([0.8, 0.8, np.nan, 0.5, 0.5], nan_ok=True)


def test_words_have_strayed_only_if_a_neighbour_makes_up_for_them():
    own = np.array([10, 18, 3, 10, 25, 10])
    assert strayed_words(own, np.full(6, 10)).tolist() == [0, 7, 7, 0, 0, 0]
