"""Versions that give only some of a collection's pieces."""

from itertools import groupby

from ..model import Corpus

# A translator who drops less than this has made cuts, and no selection.
_LEAST_PIECES_LACKING, _LEAST_SHARE_LACKING = 2, 0.1


def not_selected(corpus: Corpus, version_id: str) -> frozenset[int]:
    """The segments of the pieces that a selection lacks. They are no omissions."""
    links = corpus.alignments[version_id].links
    numbers = range(len(links))
    pieces = [list(run) for _, run in groupby(numbers, lambda at: corpus.segments[at].section)]
    lacking = [piece for piece in pieces if not any(links[at].spans for at in piece)]
    share = sum(map(len, lacking)) / len(links)
    if len(lacking) < _LEAST_PIECES_LACKING or share <= _LEAST_SHARE_LACKING:
        return frozenset()
    return frozenset(at for piece in lacking for at in piece)
