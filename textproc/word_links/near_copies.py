"""How much each passage counts, so that a family of near copies has one vote."""

import numpy as np

from ...corpus.runtime.compiled import compiled

# Passages that have less than this share of their words in common are independent.
_INDEPENDENT = 0.7


@compiled
def votes(segments: np.ndarray, starts: np.ndarray, slots: np.ndarray) -> np.ndarray:
    """For each passage, one divided by the number of its copies, itself included."""
    copies, first = np.ones(len(segments)), 0
    holder = np.full(slots.max() + 1, -1)
    for passage in range(len(segments)):
        if segments[passage] != segments[first]:
            first = passage
        for token in range(starts[passage], starts[passage + 1]):
            holder[slots[token]] = passage
        last = first
        while last < len(segments) and segments[last] == segments[first]:
            shared = 0
            for token in range(starts[last], starts[last + 1]):
                shared += holder[slots[token]] == passage
            longer = max(starts[last + 1] - starts[last], starts[passage + 1] - starts[passage])
            if last != passage:
                copies[passage] += max(shared / longer - _INDEPENDENT, 0) / (1 - _INDEPENDENT)
            last += 1
    return 1 / copies
