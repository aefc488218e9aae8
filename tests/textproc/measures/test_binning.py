from itertools import combinations, pairwise, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from hexapla.textproc.measures.binning import binned
from hexapla.textproc.patterns import ordering
from hexapla.textproc.patterns.angles import Brush, bars, brushed_rows
from hexapla.textproc.patterns.associations import associations, rates
from hexapla.textproc.patterns.markov import classes_of, path_scores

# Tenths and eighths fall on the edges of bins.
NUMBERS = st.sampled_from([np.nan, *np.arange(-8, 9) / 8, *np.arange(11) / 10, 1 / 3, 977.3])
TABLES = arrays(float, st.tuples(st.integers(1, 40), st.just(2)), elements=NUMBERS)


@given(values=TABLES, count=st.sampled_from([1, 2, 8, 128]))
def test_counts_equal_numpy(values, count):
    bins, known = binned(values), np.isfinite(values)
    for axis in (0, 1):
        counts, edges = np.histogram(values[known[:, axis], axis], count)
        np.testing.assert_array_equal(bins.counts(axis, count), counts)
        np.testing.assert_array_equal(bins.limits(axis, count), edges)
    edges = [bins.limits(axis, count) for axis in (0, 1)]
    joint = np.histogram2d(*values[known.all(axis=1)].T, edges)[0]
    np.testing.assert_array_equal(bins.joint(0, 1, count), joint)
    np.testing.assert_array_equal(bins.joint(1, 0, count), joint.T)


@given(values=TABLES)
def test_quantile_counts_equal_numpy(values):
    bins, known = binned(values, quantiles=True), values[np.isfinite(values[:, 0]), 0]
    np.testing.assert_array_equal(bins.counts(0, 4), np.histogram(known, bins.limits(0, 4))[0])
    if len(set(known)) > 1:
        np.testing.assert_allclose(bins.limits(0, 4), np.percentile(known, [0, 25, 50, 75, 100]))


def lines_from_the_middle(up, down, rise=0.5):
    ends = [0.5 + rise] * up + [0.5 - rise] * down
    bins = binned(np.array([[0, 0], [1, 1], *([0.5, end] for end in ends)]))
    return bins.by_rise(0, 1, 4)


def middle_bars(counts, form, by_hand=()):
    return [(bar.lines, round(bar.angle)) for bar in bars(counts, 2, form, by_hand) if bar.bin == 2]


@pytest.mark.parametrize(
    ("up", "down", "rise", "expected"),
    [
        (6, 4, 0.5, [(6, 45), (4, -45)]),
        (7, 3, 0.5, [(10, 18)]),
        (5, 5, 0.25, [(10, 0)]),
        (19, 1, 0.5, [(20, 45)]),
    ],
    ids=["split", "too uneven", "too narrow", "trimmed"],
)
def test_a_bar_is_split_by_gengs_rule(up, down, rise, expected):
    assert middle_bars(lines_from_the_middle(up, down, rise), "divided") == expected


def test_other_forms_of_bars():
    counts = lines_from_the_middle(7, 3)
    assert middle_bars(counts, "mean", {2}) == [(7, 45), (3, -45)]
    assert middle_bars(counts, "extended") == [(3, -45), (7, 45)]
    assert middle_bars(counts, "curves") == [(10, 45)]


@pytest.mark.parametrize("form", ["mean", "divided", "extended", "curves"])
def test_a_bar_selects_as_many_rows_as_it_shows(form):
    bins = binned(np.random.default_rng(0).random((400, 2)))
    found = bars(bins.by_rise(0, 1, 8), 3, form)
    assert sum(bar.lines for bar in found) == 400
    for bar in found:
        brush = Brush(*Brush.of_bin("a", bar.bin, 8)[:3], "b", *bar.rises)
        assert brushed_rows(bins, "ab", [brush], every=True).sum() == bar.lines


