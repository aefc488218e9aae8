"""Where a text rhymes more than chance would have it. Elsewhere like endings are no rhymes."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.special import gammainc

from .likeness import Endings, Likeness
from .lineation import Break

# In rhymed verse: the share of lines that answer an earlier one, and how far back that stands.
_ANSWERING = 0.36
_BY_DISTANCE = {1: 0.4, 2: 0.4, 3: 0.15, 4: 0.05}
_BY_LIKENESS = {Likeness.FULL: 0.8, Likeness.NEAR: 0.2}
_UNHEARD = 0.68  # the share of lines with no audible answer to an earlier one
# The log odds against a change between rhymed and unrhymed verse.
_CHANGE = {Break.NONE: 6.5, Break.STANZA: 4.0, Break.POEM: 1.5}
_DOUBT = 0.8  # against rhyme, before a line is read
_CLOSING_BELOW = 0.001


def _evidence(endings: Endings, line: int, room: int) -> float:
    """The log odds that a line adds for rhymed verse. A repeated word says nothing."""
    odds = _UNHEARD ** min(room / 2, 1)
    for distance, share in _BY_DISTANCE.items():
        if (
            distance <= room
            and (likeness := endings.likeness(line - distance, line)) in _BY_LIKENESS
        ):
            if endings.repeats(line - distance, line):
                return 0.0
            chance = endings.chance(line - distance, line)
            odds += _ANSWERING * share * _BY_LIKENESS[likeness] / chance
            if likeness is Likeness.FULL:
                break
    return math.log(odds)


def rhymed_stretches(endings: Endings, breaks: Sequence[Break]) -> np.ndarray:
    """For each line, whether it lies in rhymed verse: the best path through those two states."""
    leads, lead, room = [], -_DOUBT, 0
    for line, before in enumerate(breaks):
        room = 0 if before is Break.POEM else room + 1
        lead = min(max(lead, -_CHANGE[before]), _CHANGE[before]) + _evidence(endings, line, room)
        leads.append(lead)
    rhymed = np.zeros(len(breaks), bool)
    state, change = False, 0.0
    for line in reversed(range(len(breaks))):
        state = leads[line] > 0 if abs(leads[line]) >= change else state
        rhymed[line], change = state, _CHANGE[breaks[line]]
    # A stretch is known only from its first answer on, but begins with the lines that are answered.
    for line in np.flatnonzero(rhymed[1:] & ~rhymed[:-1]).tolist():
        while line >= 0 and breaks[line + 1] is Break.NONE and _is_answered(endings, line):
            rhymed[line], line = True, line - 1
    return rhymed


def _is_answered(endings: Endings, line: int) -> bool:
    later = range(line + 1, min(line + 4, len(endings)))
    return any(endings.likeness(line, other) is Likeness.FULL for other in later)


def closing_couplets(endings: Endings, breaks: Sequence[Break], rhymed: np.ndarray) -> list[int]:
    """The last lines of speeches in blank verse that end on a rhyme, if the text has that habit."""
    after = [*breaks[1:], Break.POEM]
    lasts = [
        line
        for line in np.flatnonzero(~rhymed).tolist()
        if after[line] and not breaks[line] and not endings.repeats(line - 1, line)
    ]
    found = [line for line in lasts if endings.likeness(line - 1, line) is Likeness.FULL]
    strangers = [
        (one, other)
        for step in range(1, 9)
        for one, other in zip(lasts, lasts[step:], strict=False)
    ]
    alike = sum(endings.likeness(*pair) is Likeness.FULL for pair in strangers)
    expected = len(lasts) * (alike + 1) / (len(strangers) + 1)
    return found if found and gammainc(len(found), expected) < _CLOSING_BELOW else []
