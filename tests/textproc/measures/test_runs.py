"""Binning by place, against plain loops."""

import statistics

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from hexapla.textproc.measures.binning import (
    even_runs,
    from_end_to_end,
    runs_alike,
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
