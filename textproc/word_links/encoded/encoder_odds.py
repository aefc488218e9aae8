"""The encoder's cosines as odds that two tokens render each other."""

from typing import NamedTuple

import numpy as np

from .cosines import STEPS
from .trust import Reading

# A word that is near to all others says less by being near to one.
_RIVALRY = 0.75
# The log odds that a whole unit of cosine is worth, at full trust.
_SHARPNESS = 14.0
_GRADES = 4 * STEPS


class EncoderOdds(NamedTuple):
    """A passage has a grade for each pair of its tokens, or none if the encoder has not read it."""

    starts: np.ndarray
    grades: np.ndarray  # the version's tokens down, and the base's across
    tables: np.ndarray  # each passage's row of `odds`
    odds: np.ndarray  # by level of trust and by grade


def encoder_odds(reading: Reading) -> EncoderOdds:
    starts = np.append(0, np.cumsum([own.size for own in reading.cosines]))
    grades = [_graded(own).ravel() for own in reading.cosines if own.size]
    levels, tables = np.unique(reading.heed, return_inverse=True)
    leads = (np.arange(_GRADES + 1) - _GRADES / 2) / STEPS
    odds = np.exp(_SHARPNESS * levels[:, None] * leads.clip(-0.8)).astype(np.float32)
    return EncoderOdds(starts, np.concatenate([np.zeros(0, np.uint8), *grades]), tables, odds)


def _graded(cosines: np.ndarray) -> np.ndarray:
    best = (cosines.max(axis=0).astype(np.float32) + cosines.max(axis=1, keepdims=True)) / 2
    return np.rint(cosines - _RIVALRY * best + _GRADES / 2).clip(0, _GRADES).astype(np.uint8)


def likeness(reading: Reading) -> np.ndarray:
    """For each passage, the mean cosine of each word with its nearest (Zhang et al. 2020)."""
    means = [
        (own.max(axis=0).mean() + own.max(axis=1).mean()) / 2 if own.size else np.nan
        for own in reading.cosines
    ]
    return (np.array(means, np.float32) / STEPS).clip(0, 1)
