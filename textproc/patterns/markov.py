"""How likely each row's path through the bins is (Geng 2012, chapter 4)."""

from functools import lru_cache

import numpy as np

from ..measures.binning import Bins

_ROUNDS = 15


@lru_cache(maxsize=4)
def path_scores(bins: Bins, axes: tuple[int, ...], count: int) -> np.ndarray:
    """ln P(first bin) + the sum of ln P(bin | the bin before), with `count` bins an axis.

    A step with a missing value counts as the mean of its row's other steps.
    """
    totals = np.zeros(bins.codes.shape[1])
    steps = np.zeros(bins.codes.shape[1], np.int16)
    for before, axis in zip((None, *axes), axes, strict=False):
        if before is None:
            joint, starts = bins.counts(axis, count)[None], 0
        else:
            joint = bins.joint(before, axis, count)
            starts = bins.coarse(before, count)
        logs = np.log(joint.clip(1) / joint.sum(axis=1, keepdims=True).clip(1))
        own = np.pad(logs, (0, 1), constant_values=np.nan)[starts, bins.coarse(axis, count)]
        totals += np.nan_to_num(own)
        steps += np.isfinite(own)
    return np.where(steps > 0, totals * len(axes) / steps.clip(1), np.nan)


def classes_of(scores: np.ndarray, count: int) -> np.ndarray:
    """K-means from the 10th to the 90th percentile. The likeliest class is 0; no score is -1."""
    known = np.sort(scores[np.isfinite(scores)])
    if not len(known):
        return np.full(len(scores), -1)
    means = np.percentile(known, np.linspace(10, 90, count))
    totals = np.append(0, np.cumsum(known))
    for _ in range(_ROUNDS):
        cuts = np.r_[0, np.searchsorted(known, (means[1:] + means[:-1]) / 2), len(known)]
        sizes = np.diff(cuts)
        means = np.sort(np.where(sizes > 0, np.diff(totals[cuts]) / sizes.clip(1), means))
    below = np.searchsorted((means[1:] + means[:-1]) / 2 - 1e-9, scores)
    return np.where(np.isfinite(scores), count - 1 - below, -1)
