"""Intervals from leaving out each stretch of a work in turn, since neighbours are alike."""

import numpy as np
from scipy.special import stdtrit

from .binning import evenly

_LEAST_STRETCHES = 8


def stretch_starts(count: int) -> np.ndarray:
    """The first passage of each stretch, among so many passages."""
    return evenly(count, max(_LEAST_STRETCHES, round(count**0.5)))


def jackknife_margin(without: np.ndarray) -> float:
    """Half a 95% interval, given the figure as it is without each stretch."""
    freedom = len(without) - 1
    return float(stdtrit(freedom, 0.975) * np.sqrt(freedom * without.var()))
