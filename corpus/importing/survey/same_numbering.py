"""Whether two files have the same numbered divisions, which then answer to each other."""

import numpy as np

from .matching import Match
from .witnesses import Witness

_LEAST_DIVISIONS = 3
_LEAST_AGREEMENT = 0.7


def numbered_alike(match: Match, *, throughout: bool = False) -> range:
    """Our paragraphs that are surely of the work, however freely they are rendered.

    It is empty unless the numbers are the same and the matched stretches bear them out. Of the
    last division it holds only half of the expected length, as anything may follow that unheaded.
    With `throughout`, the files must have as many unnumbered divisions too.
    """
    ours, theirs = match.ours, match.theirs
    own, other = _numbered(ours), _numbered(theirs)
    if len(own) < _LEAST_DIVISIONS or [*own.values()] != [*other.values()] or not match.runs:
        return range(0)
    if throughout and len(_headings(ours)) != len(_headings(theirs)):
        return range(0)
    points = np.vstack([(run.points[:-1] + run.points[1:]) / 2 for run in match.runs])
    our_divisions = np.searchsorted(ours.starts[[*own]], points[:, 0])
    their_divisions = np.searchsorted(theirs.starts[[*other]], points[:, 1])
    if (our_divisions == their_divisions).mean() < _LEAST_AGREEMENT:
        return range(0)
    their_last = theirs.words(theirs.inside & (np.arange(len(theirs.inside)) >= max(other)))
    middle = ours.starts[max(own)] + match.ratio * their_last / 2
    return range(min(own), ours.paragraph_at(middle) + 1)


def _headings(witness: Witness) -> list[int]:
    return [at for at, draft in enumerate(witness.paragraphs) if draft.divides]


def _numbered(witness: Witness) -> dict[int, str]:
    keys = {at: witness.paragraphs[at].key for at in _headings(witness)}
    return {at: key for at, key in keys.items() if key.isdecimal()}
