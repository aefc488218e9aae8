"""The likeliest way through the base as one reads the target, with its leaps and gaps."""

import numpy as np

from ...runtime.compiled import compiled

_LONGEST_STEP = 4
# In log likelihood: leaving one place for another, by the base's order or against it.
_SKIP, _SKIP_FOR_EACH_CHUNK, _LEAP = 1.5, 0.04, 7.0


@compiled
def trace(
    scores: np.ndarray,
    strides: np.ndarray,
    base_middles: np.ndarray,
    target_costs: np.ndarray,
    base_costs: np.ndarray,
    leaps: bool,
) -> tuple[np.ndarray, np.ndarray]:
    """For each chunk of the target: the base's chunk or -1, and whether a run starts there.

    `strides` is how far each is expected to lie from the last, in the measure of `base_middles`.
    The costs are those of starting or ending a run at each edge. Without `leaps` there is one run.
    """
    rows, columns = scores.shape
    matched, idle = np.full(columns, -np.inf), np.full(columns, -np.inf)
    idle[0] = 0.0
    # How far the way has fallen behind by staying at a chunk, which so gets ever dearer.
    owed = np.zeros(columns)
    # The column before, or if a run starts here, -1 less the column of the idle state.
    came = np.zeros((rows, columns), np.int32)
    just_left = np.zeros((rows + 1, columns), np.bool_)
    for row in range(rows + 1):
        for column in range(columns):
            leaving = matched[column] - target_costs[row] - base_costs[column + 1]
            if leaving > idle[column]:
                idle[column], just_left[row, column] = leaving, True
        if row == rows:
            break
        anywhere = np.argmax(idle)
        behind, source = idle[anywhere] - _LEAP, anywhere
        following, owing = np.empty(columns), np.zeros(columns)
        for column in range(columns):
            behind -= _SKIP_FOR_EACH_CHUNK
            if idle[anywhere] - _LEAP > behind:
                behind, source = idle[anywhere] - _LEAP, anywhere
            last = max(column - 1, 0)
            if idle[last] - _SKIP > behind:
                behind, source = idle[last] - _SKIP, last
            best = (behind if leaps else 0.0) - target_costs[row] - base_costs[column]
            origin = -1 - source
            for before in range(max(column - _LONGEST_STEP, 0), column + 1):
                slip = base_middles[column] - base_middles[before] - strides[row] - owed[before]
                stepping = matched[before] - abs(slip) * (1 + abs(slip)) / 2
                if stepping > best:
                    best, origin = stepping, before
                    owing[column] = -slip if before == column else 0.0
            following[column], came[row, column] = best + scores[row, column], origin
        matched, owed = following, owing
    path, opens = np.full(rows, -1), np.zeros(rows, np.bool_)
    column, is_idle = np.argmax(idle), True
    for row in range(rows - 1, -1, -1):
        is_idle = is_idle and not just_left[row + 1, column]
        if not is_idle:
            path[row], column = column, came[row, column]
            if column < 0:
                opens[row], is_idle, column = True, True, -1 - column
                if not leaps:
                    break
    return path, opens
