from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hexapla.viz.core import svg
from hexapla.viz.core.axes import ticks
from hexapla.viz.core.colours import GREY, version_colours
from hexapla.viz.core.label_placing import LINE_HEIGHT, Box, beside_points, stacked
from hexapla.viz.core.parallel_coordinates import brushed


def test_text_stays_text():
    hostile = '"><script>&'
    parsed = ElementTree.fromstring(svg.element("text", hostile, data_tip=hostile))
    assert (parsed.text, parsed.attrib, len(parsed)) == (hostile, {"data-tip": hostile}, 0)


@pytest.mark.parametrize(("every", "expected"), [(True, [1]), (False, [0, 1, 2])])
def test_brushes(every, expected):
    values = np.array([[0.1, 0.2, 0.9, np.nan], [0.9, 0.5, 0.5, 0.0]])
    inside = brushed(values, {0: (0.0, 0.3), 1: (0.4, 0.6)}, every=every)
    assert np.flatnonzero(inside).tolist() == expected


@given(st.floats(0, 50), st.floats(0, 50))
def test_ticks_cover_the_range(low, span):
    found = ticks(low, low + span)
    assert found[0] <= low + 1e-6
    assert found[-1] >= low + span - 1e-6
    assert 2 <= len(found) <= 9


@given(st.lists(st.floats(0, 250), min_size=1, max_size=20))
def test_stacked_labels_keep_apart_and_inside(wanted):
    heights = np.sort(stacked(np.array(wanted), 0, 250))
    assert (np.diff(heights) >= LINE_HEIGHT - 1e-9).all()
    assert -1e-9 <= heights[0] <= heights[-1] <= 250 + 1e-9


def test_labels_of_a_hundred_points_do_not_overlap():
    points = np.random.default_rng(1).normal(200, 60, (100, 2))
    labels = {at: f"version {at}" for at in range(100)}
    boxes = beside_points(points, labels, Box(0, 0, 400, 400), (7, 16)).values()
    assert len(boxes) > 20
    assert not any(one.meets(other) for one, other in combinations(boxes, 2))


def test_among_many_versions_only_the_chosen_are_coloured():
    colours = version_colours([str(number) for number in range(40)], ["1", "13"])
    assert {name for name, colour in colours.items() if colour != GREY} == {"1", "13"}
    assert colours["1"] != colours["13"]
