"""The collection, or the work itself, as a hierarchy."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

Path = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Node:
    path: Path
    members: np.ndarray  # the numbers of the versions or rows under it
    size: float
    value: float  # the mean of its members', or NaN
    children: tuple["Node", ...] = ()

    @property
    def name(self) -> str:
        return self.path[-1] if self.path else "All"

    def trail(self, path: Path) -> list["Node"]:
        """From here down, as far as the path leads through groups."""
        step = next(
            (one for one in self.children if one.children and (one.name,) == path[:1]), None
        )
        return [self, *(step.trail(path[1:]) if step else ())]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    @cached_property
    def height(self) -> int:
        return 1 + max((child.height for child in self.children), default=-1)

    def breadth(self, depth: int) -> int:
        """How many nodes end it when it is cut at a depth."""
        return (
            sum(one.breadth(depth - 1) for one in self.children) if depth and self.children else 1
        )


def tree(paths: Sequence[Path], sizes: np.ndarray, values: np.ndarray) -> Node:
    """Each path ends in its leaf's name. A leaf with no size has no place."""

    def grow(path: Path, members: list[int]) -> Node:
        groups: dict[str | int, list[int]] = {}
        for at in members:
            is_leaf = len(paths[at]) == len(path) + 1
            groups.setdefault(at if is_leaf else paths[at][len(path)], []).append(at)
        children = tuple(
            grow((*path, key), own)
            if isinstance(key, str)
            else Node(paths[key], np.array(own), float(sizes[key]), float(values[key]))
            for key, own in groups.items()
        )
        known = values[members][np.isfinite(values[members])]
        mean = float(known.mean()) if len(known) else np.nan
        return Node(path, np.array(members, int), float(sizes[members].sum()), mean, children)

    return grow((), np.flatnonzero(sizes > 0).tolist())
