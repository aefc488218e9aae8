"""The result of aligning a text."""

from typing import NamedTuple

import numpy as np

from .route import Route
from .stream import Stream


class Placement(NamedTuple):
    """A version's route, and how sure each unit's link is."""

    stream: Stream
    route: Route
    confidence: np.ndarray
