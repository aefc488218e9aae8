"""How far the versions of a collation agree."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .collated import Collated
from .readings import Sameness


class Agreement(NamedTuple):
    """A version takes no part in a passage that it lacks."""

    places: int  # in the passages that two or more versions have
    unanimous: int
    # By version: of the places where it or the copy-text has a word, the share where they differ.
    departures: np.ndarray


def agreement_of(passages: Sequence[Collated], copy_text: int, sameness: Sameness) -> Agreement:
    places = unanimous = 0
    differing, compared = np.zeros((2, len(passages[0].rows)))
    for passage in passages:
        if len(present := passage.present) < 2:
            continue
        keys = np.array(sameness.keys(passage), object)
        places += len(passage.places)
        unanimous += int((keys[present] == keys[present[0]]).all(axis=0).sum())
        if copy_text in present:
            differing[present] += (keys[present] != keys[copy_text]).sum(axis=1)
            compared[present] += ((keys[present] != "") | (keys[copy_text] != "")).sum(axis=1)
    compared[copy_text] = 0
    return Agreement(places, unanimous, differing / np.where(compared > 0, compared, np.nan))
