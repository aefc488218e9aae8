"""Placing boxes near where they are wanted, so that none overlaps (Di Silvestro 4.2.1).

Sizes and places are rows of across and down, from the middle of the frame. Earlier boxes choose
first, and one that finds no room is at NaN.
"""

import numpy as np

from ...corpus.runtime.compiled import compiled

_STEP = 3.0


@compiled
def _obstacle(
    sizes: np.ndarray, centres: np.ndarray, box: int, x: float, y: float, last: int
) -> int:
    """An earlier box that is in the way, or -1. The one that was last is the likeliest."""
    for step in range(-1 if last >= 0 else 0, box):
        other = last if step < 0 else step
        across = abs(x - centres[other, 0]) < (sizes[box, 0] + sizes[other, 0]) / 2 - 1e-6
        if across and abs(y - centres[other, 1]) < (sizes[box, 1] + sizes[other, 1]) / 2 - 1e-6:
            return other
    return -1


@compiled
def spiral(
    sizes: np.ndarray, wanted: np.ndarray, frame: np.ndarray, reaches: np.ndarray
) -> np.ndarray:
    """Each box goes to the first free place on a spiral, at most its reach from where it starts."""
    centres = np.full(sizes.shape, np.nan)
    stretch = np.sqrt(frame[0] / frame[1])
    for box in range(len(sizes)):
        room = (frame - sizes[box]) / 2
        start = np.minimum(np.maximum(wanted[box], -room), room)
        limit = min(reaches[box] / max(stretch, 1 / stretch), np.hypot(frame[0], frame[1]))
        limit = limit if room.min() >= 0 else -1.0
        radius, last = 0.0, -1
        while radius <= limit and np.isnan(centres[box, 0]):
            count = 1 + int(radius)
            # Turning by a fixed rotation spares a sine and a cosine at each point.
            turn = np.exp(2j * np.pi / count)
            point = radius * np.exp(2.4j * (box + radius))
            for _ in range(count):
                x, y = start[0] + point.real * stretch, start[1] + point.imag / stretch
                point *= turn
                if abs(x) <= room[0] and abs(y) <= room[1]:
                    last = _obstacle(sizes, centres, box, x, y, last)
                    if last < 0:
                        centres[box, 0], centres[box, 1] = x, y
                        break
            radius += _STEP
    return centres


@compiled
def station(sizes: np.ndarray, wanted: np.ndarray, frame: np.ndarray) -> np.ndarray:
    """Each box docks at the middle of a side of another: at the nearest port that is free."""
    centres = np.full(sizes.shape, np.nan)
    stretch, docked = frame[0] / frame[1], False
    for box in range(len(sizes)):
        room, least, last = (frame - sizes[box]) / 2, np.inf, -1
        if not docked and room.min() >= 0:
            centres[box], docked = np.minimum(np.maximum(wanted[box], -room), room), True
            continue
        for other in range(box):
            for across, down in ((0, -1), (1, 0), (0, 1), (-1, 0)):
                x = centres[other, 0] + across * (sizes[box, 0] + sizes[other, 0]) / 2
                y = centres[other, 1] + down * (sizes[box, 1] + sizes[other, 1]) / 2
                distance = (x - wanted[box, 0]) ** 2 + (stretch * (y - wanted[box, 1])) ** 2
                if distance < least and abs(x) <= room[0] and abs(y) <= room[1]:
                    last = _obstacle(sizes, centres, box, x, y, last)
                    if last < 0:
                        least, centres[box, 0], centres[box, 1] = distance, x, y
    return centres


def stack(sizes: np.ndarray, frame: np.ndarray) -> np.ndarray:
    """Each box under the one before."""
    narrow = sizes[:, 0] <= frame[0]
    bottoms = np.cumsum(sizes[:, 1] * narrow)
    centres = np.stack([np.zeros(len(sizes)), bottoms - (sizes[:, 1] + frame[1]) / 2], axis=1)
    return np.where((narrow & (bottoms <= frame[1]))[:, None], centres, np.nan)


def packed(layout: str, sizes: np.ndarray, wanted: np.ndarray, frame: np.ndarray) -> np.ndarray:
    if layout == "stack":
        return stack(sizes, frame)
    if layout == "station":
        return station(sizes, wanted, frame)
    return spiral(sizes, wanted, frame, np.full(len(sizes), np.inf))
