"""The review of a project's files: what became of each, and the way to mend it."""

from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from markupsafe import Markup

from ....corpus.model import Corpus, Notice, Version
from ....corpus.passages.apparatus import matched_speakers
from ....corpus.review.notices import guessed_base, passage_doubts, wants_a_look
from ....corpus.review.own_divisions import described, divisions_of, speakers_in
from ....corpus.review.phrasing import first_words, last_words, percent, words_from
from ....corpus.review.stretches import Kind, Stretch, main_roles, stretches_of
from ....corpus.review.verdicts import Verdict, assess
from ....corpus.spans import Point
from ...session.session import Session
from ...templating import render

# Beyond this, a file that needs no look has one line.
_FEW_VERSIONS = 8
_MOST_TICKS = 60


class Slice(NamedTuple):
    """One part of a file's bar. Sizes are percentages: of the bar's width, then of its height."""

    kind: Kind
    start: Point
    tip: str
    width: float
    set_aside: float
    unmatched: float


class FileReview:
    """What the templates show of one version."""

    def __init__(self, corpus: Corpus, version: Version) -> None:
        self.corpus, self.version = corpus, version
        self.is_base = version is corpus.base
        self.assessment = assess(corpus, version.id)
        self.wants_a_look = wants_a_look(corpus, version)
        self.divisions = divisions_of(version)
        self._starts = [0, *accumulate(len(block.text) for block in version.blocks)]

    def position(self, block: int) -> float:
        """As a percentage of the file."""
        return round(100 * self._starts[block] / self._starts[-1], 2)

    @property
    def slices(self) -> list[Slice]:
        return [self._slice(one) for one in stretches_of(self.version, self.assessment.unmatched)]

    def _slice(self, stretch: Stretch) -> Slice:
        size = max(stretch.sizes.total(), 1)
        share, name = size / self._starts[-1], stretch.kind.capitalize()
        tip = name if stretch.kind is Kind.TEXT else f"{name}, {percent(share)}"
        return Slice(
            stretch.kind,
            stretch.start,
            f"{tip}: {words_from(self.version, stretch.start, 70)}",
            round(100 * share, 3),
            round(100 * stretch.sizes[Kind.SET_ASIDE] / size),
            round(100 * stretch.sizes[Kind.UNMATCHED] / size),
        )

    @property
    def ticks(self) -> list[float]:
        """Where the outermost divisions start."""
        level = min((one.level for one in self.divisions), default=0)
        outer = [one.block for one in self.divisions if one.level == level]
        return [self.position(block) for block in outer] if len(outer) <= _MOST_TICKS else []

    @property
    def amounts(self) -> list[tuple[str, str]]:
        shares = self.assessment.shares
        return [(kind, percent(share)) for kind, share in zip(Kind, shares[:3], strict=True)]

    @property
    def set_aside(self) -> str:
        return main_roles(self.assessment.shares.roles)

    @property
    def ends(self) -> tuple[str, str]:
        return first_words(self.version, 62), last_words(self.version, 62)

    @property
    def divided(self) -> str:
        return described(self.divisions)

    @cached_property
    def speakers(self) -> list[tuple[str, int]]:
        return sorted(speakers_in(self.version).items(), key=lambda one: one[0].casefold())

    @property
    def other_names(self) -> dict[str, str]:
        is_sure = not self.is_base and self.assessment.verdict is Verdict.ALIGNED
        return matched_speakers(self.corpus, self.version) if is_sure else {}

    @property
    def notices(self) -> list[Notice]:
        """Those of the import. The page itself asks about a guessed base."""
        asked = guessed_base(self.corpus)
        own = (one for one in self.corpus.notices if one.version == self.version.id)
        return [one for one in own if one.kind != "not kept" and one != asked]

    @property
    def passages(self) -> list[Notice]:
        return passage_doubts(self.corpus, self.version)


def review_page(session: Session) -> Markup:
    corpus = session.corpus
    files = [FileReview(corpus, version) for version in corpus.base_first()]
    files.sort(key=lambda file: (not file.assessment.findings, not file.is_base))
    if many := len(files) > _FEW_VERSIONS:
        files.sort(key=lambda file: not (file.is_base or file.wants_a_look))
    general = [
        notice
        for notice in corpus.notices
        if notice.version not in corpus.alignments or notice.kind == "not kept"
    ]
    return render(
        "corpus/files.html",
        session=session,
        files=files,
        many=many,
        general=general,
        guess=guessed_base(corpus),
        faulty=[file.version for file in files if file.assessment.findings],
        reduced=[
            file.version for file in files if file.wants_a_look and not file.assessment.findings
        ],
    )
