"""A version as the survey sees it: its whole file, and the places where a work may start."""

from collections import Counter
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...align.core.stream import Piece, Stream, tokenise
from ...errors import HexaplaError
from ...keys import parse_key
from ...languages.words import splitter_for
from ...model import Block, Layout, Role, Span, Version
from ...readers.common.reading import InputFile
from ...readers.files import read_part
from ...readers.layouts.many_files import joined_drafts
from ...structure.drafts import MATTER, PLACEHOLDER, Draft, plain_words, to_blocks
from ...structure.roles import Shown, with_roles
from ...structure.titled_headings import is_title, usual_gap

_SURVEYED = (Role.TEXT, Role.HEADING, Role.SPEAKER, Role.STAGE, *MATTER)
_LEAST_BYTES = 2000


class Break(IntEnum):
    """How strongly a place is set off from the text before it."""

    NONE = 0
    PARAGRAPH = 1
    SUBSECTION = 2
    TITLE = 3


class Copy(NamedTuple):
    """A running text's paragraphs as they were read, before any got a role."""

    drafts: list[Draft]
    marked: bool

    def with_roles(self, shown: Shown) -> list[Draft]:
        drafts = with_roles([draft.copy() for draft in self.drafts], shown, marked=self.marked)
        for before, draft in pairwise(drafts):
            draft.origin = max(draft.origin, before.origin)
        return drafts


@dataclass(frozen=True, eq=False)
class Witness:
    version: Version
    drafts: list[Draft] = field(repr=False)
    copy: Copy | None = field(repr=False)  # None if its structure is not ours to change

    @cached_property
    def paragraphs(self) -> list[Draft]:
        return [
            draft
            for draft in self.drafts
            if draft.role in _SURVEYED or draft.presumed
            if not draft.boilerplate and draft.text.strip()
        ]

    @cached_property
    def stream(self) -> Stream:
        texts = (PLACEHOLDER.sub("", draft.text) for draft in self.paragraphs)
        pieces = [Piece(text, Span(at, 0, len(text))) for at, text in enumerate(texts)]
        return tokenise(pieces, splitter_for(self.version.language, self.version.sample()))

    @property
    def starts(self) -> np.ndarray:
        """The position of each paragraph, in words, and the end."""
        return self.stream.piece_starts

    @cached_property
    def inside(self) -> np.ndarray:
        """For each paragraph: whether the file alone puts it in the work."""
        return np.array([draft.role not in (*MATTER, Role.NOTE) for draft in self.paragraphs])

    @property
    def words_inside(self) -> int:
        return self.words(self.inside)

    def words(self, chosen: np.ndarray) -> int:
        return int(np.diff(self.starts)[chosen].sum())

    @cached_property
    def speakers(self) -> frozenset[str]:
        """The words in the names of those who speak more than once."""
        names = Counter(draft.plain for draft in self.paragraphs if draft.role is Role.SPEAKER)
        words = (word for name in names if names[name] > 1 for word in plain_words(name))
        return frozenset(word for word in words if len(word) > 3)

    @cached_property
    def pieces(self) -> list[range]:
        """The paragraphs from each title to the next."""
        return [
            range(*one) for one in pairwise(np.flatnonzero(self.breaks == Break.TITLE).tolist())
        ]

    def bounds(self, paragraphs: range) -> tuple[int, int]:
        return int(self.starts[paragraphs.start]), int(self.starts[paragraphs.stop])

    @cached_property
    def breaks(self) -> np.ndarray:
        """Before each paragraph, and at the end. Of several titles in a row, the first has it."""
        gap, paragraphs = usual_gap(self.paragraphs), self.paragraphs
        own = [_break_before(draft, gap) for draft in paragraphs]
        breaks = np.array([*own, Break.TITLE])
        for at in range(1, len(paragraphs)):
            under = paragraphs[at - 1].role is Role.HEADING or (
                own[at - 1] > Break.PARAGRAPH and is_title(paragraphs[at - 1])
            )
            if self.inside[at] != self.inside[at - 1]:
                breaks[at] = Break.TITLE
            elif under and paragraphs[at].gap <= gap + 1:
                breaks[at] = Break.NONE
        breaks[0] = Break.TITLE
        return breaks

    def paragraph_at(self, position: float) -> int:
        return int(np.searchsorted(self.starts[:-1], position, side="right")) - 1

    def origins(self, chosen: np.ndarray) -> frozenset[int]:
        """Of the chosen paragraphs, and of the notes and labels that follow them."""
        assert self.copy is not None
        states: dict[int, bool] = {}
        for draft, is_chosen in zip(self.paragraphs, chosen.tolist(), strict=True):
            if is_chosen or draft.role is not Role.NOTE:
                states[draft.origin] = states.get(draft.origin, False) or is_chosen
        state = False
        return frozenset(
            at for at in range(len(self.copy.drafts)) if (state := states.get(at, state))
        )

    def presumed_notes(self, chosen: np.ndarray) -> frozenset[int]:
        """The origins of the chosen paragraphs that only a heading had made notes."""
        drafts = (self.paragraphs[at] for at in np.flatnonzero(chosen))
        return frozenset(draft.origin for draft in drafts if draft.presumed)

    def revised(self, shown: Shown) -> Version:
        """As it was, if that would leave nothing to compare."""
        assert self.copy is not None
        version = replace(self.version, blocks=to_blocks(self.copy.with_roles(shown)))
        return version if version.compared_blocks else self.version


