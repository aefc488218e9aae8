"""The hits of a search, narrowed by what other versions have at the same place."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ....corpus.errors import ChoiceError, HexaplaError
from ....corpus.model import Corpus, Version
from ...study.study import Studies, Study
from ...terms.tokens import Tokens
from .hit_renderings import answer_in, pieces_in
from .passage_words import Hit, row_pieces
from .pattern_search import Texts, pattern_matches
from .query_matches import Matches, are_near, matches, matches_among, rows_at
from .query_syntax import USUAL_REACH, Query


class Condition(NamedTuple):
    version: str
    query: Query
    wanted: bool
    of_rendering: bool = False  # whether it asks of the hit's own rendering, or of its passage


class Search(NamedTuple):
    query: Query
    versions: tuple[str, ...]  # of one language
    near: Query | None = None
    reach: int = USUAL_REACH
    conditions: tuple[Condition, ...] = ()


@dataclass(frozen=True, eq=False)
class Hits:
    """Version by version, as the tokens are."""

    tokens: Tokens
    found: Matches

    def __len__(self) -> int:
        return len(self.found.starts)

    @cached_property
    def rows(self) -> np.ndarray:
        return rows_at(self.tokens, self.found.starts)

    @cached_property
    def segments(self) -> np.ndarray:
        return self.tokens.row_segments[self.rows]

    @cached_property
    def versions(self) -> np.ndarray:
        return self.tokens.row_versions[self.rows]

    @cached_property
    def by_version(self) -> dict[str, int]:
        counts = np.bincount(self.versions).tolist()
        return {self.tokens.versions[at]: count for at, count in enumerate(counts) if count}

    @cached_property
    def passage_count(self) -> int:
        return int(np.count_nonzero(np.bincount(self.segments)))

    def keeping(self, kept: np.ndarray) -> "Hits":
        return self if kept.all() else Hits(self.tokens, self.found.keeping(kept))

    def hit(self, corpus: Corpus, at: int) -> Hit:
        tokens, row = self.tokens, int(self.rows[at])
        start, end = (int(side[at]) for side in self.found)
        pieces, skipped = row_pieces(corpus, tokens, row)
        place = start - int(tokens.row_starts[row]) + skipped
        version = corpus.version(tokens.versions[tokens.row_versions[row]])
        is_added, places = row >= tokens.measured.size, range(place, place + end - start)
        return Hit(start, version, int(tokens.row_segments[row]), is_added, pieces, places)


def version_named(corpus: Corpus, name: str) -> Version:
    """By its id, or else by its label."""
    if name in corpus.alignments:
        return corpus.version(name)
    wanted = name.strip().casefold()
    by_id = [one for one in corpus.versions if one.id.casefold() == wanted]
    if found := by_id or [one for one in corpus.versions if one.label.casefold() == wanted]:
        return found[0]
    raise ChoiceError("version", name, [one.id for one in corpus.versions])


def query_of(study: Study, text: str, all_forms: bool, regex: bool = False) -> Query:
    """Where the study merges old spellings, they are forms of the word too."""
    settings = study.settings
    merged = study.studies.vocabulary(settings.language) if settings.terms.spelling else None
    return Query(text, all_forms, regex, merged)


def conditions_of(
    study: Study,
    written: Iterable[str],
    all_forms: bool,
    *,
    wanted: bool,
    of_rendering: bool = False,
) -> tuple[Condition, ...]:
    """Each is written VERSION=WORD."""
    found = []
    for one in written:
        name, _, word = one.rpartition("=")
        if not name.strip() or not word.strip():
            raise HexaplaError(f"“{one}” needs a version and a word. Write it like VERSION=WORD.")
        query = query_of(study, word.strip(), all_forms)
        found.append(Condition(version_named(study.corpus, name).id, query, wanted, of_rendering))
    return tuple(found)


@lru_cache(maxsize=8)
def find_hits(study: Study, search: Search) -> Hits:
    """A condition on renderings waits for the word links."""
    if not search.conditions:
        return _unconditional(study, search)
    hits = find_hits(study, search._replace(conditions=()))
    for condition in sorted(search.conditions, key=lambda one: one.of_rendering):
        meets = rendered_so if condition.of_rendering else in_passage
        hits = hits.keeping(meets(study.studies, hits, condition) == condition.wanted)
    return hits


def _unconditional(study: Study, search: Search) -> Hits:
    corpus, query = study.corpus, search.query
    tokens = study.studies.tokens(corpus.version(search.versions[0]).language)
    if query.regex:
        found = pattern_matches(Texts(tokens, corpus), query.text, search.versions)
    else:
        found = matches(tokens, query)
    hits = Hits(tokens, found)
    hits = hits.keeping(kept_rows(study, tokens, search.versions)[hits.rows])
    if search.near is None:
        return hits
    return hits.keeping(are_near(tokens, hits.found, matches(tokens, search.near), search.reach))


@lru_cache(maxsize=8)
def kept_rows(study: Study, tokens: Tokens, versions: tuple[str, ...]) -> np.ndarray:
    """For each row of the tokens, whether it is of these versions and passes the filters."""
    places = [tokens.places[name] for name in versions]
    return np.isin(tokens.row_versions, places) & np.isin(tokens.row_segments, study.segments)


def in_passage(studies: Studies, hits: Hits, condition: Condition) -> np.ndarray:
    """For each hit, whether that version has the word anywhere in the same passage."""
    version = studies.corpus.version(condition.version)
    tokens = studies.tokens(version.language)
    has = np.zeros(len(tokens.row_versions), bool)
    has[rows_at(tokens, matches(tokens, condition.query).starts)] = True
    first = tokens.places[version.id] * tokens.segments
    own = has[first : first + tokens.segments]
    # The tokens hold shared text only once.
    for segment in studies.corpus.alignments[version.id].shared:
        words = pieces_in(studies, version, segment)[1::2]
        own[segment] = bool(matches_among(tokens, words, condition.query))
    found = own[hits.segments]
    # Added text has no passage in any other version.
    added = hits.rows >= hits.tokens.measured.size
    found[added] = False
    added &= hits.versions == hits.tokens.places.get(version.id, -1)
    found[added] = has[hits.rows[added]]
    return found


def rendered_so(studies: Studies, hits: Hits, condition: Condition) -> np.ndarray:
    """For each hit, whether the word is among those that answer to it in that version."""
    version, found = studies.corpus.version(condition.version), in_passage(studies, hits, condition)
    tokens = studies.tokens(version.language)
    for at in np.flatnonzero(found).tolist():
        hit = hits.hit(studies.corpus, at)
        pieces = hit.pieces if version is hit.version else pieces_in(studies, version, hit.segment)
        places = matches_among(tokens, pieces[1::2], condition.query)
        found[at] = not places.isdisjoint(answer_in(studies, hit, version).places)
    return found
