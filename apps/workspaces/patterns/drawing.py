"""What the pages of Patterns and their clicks both need to know."""

import numpy as np

from ....textproc.patterns.markov import path_scores
from ....viz.patterns.axis_frame import Frame
from ...session.session import Session


def frame_of(session: Session) -> Frame:
    return Frame(session.plotted.plotted, session.views_width)


def chained(session: Session) -> tuple[int, ...]:
    axes, left_out = session.plotted.axes, session.plotted.work.unchained
    kept = tuple(at for at, axis in enumerate(axes) if axis not in left_out)
    return kept or tuple(range(len(axes)))


def scores_of(session: Session) -> np.ndarray:
    plotted = session.plotted
    return path_scores(plotted.plotted.bins, chained(session), plotted.bin_count)