def _break_before(draft: Draft, gap: int) -> Break:
    if draft.divides:
        return Break.TITLE if draft.level == 1 or not draft.key.isdecimal() else Break.SUBSECTION
    if draft.gap > gap + 1 or (draft.role is not Role.SPEAKER and _is_heading(draft)):
        return Break.TITLE
    return Break.PARAGRAPH


def _is_heading(draft: Draft) -> bool:
    marked = Role.HEADING in (draft.role, draft.inner)
    return marked or (len(draft.text) < 200 and draft.plain.isupper() and is_title(draft))


def is_long_enough(version: Version) -> bool:
    """A shorter text shows too little to overrule its own headings."""
    return sum(len(block.text.encode()) for block in version.blocks[:2000]) >= _LEAST_BYTES


def witness_of(version: Version, *, revisable: bool = True) -> Witness:
    """A text that the scholar has corrected, or whose keys divide it, is taken as it stands."""
    if revisable and version.layout is Layout.RUNNING and (copy := _copy_of(version)):
        drafts = copy.with_roles(Shown())
        if to_blocks(drafts) == version.blocks:
            return Witness(version, drafts, copy)
    return Witness(version, _drafts_of(version), None)


def _copy_of(version: Version) -> Copy | None:
    files = (
        InputFile(one.name, one.content, one.encoding, "", one.format) for one in version.sources
    )
    try:
        readings = [read_part(file).reading for file in files]
    except HexaplaError:
        return None
    drafts = joined_drafts([reading.drafts for reading in readings])
    return Copy(drafts, all(reading.marked for reading in readings)) if drafts else None


def _drafts_of(version: Version) -> list[Draft]:
    """Each block's number is its origin. A key in a new section gets a heading."""
    drafts, section = [], None
    for at, block in enumerate(version.blocks):
        keyed = version.layout is not Layout.RUNNING and block.role is Role.TEXT
        if keyed and section != (section := parse_key(block.key).section) and section:
            drafts.append(Draft(section[-1], Role.HEADING, section[-1], 1, origin=at))
        drafts.append(_draft_of(block, at))
    return drafts


def _draft_of(block: Block, origin: int) -> Draft:
    return Draft(
        block.text,
        block.role,
        block.key,
        block.level,
        origin=origin,
        boilerplate=block.role in MATTER,
    )
