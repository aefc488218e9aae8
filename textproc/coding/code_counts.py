"""How often each version has each code. What several coders saw in a passage counts once."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...corpus.coding.codebooks import lineages
from ...corpus.model import Code
from ..study.study import Study
from .applied_codes import Applied, applied_in, codes_and_tags, until_recoded

# A version's id and a segment's number. A tag on all versions has an empty id.
Passage = tuple[str, int]


class CodeCounts(NamedTuple):
    """Arrays have a row for each code and a column for each version."""

    codes: list[Code]
    versions: list[str]
    counts: np.ndarray  # A code's count takes in the codes under it.
    disputed: np.ndarray  # of those, the uses that another coder of the passage did not give
    passages: np.ndarray  # by version: how many were coded
    coded_words: np.ndarray  # by version: the words of those
    words: np.ndarray  # by version: the words of all passages that pass the filters

    def rates(self, per: str) -> np.ndarray:
        """For 100 coded `passages`, 1,000 of their `words`, or 1,000 words of the whole `text`."""
        scale, sizes = {
            "passages": (100, self.passages),
            "words": (1000, self.coded_words),
            "text": (1000, self.words),
        }[per]
        return scale * self.counts / np.where(sizes > 0, sizes, np.nan)


def by_passage(applied: Iterable[Applied]) -> dict[Passage, dict[str, list[Applied]]]:
    """Then by coder. Text that a version adds goes with the passage that it is shown with."""
    found: dict[Passage, dict[str, list[Applied]]] = {}
    for one in applied:
        if one.cell:
            found.setdefault(one.cell[:2], {}).setdefault(one.coding.coder, []).append(one)
    return found


@until_recoded
def counted_passages(study: Study, coder: str, agreed: bool) -> dict[Passage, Counter[str]]:
    """For each coded passage, how often it has each code.

    That is as often as any one coder gave it, or with `agreed`, as often as all its coders did.
    """
    lines, found = lineages(codes_and_tags(study.corpus)), {}
    chosen = (
        one
        for one in applied_in(study)
        if coder in ("", one.coding.coder) and not (agreed and one.is_tag)
    )
    for passage, coders in by_passage(chosen).items():
        first, *others = (
            Counter(code for one in own for code in lines.get(one.code.id, ()))
            for own in coders.values()
        )
        for other in others:
            first = first & other if agreed else first | other
        if others or not agreed:
            found[passage] = first
    return found


@until_recoded
def code_counts(study: Study, coder: str, agreed: bool) -> CodeCounts:
    corpus, found = study.corpus, counted_passages(study, coder, agreed)
    codes, coded = codes_and_tags(corpus), {name for name, _ in found}
    versions = [name for name in (*(one.id for one in corpus.base_first()), "") if name in coded]
    rows = {code.id: row for row, code in enumerate(codes)}
    columns = {name: column for column, name in enumerate(versions)}
    lengths = [_lengths(study, name or corpus.base_id) for name in versions]
    counts, disputed = np.zeros((2, len(codes), len(versions)), np.int64)
    common = {} if coder else counted_passages(study, coder, True)
    tags = {one.code.id for one in applied_in(study) if one.is_tag}
    passages, coded_words = np.zeros((2, len(versions)), np.int64)
    for (name, segment), own in found.items():
        column = columns[name]
        passages[column] += 1
        coded_words[column] += lengths[column][segment]
        for code, count in own.items():
            counts[rows[code], column] += count
            if (name, segment) in common and code not in tags:
                disputed[rows[code], column] += count - common[name, segment][code]
    words = np.array([own[study.segments].sum() for own in lengths], np.int64)
    return CodeCounts(codes, versions, counts, disputed, passages, coded_words, words)


def _lengths(study: Study, name: str) -> np.ndarray:
    """By segment, with the additions that are shown there. Shared text counts once."""
    tokens = study.studies.tokens(study.corpus.version(name).language)
    own = tokens.row_versions == tokens.places[name]
    segments, sizes = np.maximum(tokens.row_segments[own], 0), np.diff(tokens.row_starts)[own]
    return np.bincount(segments, sizes, tokens.segments).astype(np.int64)
