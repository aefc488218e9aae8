"""What one kind of evidence has to say."""

from typing import NamedTuple

import numpy as np


class Support(NamedTuple):
    """A number for each candidate link of a lattice, and for each of its nodes."""

    links: np.ndarray | None = None
    cuts: np.ndarray | None = None
