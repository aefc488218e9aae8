"""What one version of a passage keeps of another, and what it alters."""

from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance import LCSseq

from ...corpus.model import Version
from ..study.study import Study
from .running_terms import form_terms


class Revision(NamedTuple):
    earlier: list[str]  # gaps and words by turns, as is the next
    later: list[str]
    kept: dict[int, int]  # for a word of the later text, its place in the earlier
    alterations: list[tuple[str, str]]  # the earlier words and the later; either may be empty


def by_year(study: Study, segment: int) -> list[Version]:
    """The compared versions that have the passage. Those without a year come last."""
    tokens = study.matrix.tokens
    having = [one for one in study.versions if tokens.measured[tokens.places[one.id], segment]]
    return sorted(having, key=lambda version: (version.year is None, version.year or 0))


def _wording(pieces: list[str], start: int, end: int) -> str:
    return " ".join("".join(pieces[2 * start + 1 : 2 * end]).split())


def revision(study: Study, segment: int, earlier: Version, later: Version) -> Revision:
    """By the longest common subsequence. Every word counts, in the form that it has."""
    tokens, settings = study.matrix.tokens, study.settings.terms
    vocabulary = study.studies.vocabulary(tokens.language)
    terms, _ = form_terms(vocabulary, replace(settings, kind="forms", stop_words=True))
    both = (earlier.id, later.id)
    old, new = (tokens.splitters[name].pieces(study.corpus.passage(segment, name)) for name in both)
    numbers = [terms[tokens.numbers[tokens.extent(name, segment)]].tolist() for name in both]
    found, old_end, new_end = Revision(old, new, {}, []), 0, 0
    for block in LCSseq.editops(*numbers).as_matching_blocks():
        if block.a > old_end or block.b > new_end:
            found.alterations.append(
                (_wording(old, old_end, block.a), _wording(new, new_end, block.b))
            )
        found.kept.update((block.b + step, block.a + step) for step in range(block.size))
        old_end, new_end = block.a + block.size, block.b + block.size
    return found
