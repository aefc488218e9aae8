"""The style of each card: its measures as a whole, and stretch by stretch."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...measures.binning import runs_weighing
from ...study.study import Study
from ...study.style_measures import styles
from ...study.version_text import Tally, VersionText
from ..style_traits import TRAITS
from .deck import deck_of
from .scaled_traits import Traits, scaled_traits

_MOST_CELLS, _FEWEST_WORDS = 24, 40
# The traits that a short stretch has, by key. A block of a thousand words is too long for it.
OF_STRETCHES = {key: trait.title for key, trait in TRAITS.items() if key != "sttr"}


class Fingerprint(NamedTuple):
    segments: np.ndarray  # the first of each cell
    tally: Tally  # by cell


class CardStyles(NamedTuple):
    traits: Traits
    fingerprints: list[Fingerprint]


def _fingerprint(study: Study, counts: np.ndarray, rows: np.ndarray) -> Fingerprint:
    """The cells go by the mean length of the versions, so they match from one to the next."""
    segments = study.segments[rows]
    words = study.words[segments]
    cells = runs_weighing(words, max(float(words.sum()) / _MOST_CELLS, _FEWEST_WORDS))
    return Fingerprint(segments[cells.starts], Tally(*cells.sums(counts[:, rows].T).T))


@lru_cache(maxsize=2)
def card_styles(study: Study, divided: str) -> CardStyles:
    """Versions have the measures of their profile, and sections those that add up by passage."""
    cards = deck_of(study, divided).cards
    if divided:
        counts = VersionText(study, study.corpus.version(divided)).counts
        tally = Tally(*np.array([counts[:, card.rows].sum(axis=1) for card in cards]).T)
        measures = {name: getattr(tally, key) for key, name in OF_STRETCHES.items()}
        prints = [_fingerprint(study, counts, card.rows) for card in cards]
    else:
        columns = [study.columns[card.version.id] for card in cards]
        measures = {name: values[columns] for name, values in styles(study).items()}
        prints = [
            _fingerprint(study, VersionText(study, one.version).counts, one.rows) for one in cards
        ]
    return CardStyles(scaled_traits(measures, len(cards)), prints)
