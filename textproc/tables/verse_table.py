"""The table of each line's rhyme, syllables and stress."""

from string import ascii_lowercase

import numpy as np

from ...corpus.runtime.memory import building
from ..study.study import Study
from ..verse.prosody import Verse, verse_of
from ..verse.rhymes import NO_RHYME
from .table import Cell, Table

COLUMNS = "version segment text rhyme syllables stress full_rhyme poem stanza"


def _labels(rhymes: np.ndarray) -> dict[int, str]:
    """From a to z and then from a2 on, so that no two rhymes of a version have the same."""
    labels = {}
    for at, rhyme in enumerate(np.unique(rhymes[rhymes != NO_RHYME]).tolist()):
        turn, letter = divmod(at, len(ascii_lowercase))
        labels[rhyme] = ascii_lowercase[letter] + (str(turn + 1) if turn else "")
    return labels


def rows_of_lines(study: Study, verse: Verse, numbers: np.ndarray) -> list[list[Cell]]:
    rhymes, full, syllables, stress = verse.prosody
    labels, segments = _labels(rhymes), study.corpus.segments
    return [
        [
            verse.version.id,
            segments[verse.lines[at].segment].id if verse.lines[at].linked else None,
            verse.lines[at].text,
            labels.get(int(rhymes[at])),
            syllables[at],
            stress[at] or None,
            "yes" if full[at] else None if rhymes[at] == NO_RHYME else "no",
            int(verse.poems[at]) + 1,
            int(verse.stanzas[at]) + 1,
        ]
        for at in numbers.tolist()
    ]


@building()
def verse(study: Study) -> Table:
    """Prose has no lines, and so no rows."""
    rows: list[list[Cell]] = []
    for version in sorted(study.admitted, key=lambda one: one is not study.corpus.base):
        own = verse_of(study.corpus, version)
        rows += rows_of_lines(study, own, own.lines_in(study.segments))
    return Table([*COLUMNS.split()], rows)