def test_brushes_combine():
    values = np.random.default_rng(0).integers(0, 4, (200, 2))
    brushes = [Brush.of_bin("a", 0, 4), Brush.of_bin("a", 3, 4), Brush("a", toward="b", least=1)]
    outer, rising = np.isin(values[:, 0], (0, 3)), values[:, 1] > values[:, 0]
    for every, expected in ((True, outer & rising), (False, outer | rising)):
        assert (brushed_rows(binned(values), "ab", brushes, every=every) == expected).all()


def test_a_path_scores_its_log_probability():
    values = np.array([[0, 0, 0], [0, 0, 1], [0, 1, 1], [1, 1, 1], [1, np.nan, 1]])
    expected = np.log([3 / 5 * 2 / 3 / 2, 3 / 5 * 2 / 3 / 2, 3 / 5 / 3, 2 / 5, (2 / 5) ** 3])
    np.testing.assert_allclose(path_scores(binned(values), (0, 1, 2), 2), expected)


def test_a_dense_structure_in_noise_is_the_likeliest():
    """As the 99 among 3,848 pollen grains of Geng 2012, 4.3.1."""
    chance = np.random.default_rng(0)
    values = np.r_[chance.normal(0, 0.01, (99, 5)), chance.normal(0, 1, (3749, 5))]
    scores = path_scores(binned(values), tuple(range(5)), 64)
    assert np.count_nonzero(np.argsort(-scores)[:99] < 99) >= 97
    assert not classes_of(scores, 3)[:99].any()


def test_planted_outliers_are_the_least_likely():
    chance = np.random.default_rng(0)
    values = chance.random((2000, 1)) + chance.normal(0, 0.02, (2000, 5))
    values[:8] = np.abs(np.arange(5) % 2 - chance.uniform(0, 0.3, (8, 5)))
    scores = path_scores(binned(values), tuple(range(5)), 16)
    assert set(np.argsort(scores)[:8]) == set(range(8))
    assert (classes_of(scores, 3)[:8] == 2).all()


def test_lius_worked_example():
    confidence = np.zeros((8, 8))
    confidence[0, 1:5], confidence[5:, 1] = (0.6, 0.2, 0.1, 0.1), (0.7, 0.8, 0.9)
    accepted, rejected = rates(confidence)
    assert (round(accepted[0, 1], 2), round(rejected[0, 1], 2)) == (0.2, 0.13)


def test_informativeness_is_the_leading_eigenvector():
    values = np.random.default_rng(0).integers(0, 4, (60, 3))
    members = np.array([values[:, axis] == at for axis in range(3) for at in range(4)], float)
    confidence = members @ members.T / members.sum(axis=1, keepdims=True) - np.eye(12)
    accepted, rejected = rates(confidence)
    roots, vectors = np.linalg.eig(accepted @ rejected.T)
    leading, found = vectors[:, roots.real.argmax()].real, associations(binned(values), 4)
    np.testing.assert_allclose(found.informativeness, leading / leading.sum(), rtol=1e-5)
    unique = rejected.T @ leading
    np.testing.assert_allclose(found.uniqueness, unique / unique.sum(), rtol=1e-5)


def test_the_order_with_fewest_crossings():
    values = np.random.default_rng(0).integers(0, 9, (14, 5))

    def crossings(order):
        apart = [one - other for one, other in combinations(values, 2)]
        return sum(gap[left] * gap[right] < 0 for gap in apart for left, right in pairwise(order))

    best = min(map(crossings, permutations(range(5))))
    assert crossings(ordering.by_crossings(binned(values))) == best


@pytest.mark.parametrize("arrange", [ordering.by_similarity, ordering.by_crossings])
def test_a_chain_of_like_axes_is_found_again(arrange):
    chance = np.random.default_rng(0)
    shuffled = chance.permutation(10)
    values = (chance.normal(size=(3000, 10)).cumsum(axis=1) / np.sqrt(np.arange(1, 11)))[
        :, shuffled
    ]
    assert (np.abs(np.diff(shuffled[arrange(binned(values))])) == 1).all()
