import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hexapla.textproc.read.courses import band_across
from hexapla.textproc.read.point_clouds import distinct_points, running_band
from hexapla.textproc.read.repetitions import repeated_runs
from hexapla.textproc.read.term_places import placed


def plain_matches(terms, passages, shortest):
    def run(start, length=shortest):
        places = range(start, start + length)
        is_whole = (
            start >= 0 and places[-1] < len(terms) and len({passages[at] for at in places}) == 1
        )
        return [terms[at] for at in places] if is_whole else None

    found = set()
    for first in filter(run, range(len(terms))):
        second = next((at for at in range(first + 1, len(terms)) if run(at) == run(first)), None)
        if second is None or second - first < shortest:
            continue
        length = shortest
        while run(first - 1, length + 1) and run(first - 1, length + 1) == run(
            second - 1, length + 1
        ):
            first, second, length = first - 1, second - 1, length + 1
        while run(first, length + 1) and run(first, length + 1) == run(second, length + 1):
            length += 1
        found.add((first, second, min(length, second - first)))
    return found


@given(st.lists(st.lists(st.integers(0, 2), max_size=12), max_size=6), st.integers(2, 4))
def test_repetitions_agree_with_a_plain_search(text, shortest):
    terms = [term for passage in text for term in passage]
    passages = [at for at, passage in enumerate(text) for _ in passage]
    found = repeated_runs(np.array(terms, int), np.array(passages, int), shortest)
    assert set(zip(*found, strict=True)) == plain_matches(terms, passages, shortest)


def test_a_term_used_once_in_every_passage_has_the_centre_as_its_mean():
    assert placed("and", np.arange(37), 37).mean == pytest.approx([0, 0])


def test_the_passages_run_clockwise_from_the_top():
    # The second of six passages has its middle a quarter of the way round.
    assert placed("here", np.array([1, 1]), 6).mean == pytest.approx([1, 0])


def test_smoothing_pools_the_points_of_neighbours_and_keeps_a_gap():
    values = np.array([[1, 3], [5, np.nan], [2, 4], [np.nan, np.nan], [7, 7], [7, 7]])
    means, deviations, counts = band_across(values).smoothed(1)
    assert (means[1], deviations[1]) == pytest.approx((3, np.std([1, 3, 5, 2, 4])))
    assert np.isnan(means[3]) and counts.tolist() == [2, 1, 2, 0, 2, 2]


def test_the_running_mean_of_a_straight_line_lies_on_it():
    xs = np.random.default_rng(0).exponential(size=300)
    places, band = running_band(xs, 2 * xs + 1)
    assert band.means == pytest.approx(2 * places + 1)


def test_thinning_keeps_a_lone_point():
    xs, ys = np.append(np.random.default_rng(0).random((2, 5000)), [[3], [3]], axis=1)
    kept = distinct_points(xs, ys, 500)
    assert len(kept) <= 500 and kept[-1] == 5000
