"""Force-directed axes, against the energy of their springs."""

import math

import numpy as np
import pytest

from hexapla.textproc.patterns.springs import rods_of

FREE = (False,) * 4


@pytest.fixture
def heights():
    found = np.random.default_rng(0).random((4, 30)) ** np.array([[1], [3], [0.5], [2]])
    found[2, 5] = np.nan
    return found


def energy(heights, angles):
    """The sum of k (d - l)² / 2. Four rods are one and a half gaps long."""

    def point(axis, line):
        mean = np.nanmean(heights[axis])
        arm = 1.5 * (heights[axis, line] - mean)
        return axis - arm * math.sin(angles[axis]), 1.5 * mean + arm * math.cos(angles[axis])

    lengths = [math.dist(point(at, line), point(at + 1, line)) for at, line in np.ndindex(3, 30)]
    return np.nansum((np.array(lengths) - 1) ** 2) / 2


def test_equal_columns_stay_upright(heights):
    rods = rods_of(np.tile(heights[0], (4, 1)))
    assert rods.at_rest(np.zeros(4), FREE) == pytest.approx(np.zeros(4), abs=1e-9)
    assert rods.tensions(np.zeros(4)) == pytest.approx(np.zeros((3, 30)))


def test_torque_is_minus_the_derivative_of_the_energy(heights):
    angles = np.array([0.3, -0.2, 1.1, 0])
    slopes = [
        (energy(heights, angles + step) - energy(heights, angles - step)) / 2e-6
        for step in 1e-6 * np.eye(4)
    ]
    assert rods_of(heights).torques(angles) == pytest.approx(-np.array(slopes), abs=1e-6)


@pytest.mark.parametrize("pinned", [FREE, (False, True, False, False)])
def test_the_free_rods_settle_where_the_energy_is_least(heights, pinned):
    angles = rods_of(heights).at_rest(np.array([0, 0.5, 0, 0]), pinned)
    assert (angles[1] == pytest.approx(0.5)) == pinned[1]
    for step in 0.01 * np.eye(4)[~np.array(pinned)]:
        nearby = (energy(heights, angles + step), energy(heights, angles - step))
        assert energy(heights, angles) < min(nearby)


def test_rods_with_every_line_cut_stay_where_they_are(heights):
    rods = rods_of(heights).keeping(np.array([], int))
    assert rods.at_rest(np.full(4, 0.2), FREE) == pytest.approx([0.2] * 4)
