"""Which rows of a long text are on the page."""

import numpy as np

from ....corpus.model import Version
from ....viz.core.colours import tints, usual_range
from ...session.session import Session

# About how many words of a long text are on the page at first, and are added by scrolling.
_WINDOW_WORDS = 900
_TABLE_WORDS = 9000
_INTERLINEAR_WORDS = 120
MOST_WINDOWS = 4
_MOST_COLUMNS = 45
_FEW_VERSIONS = 6


def _is_interlinear(session: Session) -> bool:
    return (session.display.workspace, session.state.page) == ("original", "interlinear")


def window_step(session: Session) -> int:
    """How many rows make a screenful or two."""
    words = max(float(session.study.words.mean()), 8.0)
    if _is_interlinear(session):
        return int(np.clip(_INTERLINEAR_WORDS / words, 2, 12))
    if session.in_columns:
        return int(np.clip(_TABLE_WORDS / words / len(column_versions(session)), 4, 30))
    return int(np.clip(_WINDOW_WORDS / words, 8, 80))


def window(session: Session) -> range:
    """The rows on the page: those scrolled to, or else those about the open passage."""
    assert session.row is not None
    step = window_step(session)
    about_open = (session.row - step // 2, session.row + step)
    start, end = session.display.window or about_open
    # Another page may have left a longer window than this one can bear.
    if _is_interlinear(session) and end - start > MOST_WINDOWS * step:
        start, end = about_open
    return range(max(start, 0), min(end, len(session.study.segments)))


def backgrounds(session: Session, measure: np.ndarray | None = None) -> list[str | None]:
    """A background for each row of the window, by the variation unless another measure is given."""
    variation = session.context.variation if measure is None else measure
    low, high = usual_range(variation)
    shares = ((variation[window(session)] - low) / (high - low)).clip(0, 1)
    return tints(shares)


def column_versions(session: Session) -> list[Version]:
    """The base, then the chosen versions, then the others of the language, or all if few."""
    corpus = session.corpus
    names = [corpus.base_id, *session.selection.versions, *session.study.columns]
    if len(corpus.versions) <= _FEW_VERSIONS:
        names += [version.id for version in session.study.admitted]
    return [corpus.version(name) for name in dict.fromkeys(names)][:_MOST_COLUMNS]
