"""The longest run of items that are in order, with gaps allowed."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Any


def longest_rising(items: Sequence[Any]) -> list[int]:
    """The places of a longest subsequence that never falls."""
    lasts: list[int] = []
    before: list[int] = []
    for place, item in enumerate(items):
        length = bisect_right(lasts, item, key=items.__getitem__)
        before.append(lasts[length - 1] if length else -1)
        lasts[length : length + 1] = [place]
    places = lasts[-1:]
    while places and before[places[-1]] >= 0:
        places.append(before[places[-1]])
    return places[::-1]
