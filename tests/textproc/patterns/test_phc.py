import re
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster.hierarchy import fcluster, ward
from support import hexapla, read_table

from hexapla.corpus import HexaplaError, save
from hexapla.textproc.measures.binning import binned
from hexapla.textproc.patterns import clutter
from hexapla.textproc.patterns.hierarchies import HIERARCHIES, hierarchy
from hexapla.textproc.patterns.phc import Demands, clustered
from hexapla.textproc.patterns.rows import Narrowing, plotted, skyline
from hexapla.textproc.patterns.subjects import rows_of
from hexapla.textproc.study.study import Settings, Studies

DEMANDS = st.builds(
    Demands,
    st.integers(1, 6),
    st.just(0),
    st.sampled_from([0, 10, 40]),
    st.sampled_from([*HIERARCHIES]),
)


def table(seed, rows, axes):
    chance = np.random.default_rng(seed)
    values = chance.gamma(1.5, size=(rows, axes)).round(seed % 2)
    return binned(np.where(chance.random(values.shape) < 0.05 * (seed % 3), np.nan, values))


def paths(bins, trees, depths):
    steps = zip(trees, depths, bins.codes, strict=True)
    return list(zip(*(tree[depth][codes] for tree, depth, codes in steps), strict=True))


@given(seed=st.integers(0, 999), rows=st.integers(6, 60), axes=st.integers(1, 3), demands=DEMANDS)
def test_the_levels_are_minimal_by_brute_force(seed, rows, axes, demands):
    bins = table(seed, rows, axes)
    trees = [hierarchy(bins, axis, demands.hierarchy) for axis in range(axes)]

    def will_do(depths):
        sizes = Counter(paths(bins, trees, depths)).values()
        return sum(size for size in sizes if size < demands.k) <= rows * demands.suppression / 100

    best = max(map(sum, filter(will_do, product(*(range(len(tree)) for tree in trees)))))
    found = clustered(bins, demands)
    assert (sum(found.depths), found.exact) == (best, True)
    assert will_do(found.depths)


@given(seed=st.integers(0, 999), axes=st.sampled_from([2, 4, 12]), demands=DEMANDS)
def test_each_row_is_on_one_full_curve_or_suppressed(seed, axes, demands):
    bins = table(seed, 80, axes)
    found = clustered(bins, demands)
    own = paths(bins, [hierarchy(bins, at, demands.hierarchy) for at in range(axes)], found.depths)
    sizes = Counter(own)
    assert [curve >= 0 for curve in found.curves] == [sizes[path] >= demands.k for path in own]
    on_curves = {pair for pair in zip(found.curves, own, strict=True) if pair[0] >= 0}
    assert len(on_curves) == len(dict(on_curves)) == len({path for _, path in on_curves})
    assert found.suppressed <= 80 * demands.suppression / 100
    assert found.exact == (axes < 12)


@given(seed=st.integers(0, 999), w=st.integers(1, 30), demands=DEMANDS)
def test_w_is_met_or_the_message_names_one_that_is(seed, w, demands):
    bins = table(seed, 60, 2)
    try:
        found = clustered(bins, demands._replace(w=w))
    except HexaplaError as error:
        w = int(re.search(r"Set w to (\d+)", str(error))[1])
        found = clustered(bins, demands._replace(w=w))
    assert demands.k <= found.sizes.min() <= found.sizes.max() <= w
    assert found.suppressed <= found.allowed


def test_an_impossible_k():
    with pytest.raises(HexaplaError, match="Set k from 1 to 7"):
        clustered(table(0, 7, 2), Demands(k=8))


def test_ward_agrees_with_scipy():
    values = np.array([0, 1, 3, 20, 27, 50, 55, 61, 90, 127.0])
    bins = binned(values[:, None])
    for depth in (1, 2):
        theirs = fcluster(ward(values[:, None]), 2**depth, "maxclust")
        ours = hierarchy(bins, 0, "ward")[depth][bins.codes[0]]
        np.testing.assert_array_equal(np.diff(ours) != 0, np.diff(theirs) != 0)


def test_em_parts_a_narrow_heap_from_a_wide_one():
    chance = np.random.default_rng(0)
    bins = binned(np.r_[chance.normal(0, 0.1, 500), chance.uniform(1.5, 10, 100)][:, None])
    np.testing.assert_array_equal(hierarchy(bins, 0, "em")[1][bins.codes[0]], np.arange(600) >= 500)


def test_the_papers_skyline():
    documents = np.array([[0.8, 0.6, 0.1], [0.7, 0.6, 0.1], [0.3, 0.3, 0.1], [0.3, 0.3, 0.4]])
    assert skyline(documents).tolist() == [True, False, False, True]


def test_clutter_and_loss_by_hand():
    heights = np.array([[0, 0.2, 0.8, 1], [1, 0.8, 0.2, 0]])
    classes = np.array([0, 0, 1, 1])
    assert clutter.of_lines(heights, classes)[:4] == (4, 6, 6, 4)
    found = clutter.of_curves(clustered(binned(heights.T), Demands(2, 0, 0)), heights, classes)
    # Lines that are d apart and cross in the middle enclose d / 2, and are 2 d apart by L1.
    apart, drawn = np.array([0.2, 0.2, 0.6, 0.8, 0.8, 1]), np.array([0, 0, 0.8, 0.8, 0.8, 0.8])
    expected = (2, 1, 1, 1, 1 - drawn.sum() / apart.sum(), 1 - drawn @ apart / (apart @ apart))
    assert found == pytest.approx(expected)


def test_a_documents_value_is_a_plain_rate(sample):
    documents = rows_of(Studies(sample).study(Settings()), "documents")
    own = [at for at, segment in enumerate(sample.segments) if segment.section == ("1",)]
    words = re.findall(
        r"\w+(?:['’]\w+)*", " ".join(sample.passage(at, "Plain") for at in own).lower()
    )
    expected = 1000 * (words.count("the") + words.count("river")) / len(words)
    assert documents.column("the + River")[documents.names.index("Plain, 1")] == expected > 0


def test_the_defaults_are_readable_on_a_gospel(real):
    documents = rows_of(Studies(real("mark")).study(Settings()), "documents")
    shown = plotted(documents, tuple(documents.usual((), ())), Narrowing())
    found = clustered(shown.bins, Demands())
    assert 5 <= len(found.sizes) <= 50
    assert found.suppressed <= 26 * 16 / 10


def test_export(real, tmp_path):
    save(real("ruth"), tmp_path / "a.hexapla")
    command = ["export", "a.hexapla", "phc", "-o", "out.csv", "--terms", "Boaz,field,you", "--k"]
    assert hexapla(*command, 3, cwd=tmp_path).returncode == 0
    rows = read_table(tmp_path / "out.csv")
    sizes = Counter(row["cluster"] for row in rows)
    assert len({row["document"] for row in rows}) == 5 * 4
    assert sizes.pop("", 0) <= 2
    assert min(sizes.values()) >= 3
    assert "Set k from 1 to 20" in hexapla(*command, 99, cwd=tmp_path).stderr
