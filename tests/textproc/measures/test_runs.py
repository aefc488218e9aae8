"""Binning by place, against plain loops."""

import statistics
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from hexapla.textproc.measures.binning import (
    binned,
    even_runs,
    from_end_to_end,
    runs_alike,
    runs_around,
    runs_weighing,
)

NUMBERS = st.sampled_from([np.nan, -3, 0, 0.25, 1, 7])
TABLES = arrays(float, st.tuples(st.integers(1, 30), st.just(2)), elements=NUMBERS)


@given(values=TABLES, most=st.integers(1, 40))
def test_runs_sum_up_their_own_rows(values, most):
    runs, weights = even_runs(len(values), most), np.arange(1, len(values) + 1)
    assert len(runs) == min(most, len(values))
    assert (runs.sizes.sum(), np.ptp(runs.sizes) <= 1) == (len(values), True)
    found = [runs.means(values), runs.means(values, weights), runs.deviations(values)]
    counts, peaks, filled = runs.counts(values), runs.peaks(values), runs.all(np.isfinite(values))
    for run, column in np.ndindex(len(runs), 2):
        rows = range(runs.starts[run], runs.lasts[run] + 1)
        known = [row for row in rows if np.isfinite(values[row, column])]
        own, expected = values[known, column].tolist(), [np.nan] * 3
        if known:
            weighted = statistics.fmean(own, weights[known].tolist())
            expected = [statistics.fmean(own), weighted, statistics.pstdev(own)]
        assert [one[run, column] for one in found] == pytest.approx(expected, nan_ok=True)
        assert (counts[run, column], filled[run, column]) == (len(own), len(own) == len(rows))
        assert peaks[run, column] == (known[own.index(max(own))] if known else rows[0])
        assert set(runs.holding(rows)) == {run}


@pytest.mark.parametrize(
    ("weights", "starts"),
    [
        ([50] * 12, [0, 4, 8]),
        ([50] * 9, [0, 4]),
        ([10, 900, 10, 80], [0, 1, 2]),
        ([3, 4], [0]),
        ([0, 0], [0]),
        ([], []),
    ],
    ids=["even", "no stub at the end", "one long row", "too few", "no words", "no rows"],
)
def test_runs_of_about_200_words(weights, starts):
    assert runs_weighing(np.array(weights), 200).starts.tolist() == starts


def test_a_key_that_comes_back_starts_a_new_run():
    runs = runs_alike(np.array(["a", "a", "b", "a"]))
    assert runs.sums(np.array([True, True, False, True])).tolist() == [2, 0, 1]


def test_thinning_can_keep_both_ends():
    assert from_end_to_end(9, 3).tolist() == [0, 4, 8]
    assert from_end_to_end(2, 5).tolist() == [0, 1]


@pytest.mark.parametrize("focus", [0, 17_000, 31_101])
def test_the_verses_around_one_in_a_bible_stand_alone(focus):
    runs = runs_around(31_102, 700, focus)
    near = np.clip(np.arange(focus - 40, focus + 41), 0, 31_101)
    assert (runs.sizes[runs.holding(near)] == 1).all()
    assert runs.sizes.max() <= 45
    assert len(runs) < 1400


def test_lines_through_the_same_bins_are_counted_once():
    values = np.random.default_rng(0).integers(0, 3, (50, 2)).astype(float)
    values[4, 0] = np.nan
    bins, rows = binned(values), np.arange(0, 50, 2)
    starts, ends, counts = bins.lines(0, 1, rows)
    expected = Counter(map(tuple, values[rows[rows != 4]].tolist()))
    found = zip(np.round(starts / 64), np.round(ends / 64), strict=True)
    assert dict(zip(found, counts, strict=True)) == expected
