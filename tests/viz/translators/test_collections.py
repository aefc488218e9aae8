from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from hexapla.textproc.translators.trees import tree
from hexapla.viz.core.label_placing import Box
from hexapla.viz.translators.neighbour_grid import on_grid
from hexapla.viz.translators.pythagoras import squares
from hexapla.viz.translators.treemap import placed, squarified

LEAVES = st.lists(
    st.tuples(st.lists(st.sampled_from("abc"), max_size=3), st.floats(0.01, 1000)),
    min_size=1,
    max_size=40,
)


def grown(leaves):
    sizes = np.array([size for _, size in leaves])
    return tree([(*path, "leaf") for path, _ in leaves], sizes, sizes)


def area(box):
    return max(box.right - box.left, 0) * max(box.bottom - box.top, 0)


def shared(one, other):
    return area(Box(*np.maximum(one[:2], other[:2]), *np.minimum(one[2:], other[2:])))


@given(leaves=LEAVES)
def test_areas_are_proportional_and_tile_the_frame(leaves):
    root, frame = grown(leaves), Box(0, 0, 600, 360)
    cells = [(node, box) for node, box, below in placed(root, frame, 9) if not below]
    assert len(cells) == len(leaves)
    for node, box in cells:
        assert shared(box, frame) == pytest.approx(area(frame) * node.size / root.size, rel=1e-6)
    assert all(shared(one, other) < 1e-6 for (_, one), (_, other) in combinations(cells, 2))


def test_the_example_of_bruls_huizing_and_van_wijk():
    boxes = squarified(np.array([6, 6, 4, 3, 2, 2, 1]), Box(0, 0, 6, 4))
    assert boxes[:2] == [(0, 0, 3, 2), (0, 2, 3, 4)]
    assert boxes[3].bottom == pytest.approx(7 / 3)


def test_two_branches_obey_pythagoras():
    found = [
        abs(corners[1] - corners[0]) for _, corners in squares(grown([([], 1), ([], 2)]), 0, 1, 1)
    ]
    assert found == pytest.approx([1, np.sin(np.pi / 6), np.sin(np.pi / 3)])


@given(count=st.integers(3, 40), columns=st.integers(2, 7), spots=st.integers(1, 9))
def test_no_two_multiples_share_a_cell(count, columns, spots):
    points, rows = np.random.default_rng(count).integers(0, spots, (count, 2)), -(-count // columns)
    cells = on_grid(points, columns, rows)
    assert len({*map(tuple, cells)}) == count
    assert ((cells >= 0) & (cells < (columns, rows))).all()


def test_neighbours_stay_together():
    points = np.random.default_rng(0).normal(size=(30, 2))
    assert np.corrcoef(pdist(points), pdist(on_grid(points, 6, 5)))[0, 1] > 0.65
