from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hexapla.viz.words.packing import packed
from hexapla.viz.words.radcloud import lay_out
from hexapla.viz.words.word_clouds import LAYOUTS, Cloud, side_by_side

SIZES = st.lists(st.tuples(st.floats(4, 300), st.floats(8, 60)), min_size=1, max_size=60)


def assert_apart_and_inside(sizes, centres, frame):
    placed = [
        (size, centre) for size, centre in zip(sizes, centres, strict=True) if centre[0] < 1e9
    ]
    for size, centre in placed:
        assert (np.abs(centre) + size / 2 <= frame / 2 + 1e-4).all()
    for (size, centre), (other_size, other) in combinations(placed, 2):
        assert (np.abs(centre - other) >= (size + other_size) / 2 - 1e-4).any()


def words_of(figure):
    return [one for one in ElementTree.fromstring(figure).iter() if one.get("data-term")]


@pytest.mark.parametrize("layout", LAYOUTS)
@given(sizes=SIZES, frame=st.tuples(st.floats(150, 600), st.floats(100, 400)))
def test_boxes_never_overlap_or_leave_the_frame(layout, sizes, frame):
    sizes, frame = np.array(sizes), np.array(frame)
    centres = packed(layout, sizes, 0 * sizes, frame)
    assert_apart_and_inside(sizes, centres, frame)
    assert np.isfinite(centres[0]).all() == (sizes[0] <= frame).all()
    np.testing.assert_array_equal(centres, packed(layout, sizes, 0 * sizes, frame))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_words_that_do_not_fit_are_counted(layout):
    cloud = Cloud("A", "#000", [f"longword{at}" for at in range(400)], 1 / np.arange(1, 401))
    figure = side_by_side([cloud], layout, 300, ())
    assert f">{400 - len(words_of(figure))} did not fit<" in figure


def test_a_shared_word_has_a_like_place():
    words, weights = [f"word{at}" for at in range(30)], np.linspace(2, 1, 30)
    clouds = [Cloud("A", "#000", words, weights), Cloud("B", "#000", words[::-1], weights)]
    places = {}
    for one in words_of(side_by_side(clouds, "spiral", 900, ())):
        places.setdefault(one.text, []).append((float(one.get("x")) % 450, float(one.get("y"))))
    assert np.median([np.hypot(*np.subtract(*both)) for both in places.values()]) < 15


@given(groups=st.integers(2, 10), each=st.sampled_from([6, 20, 40]), seed=st.integers(0, 99))
def test_a_word_of_one_category_lies_by_its_anchor(groups, each, seed):
    chance = np.random.default_rng(seed)
    values = chance.exponential(size=(groups, 150)) * (chance.random((groups, 150)) < 1.2 / groups)
    radial = lay_out([f"w{at}" + "o" * (at % 9) for at in range(150)], values, each, 680)
    alone = [at for at, mix in enumerate(radial.mixes) if np.count_nonzero(mix) == 1]
    placed = [at for at in alone if np.isfinite(radial.centres[at, 0])]
    assert placed
    for at in placed:
        distances = np.linalg.norm(radial.anchors - radial.centres[at], axis=1)
        assert distances.argmin() == radial.mixes[at].argmax()


def test_similar_categories_are_neighbours():
    values = np.array([[9, 1, 0, 0], [0, 0, 9, 1], [8, 2, 0, 0], [0, 0, 8, 2.0]])
    anchors = lay_out(list("abcd"), values, 4, 680).anchors
    assert not np.allclose(anchors[0], -anchors[2])
    assert not np.allclose(anchors[1], -anchors[3])
