"""A corpus with one choice of versions, passages and settings, and its measures."""

import threading
from dataclasses import dataclass, field, fields, replace
from functools import cache, cached_property, lru_cache
from weakref import WeakValueDictionary

import numpy as np

from ...corpus.align.learning.encoder import Encoder
from ...corpus.errors import ChoiceError
from ...corpus.model import Corpus, Notice, Version
from ...corpus.passages.selections import not_selected
from ...corpus.review.notices import all_notices
from ...corpus.runtime.progress import Activity
from ..measures import similarity
from ..measures.distances import Distances
from ..measures.scaling import Plane, classical_mds, stress_mds, turned_to, upright
from ..measures.variation import Variation, dispute_scores, known_mean, measure
from ..terms.term_matrix import TermMatrix, TermSettings, term_matrix
from ..terms.tokens import Tokens, tokenise
from ..terms.vocabulary import Vocabulary
from ..word_links.linking import Counterparts
from .filters import PassageFilter, VersionFilter


@dataclass(frozen=True)
class Settings:
    language: str = ""  # the largest group if empty
    versions: VersionFilter = field(default_factory=VersionFilter)
    passages: PassageFilter = field(default_factory=PassageFilter)
    terms: TermSettings = field(default_factory=TermSettings)
    method: str = "standard"
    spread: bool = False  # whether Viv is the standard deviation of Eddy, and not its mean
    similarity: str = "segments"


class Studies:
    """One corpus, and what has been worked out from it. Visitors can share it."""

    def __init__(
        self, corpus: Corpus, earlier: "Studies | None" = None, *, encoder: Encoder | None = None
    ) -> None:
        self.corpus = corpus
        self.encoder = encoder or (earlier.encoder if earlier else None)
        self._tokens: dict[str, Tokens] = earlier._still_true(corpus) if earlier else {}
        self.vocabulary = cache(lambda language: Vocabulary(corpus, self.tokens(language)))
        self.not_selected = cache(lambda version_id: not_selected(corpus, version_id))
        self.activity: Activity = earlier.activity if earlier else Activity()
        self.linked: dict[str, Counterparts] = {}
        # The languages whose links need no learning, as no text of theirs has changed since.
        self.unchanged_links: set[str] = earlier._still_linked(self) if earlier else set()
        self._linking, self._tokenising = threading.Lock(), threading.Lock()
        self._matrices: WeakValueDictionary[tuple[str, TermSettings], TermMatrix]
        self._matrices = WeakValueDictionary()
        self._inherited = earlier._still_counted(self) if earlier else {}
        self.matrix = lru_cache(maxsize=4)(self._new_matrix)
        self._study = lru_cache(maxsize=8)(self._new_study)

    def take_codes(self, corpus: Corpus) -> bool:
        """Go on with this corpus if only its codes differ, since nothing here rests on those.

        A cache of anything that does rest on them must be keyed by the corpus.
        """
        names = {one.name for one in fields(corpus)} - {"codebook", "codings"}
        if any(getattr(corpus, name) != getattr(self.corpus, name) for name in names):
            return False
        self.corpus = corpus
        return True

    def _still_true(self, corpus: Corpus) -> dict[str, Tokens]:
        old = self.corpus
        return {
            language: tokens
            for language, tokens in list(self._tokens.items())
            if corpus.languages.get(language) == tokens.versions
            and all(
                corpus.alignments[name] is old.alignments[name]
                and corpus.version(name).blocks is old.version(name).blocks
                for name in tokens.versions
            )
        }

    def _still_counted(self, later: "Studies") -> dict[tuple[str, TermSettings], TermMatrix]:
        if later.corpus.word_rules != self.corpus.word_rules:
            return {}
        return {key: one for key, one in list(self._matrices.items()) if key[0] in later._tokens}

    def _still_linked(self, later: "Studies") -> set[str]:
        base = self.corpus.base
        is_same = later.corpus.base_id == base.id and later.encoder is self.encoder
        if not is_same or base.language not in later._tokens:
            return set()
        return {*self.linked, *self.unchanged_links} & later._tokens.keys()

    @cached_property
    def notices(self) -> list[Notice]:
        return all_notices(self.corpus)

    def tokens(self, language: str) -> Tokens:
        if language not in self._tokens:
            with self._tokenising:
                self._tokens[language] = self._tokens.get(language) or tokenise(
                    self.corpus, language
                )
        return self._tokens[language]

    def counterparts(self, language: str) -> Counterparts:
        with self._linking:
            if language not in self.linked:
                self.activity("Learning which word renders which", 0, 1)
                base = self.tokens(self.corpus.base.language)
                self.linked[language] = Counterparts(
                    self.corpus, base, self.vocabulary(language), self.activity, self.encoder
                )
        return self.linked[language]

    def study(self, settings: Settings) -> "Study":
        languages = list(self.corpus.languages)
        if settings.language and settings.language not in languages:
            raise ChoiceError("version in the language", settings.language, languages)
        return self._study(replace(settings, language=settings.language or languages[0]))

    def _new_matrix(self, language: str, terms: TermSettings) -> TermMatrix:
        inherited = self._inherited.pop((language, terms), None)
        matrix = inherited or term_matrix(self.vocabulary(language), terms)
        self._matrices[language, terms] = matrix
        return matrix

    def _new_study(self, settings: Settings) -> "Study":
        return Study(self, settings)


