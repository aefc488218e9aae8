"""Borrowing: its `speed` beside plain NumPy, and its `errors` on simulated families."""

import tempfile
from pathlib import Path

import numpy as np
from measuring import against, is_asked, marks, report

from hexapla.textproc.study.study import Settings, Studies, Study
from hexapla.textproc.translators.borrowing import borrowing
from hexapla.textproc.translators.trigrams import trigrams

from families import family, strangers  # isort: skip


def with_hexapla(study: Study) -> np.ndarray:
    """The shares cannot be had without their test, so its time counts too."""
    trigrams.cache_clear()
    borrowing.cache_clear()
    return borrowing(study).shares


def with_numpy(study: Study) -> np.ndarray:
    matrix, years = study.matrix, np.array([one.year for one in study.versions], float)
    tokens, width = matrix.tokens, len(matrix.labels)
    rows = np.repeat(np.arange(len(tokens.row_segments)), np.diff(tokens.row_starts))
    terms = matrix.form_terms[tokens.numbers].astype(np.int64)
    keys = tokens.row_segments[rows[2:]].astype(np.int64)
    keys = ((keys * width + terms[:-2]) * width + terms[1:-1]) * width + terms[2:]
    whole = (rows[:-2] == rows[2:]) & (rows[2:] < tokens.measured.size)
    every, kinds = np.unique(keys[whole], return_inverse=True)
    versions = tokens.row_versions[rows[2:][whole]]
    holders = np.zeros((len(every), len(tokens.versions)), bool)
    holders[kinds, versions] = True
    shares = np.full((len(years), len(years)), np.nan)
    for column, place in enumerate(study.places):
        sources = np.flatnonzero(years < years[column])
        held = holders[kinds[versions == place]][:, study.places[sources]]
        shares[column, sources] = (1 / held.sum(axis=1).clip(1)) @ held / len(held)
    return shares


def speed() -> None:
    study = Studies(marks()).study(Settings())
    np.testing.assert_allclose(with_hexapla(study), with_numpy(study))
    against("Borrowing", lambda: with_hexapla(study), lambda: with_numpy(study), rounds=9)


def errors(folder: Path) -> None:
    for count in (4, 8, 16):
        for drift in (0, 1):
            totals = np.zeros(6)
            for seed in range(100, 110):
                place = folder / f"{count}-{drift}-{seed}"
                study, links = family(place / "a", seed, count, drift, chain=seed % 4 == 0)
                called = {*map(tuple, np.argwhere(borrowing(study).significant).tolist())}
                falsely = borrowing(strangers(place / "b", seed, count, drift)).significant.sum()
                pairs = count * (count - 1) / 2
                totals += (
                    len(called & links),
                    len(links),
                    len(called - links),
                    pairs - len(links),
                    falsely,
                    pairs,
                )
            shares = (f"{share:.1%}" for share in totals[::2] / totals[1::2])
            report(f"{count} versions, drift {drift}: found, other pairs, strangers", *shares)


if __name__ == "__main__":
    if is_asked("speed"):
        speed()
    if is_asked("errors"):
        with tempfile.TemporaryDirectory() as name:
            errors(Path(name))
