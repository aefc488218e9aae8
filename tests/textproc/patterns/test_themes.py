"""The two maps of themes, against plain references."""

from itertools import combinations

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from hexapla.textproc.measures.scaling import classical_mds
from hexapla.textproc.patterns.themes.landscape import plane_of, relief
from hexapla.textproc.patterns.themes.self_organising import company, grid_shape, winning_cells


def test_two_distant_heaps_give_two_peaks_as_three_to_one():
    vectors = np.repeat(np.eye(50)[:2], [30, 10], axis=0)
    plane = plane_of(vectors)
    high, low = relief(plane.points, 0.03).peaks
    assert plane.shown == pytest.approx(1)
    assert high.height / low.height == pytest.approx(3, rel=0.03)
    assert high.height == pytest.approx(30, rel=0.03)
    assert (high.members.tolist(), low.members.tolist()) == ([*range(30)], [*range(30, 40)])


def test_the_plane_is_that_of_classical_scaling():
    vectors = np.random.default_rng(0).normal(size=(40, 7)) * np.arange(1, 8)
    ours, torgersons = plane_of(vectors), classical_mds(squareform(pdist(vectors)))
    assert pdist(ours.points) == pytest.approx(pdist(torgersons.points))
    assert ours.shown == pytest.approx(torgersons.shown)


def test_a_height_is_a_sum_of_gaussians_and_wider_hills_merge():
    points = np.random.default_rng(1).normal(size=(60, 2))
    ground, width = relief(points, 0.05), 0.05 * np.ptp(points, axis=0).max()
    across, down = ground.xs[None, :, None] - points[:, 0], ground.ys[:, None, None] - points[:, 1]
    plain = np.exp(-(across**2 + down**2) / (2 * width**2)).sum(axis=2)
    assert ground.heights == pytest.approx(plain, abs=0.02)
    assert sorted(np.concatenate([peak.members for peak in ground.peaks])) == [*range(60)]
    assert len(relief(points, 0.25).peaks) == 1 < len(ground.peaks)


def test_equal_documents_make_one_peak():
    (peak,) = relief(plane_of(np.ones((5, 1))).points, 0.03).peaks
    assert len(peak.members) == 5


def test_the_map_keeps_distant_heaps_in_cells_of_their_own():
    heaps = np.repeat(np.arange(4), 25)
    vectors = np.eye(10)[heaps] + np.random.default_rng(2).normal(0, 0.05, (100, 10))
    shape = grid_shape(100)
    cells = winning_cells(vectors, shape)
    assert np.prod(shape) == pytest.approx(5 * 100**0.5, rel=0.1)
    assert all(len(set(heaps[cells == cell])) == 1 for cell in set(cells))
    assert (winning_cells(vectors, shape) == cells).all()


def test_company_counts_the_pairs_that_share_a_cell():
    cells, kinds = np.random.default_rng(3).integers(0, 4, (2, 30))
    pairs = [
        (one, other) for one, other in combinations(range(30), 2) if cells[one] == cells[other]
    ]
    alike = np.mean([kinds[one] == kinds[other] for one, other in pairs])
    assert company(cells, kinds).shares()[0] == pytest.approx(alike)
    # Of three others, one has a document's kind.
    assert company(np.array([0, 0, 1, 1]), np.array([0, 1, 0, 1])).shares() == (0, 1 / 3)