@dataclass(frozen=True, eq=False)
class Study:
    """Arrays have a column for each of `versions` and a row for each of `segments`."""

    studies: Studies
    settings: Settings

    @cached_property
    def matrix(self) -> TermMatrix:
        return self.studies.matrix(self.settings.language, self.settings.terms)

    @property
    def corpus(self) -> Corpus:
        return self.studies.corpus

    @cached_property
    def versions(self) -> list[Version]:
        group = map(self.corpus.version, self.corpus.languages[self.settings.language])
        return [version for version in group if self.settings.versions.admits(version)]

    @cached_property
    def admitted(self) -> list[Version]:
        """The versions of all languages that pass the filters."""
        return [one for one in self.corpus.versions if self.settings.versions.admits(one)]

    @cached_property
    def columns(self) -> dict[str, int]:
        return {version.id: column for column, version in enumerate(self.versions)}

    @cached_property
    def places(self) -> np.ndarray:
        """The versions' places in the term matrix."""
        return np.array([self.matrix.tokens.places[name] for name in self.columns], np.int64)

    @cached_property
    def words(self) -> np.ndarray:
        """For every segment of the corpus, its mean length in the versions that render it."""
        tokens = self.matrix.tokens
        lengths = np.where(tokens.measured, tokens.lengths, np.nan)[self.places]
        return np.nan_to_num(known_mean(lengths, axis=0))

    @cached_property
    def segments(self) -> np.ndarray:
        return self.settings.passages.choose(self.corpus, np.round(self.words))

    def row(self, segment: int) -> int | None:
        row = int(np.searchsorted(self.segments, segment))
        return row if row < len(self.segments) and self.segments[row] == segment else None

    @cached_property
    def distances(self) -> Distances:
        return Distances(self.matrix, self.places, self.settings.method)

    @cached_property
    def variation(self) -> Variation:
        return measure(self.distances, self.segments)

    @cached_property
    def viv(self) -> np.ndarray:
        return self.variation.viv(spread=self.settings.spread)

    @cached_property
    def sure_viv(self) -> np.ndarray:
        """Viv without doubtful links, since a misalignment looks just like a disagreement."""
        rows = np.flatnonzero(self.matrix.tokens.doubtful[self.places].sum(axis=0)[self.segments])
        viv = self.viv.copy()
        sure = measure(self.distances, self.segments[rows], doubtful=False)
        viv[rows] = sure.viv(spread=self.settings.spread)
        return viv

    @cached_property
    def disputes(self) -> np.ndarray:
        """What the ranking goes by: Viv, allowing for a passage's length and its links."""
        tokens = self.matrix.tokens
        counted = np.where(tokens.measured & ~tokens.doubtful, tokens.confidence, 1)
        least = counted[self.places].min(axis=0, initial=1)[self.segments]
        return dispute_scores(self.sure_viv, self.words[self.segments], least)

    @cached_property
    def ranking(self) -> np.ndarray:
        """The rows that have a Viv, the most disputed first."""
        return np.argsort(-self.disputes, kind="stable")[: np.isfinite(self.disputes).sum()]

    @cached_property
    def ranks(self) -> np.ndarray:
        """Each row's place in the ranking, from 1; 0 if it has none."""
        ranks = np.zeros(len(self.segments), np.int64)
        ranks[self.ranking] = np.arange(1, len(self.ranking) + 1)
        return ranks

    @cached_property
    def similarity(self) -> np.ndarray:
        if self.settings.similarity not in similarity.MEASURES:
            raise ChoiceError("method", self.settings.similarity, list(similarity.MEASURES))
        if (chosen := similarity.MEASURES[self.settings.similarity]).of_counts:
            return chosen.between(self.matrix.by_version(self.places, self.segments))
        if isinstance(chosen, similarity.OverlapScore):
            totals = chosen.totals(self.corpus, self.matrix, self.places, self.segments)
            return chosen.both_ways(totals)
        standard = self.variation
        if self.settings.method != "standard":
            standard = measure(Distances(self.matrix, self.places, "standard"), self.segments)
        return similarity.from_distances(standard.mean_distances)

    @cached_property
    def neighbourly_order(self) -> np.ndarray:
        return similarity.neighbourly_order(self.similarity)

    @cached_property
    def version_map(self) -> Plane:
        apart = 1 - self.similarity
        plane = stress_mds(np.where(np.isnan(apart), np.nanmax(apart), apart))
        return plane._replace(points=upright(plane.points))

    def segment_planes(self, segments: np.ndarray) -> list[Plane]:
        """Each segment's MDS plot, turned to match the map of whole versions."""
        points, shown = classical_mds(self.distances.full(segments))
        return [
            Plane(turned_to(one, self.version_map.points), share)
            for one, share in zip(points, shown, strict=True)
        ]

    def segment_counts(self, segment: int) -> tuple[np.ndarray, np.ndarray]:
        """A segment's terms in reading order, and their counts by version or NaN."""
        rows = self.matrix.passage_rows(self.places, np.array([segment]))[0]
        measured = self.matrix.tokens.measured[self.places, segment]
        passages = [self.matrix.passage_terms(row) for row in rows[measured]]
        if not passages:
            return np.zeros(0, np.int64), np.zeros((0, len(rows)))
        used = np.concatenate(passages)
        places = np.concatenate([np.linspace(0, 1, len(passage)) for passage in passages])
        terms, which = np.unique(used[used >= 0], return_inverse=True)
        mean_places = np.bincount(which, places[used >= 0]) / np.bincount(which)
        terms = terms[np.argsort(mean_places, kind="stable")]
        counts = self.matrix.counts[rows][:, terms].toarray().T
        return terms, np.where(measured, counts, np.nan)
