"""What the pages of Patterns and their clicks both need to know."""

import numpy as np

from ....textproc.patterns.markov import path_scores
from ....viz.patterns.frame import Frame
from ..scene import Scene


def frame_of(scene: Scene) -> Frame:
    return Frame(scene.exploration.plotted, scene.views_width)


def chained(scene: Scene) -> tuple[int, ...]:
    axes, left_out = scene.exploration.axes, scene.exploration.work.unchained
    kept = tuple(at for at, axis in enumerate(axes) if axis not in left_out)
    return kept or tuple(range(len(axes)))


def scores_of(scene: Scene) -> np.ndarray:
    exploration = scene.exploration
    return path_scores(exploration.plotted.bins, chained(scene), exploration.bin_count)
