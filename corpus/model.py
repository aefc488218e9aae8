"""Versions, their blocks, the base's segments and the links between them."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from .errors import ChoiceError
from .keys import section_label
from .notebook_display import as_html
from .runtime.sequences import longest_rising
from .version_labels import distinct_labels, own_label

DOUBTFUL_BELOW = 0.5


class Role(StrEnum):
    """What a block is. Only text is compared."""

    TEXT = "text"
    HEADING = "heading"
    SPEAKER = "speaker"
    STAGE = "stage direction"
    NOTE = "note"
    MARK = "mark"  # a line or page number, or the mark of a note that is missing
    FRONT = "front matter"
    BACK = "back matter"


class Layout(StrEnum):
    """What a version's file says about where its passages belong."""

    RUNNING = "running"  # nothing
    KEYED = "keyed"  # a key for each passage, which is checked and may be mended
    TABLE = "table"  # keyed rows that the scholar aligned, which are never changed
    ROWS = "rows"  # the same without keys, so valid only within the one file


class Status(StrEnum):
    AUTOMATIC = "automatic"
    CONFIRMED = "confirmed"


class Block(NamedTuple):
    """A paragraph, stanza, verse, heading or the like. Line breaks inside it are meant."""

    text: str
    role: Role = Role.TEXT
    key: str = ""
    level: int = 0  # of a heading that divides the work; 1 is the outermost
    anchor: int = -1  # where it stood within the text block before it, if it did
    as_read: str = ""  # its text before the scholar mended it, if they did
    recast: bool = False  # whether the scholar set its role


class Span(NamedTuple):
    """Characters `start` to `end` of one block."""

    block: int
    start: int
    end: int


class Link(NamedTuple):
    """What one version has for one segment. No spans means that it omits the segment."""

    spans: tuple[Span, ...] = ()
    confidence: float = 1.0
    status: Status = Status.AUTOMATIC

    @property
    def doubtful(self) -> bool:
        return self.confidence < DOUBTFUL_BELOW


class Addition(NamedTuple):
    """Text with no counterpart, which follows segment number `after` (-1: the very start)."""

    after: int
    spans: tuple[Span, ...]


class Segment(NamedTuple):
    """A unit of the base. Its text is whatever the base's own link points to."""

    id: str
    section: tuple[str, ...] = ()
    speaker: str = ""

    @property
    def section_label(self) -> str:
        return section_label(self.section)


class Notice(NamedTuple):
    """Something guessed, changed or doubted while reading and aligning."""

    kind: str
    version: str
    message: str
    segments: tuple[str, ...] = ()
    warning: bool = True


class WordRule(NamedTuple):
    """What the scholar has settled about one language's words."""

    language: str
    kind: str  # stop, spelling, pipeline, or a change to names such as “struck name”
    word: str  # folded; empty for a pipeline
    value: str  # yes or no; the spelling that it counts as; a package's name


class WordLink(NamedTuple):
    """What the scholar says stands for one word of the base.

    Both sides are named by their wording, so that it outlasts new segments and new files.
    """

    version: str
    base: str
    context: str  # the base's word in brackets, among its neighbours
    occurrence: int  # of that context in the base, from 0
    words: str  # each with its number among its like in the passage


class Ruling(NamedTuple):
    """The scholar's word on an omission or an addition. It too is named by its wording."""

    version: str
    kind: str  # omitted or added
    context: str  # the words around it
    words: str
    occurrence: int  # of those words in that context, from 0
    verdict: str  # confirmed or dismissed


class Annotation(NamedTuple):
    """The scholar's own note or tags, on a segment, one version's passage, or a word of that."""

    segment: str  # its id
    version: str = ""
    word: str = ""
    tags: tuple[str, ...] = ()
    text: str = ""


class Code(NamedTuple):
    """One entry of the codebook."""

    id: str  # It stays when the code is renamed.
    name: str
    parent: str = ""  # an id
    colour: str = "#6b655c"
    definition: str = ""
    key: str = ""  # the digit that applies it


class Coding(NamedTuple):
    """One coder's use of one code, on some words of a version or on its whole passage."""

    id: str  # the same in every copy of the project
    version: str
    segment: str  # the id of the one that it is shown with, or last was
    spans: tuple[Span, ...]  # none for a passage that the version omits
    whole: bool
    words: str  # the text of the spans, by which it is listed if that goes
    code: str  # an id; empty if the coder read the passage and found nothing to code
    coder: str
    memo: str = ""
    adrift: bool = False  # whether its words or its version have gone
    withdrawn: bool = False  # It stays on record, so that no merge brings it back.
    edits: int = 0  # Of two copies of it, a merge keeps the one with more.


class SavedView(NamedTuple):
    name: str
    state: str  # as an address holds it


@dataclass(frozen=True)
class Source:
    """A file exactly as it was given, and how it was understood."""

    name: str
    content: bytes = field(repr=False)
    format: str = ""
    encoding: str = ""

    @cached_property
    def digest(self) -> str:
        reading = repr((self.name, self.format, self.encoding)).encode()
        return hashlib.sha256(reading + self.content).hexdigest()


@dataclass(frozen=True, eq=False)
class Version:
    """One text of the work."""

    id: str
    blocks: tuple[Block, ...] = field(repr=False)
    layout: Layout = Layout.RUNNING
    language: str = ""
    year: int | None = None
    metadata: Mapping[str, str] = field(default_factory=dict)
    sources: tuple[Source, ...] = ()
    # Its label where the other versions bear on that. A corpus sets it, and it is never stored.
    label_among_others: str = field(default="", repr=False)

    @property
    def label(self) -> str:
        """What pages and figures call it. No two versions of a corpus have the same."""
        return self.label_among_others or self._own_label

    @cached_property
    def _own_label(self) -> str:
        return own_label(self)

    @property
    def is_column(self) -> bool:
        return self.layout in (Layout.TABLE, Layout.ROWS)

    @cached_property
    def compared_blocks(self) -> list[int]:
        return [number for number, block in enumerate(self.blocks) if block.role is Role.TEXT]

    def text(self, spans: Iterable[Span]) -> str:
        """The spans' text, with a line break between paragraphs or stanzas."""
        pieces: list[str] = []
        previous = None
        for span in spans:
            piece = self.blocks[span.block].text[span.start : span.end].strip()
            if previous is not None:
                runs_on = span.block == previous or self.layout is Layout.KEYED
                pieces.append(" " if runs_on else "\n")
            pieces.append(piece)
            previous = span.block
        return "".join(pieces)

    def sample(self, characters: int = 6000) -> str:
        """Compared text drawn evenly from the whole version."""
        text = " ".join(block.text for block in self.blocks if block.role is Role.TEXT)
        if len(text) <= characters:
            return text
        pieces = 12
        starts = range(0, len(text), len(text) // pieces)
        return " ".join(text[start : start + characters // pieces] for start in starts)


class Tally(NamedTuple):
    linked: int
    doubtful: int  # among the linked
    confirmed: int
    added_share: float  # of the version's compared text


@dataclass(frozen=True)
class Alignment:
    """One version against the base: a link for every segment, and what is left over.

    Each character of compared text lies in exactly one span. A span that renders several
    segments at once appears in each of their links.
    """

    links: tuple[Link, ...]
    additions: tuple[Addition, ...] = ()

    @cached_property
    def shared(self) -> frozenset[int]:
        """The segments whose link holds a span that another link holds too."""
        owner: dict[Span, int] = {}
        shared: set[int] = set()
        for segment, link in enumerate(self.links):
            for span in link.spans:
                if owner.setdefault(span, segment) != segment:
                    shared.update((segment, owner[span]))
        return frozenset(shared)

    @cached_property
    def tally(self) -> Tally:
        linked = [link for link in self.links if link.spans]
        placed, added = (
            sum(span.end - span.start for holder in holders for span in holder.spans)
            for holders in (linked, self.additions)
        )
        return Tally(
            linked=len(linked),
            doubtful=sum(link.doubtful for link in linked),
            confirmed=sum(link.status is Status.CONFIRMED for link in self.links),
            added_share=added / max(placed + added, 1),
        )

    @cached_property
    def unsure(self) -> list[tuple[float, int]]:
        """The confidence and the segment of each link that is not certain, the least sure first."""
        rated = ((link.confidence, segment) for segment, link in enumerate(self.links))
        return sorted(one for one in rated if one[0] < 1)

    @cached_property
    def moved(self) -> frozenset[int]:
        """The fewest segments without which the version would follow the base's order."""
        linked = [segment for segment, link in enumerate(self.links) if link.spans]
        in_order = longest_rising([self.links[segment].spans[0] for segment in linked])
        return frozenset(linked) - {linked[at] for at in in_order}

    def sharing(self, segment: int) -> range:
        """The segments that have the same text as this one. They are always neighbours."""
        links, start, stop = self.links, segment, segment + 1
        while links[segment].spans and start and links[start - 1].spans == links[segment].spans:
            start -= 1
        while (
            links[segment].spans and stop < len(links) and links[stop].spans == links[start].spans
        ):
            stop += 1
        return range(start, stop)

    @cached_property
    def additions_at(self) -> dict[int, list[Addition]]:
        """By the segment that they are shown with: the one before, or else the first."""
        grouped: dict[int, list[Addition]] = {}
        for addition in self.additions:
            grouped.setdefault(max(addition.after, 0), []).append(addition)
        return grouped


@dataclass(frozen=True, eq=False, repr=False)
class Corpus:
    """Aligned versions of one work. `import_corpus` and `load` make one, and it never changes.

    A notebook shows it as a table of its versions.

    Attributes:
        title: What the work is called.
        versions: In order of year, then of id. Each has an `id`, a `label`, a `language`, a `year`
            and its `metadata`.
        base_id: The id of the version that the others are aligned to.
        segments: The passages of the base, in order. Each has an `id`, a `section` and a `speaker`.
        notices: What was guessed or passed over in reading the files. Each has a `message`.

    Examples:
        >>> from hexapla.corpus import load
        >>> corpus = load("ferry.hexapla")
        >>> corpus.segments[0].id, corpus.segments[0].speaker
        ('1:1', 'Reisende')
    """

    title: str
    versions: tuple[Version, ...]
    base_id: str
    unit: str
    segments: tuple[Segment, ...]
    alignments: Mapping[str, Alignment]
    notices: tuple[Notice, ...] = ()
    word_rules: tuple[WordRule, ...] = ()
    word_links: tuple[WordLink, ...] = ()
    notes: tuple[Annotation, ...] = ()
    views: tuple[SavedView, ...] = ()
    rulings: tuple[Ruling, ...] = ()
    semantic_links: bool = False  # whether the app links words with the encoder, where it has one
    codebook: tuple[Code, ...] = ()
    codings: tuple[Coding, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "versions", labelled(self.versions, self.base_id))

    def __repr__(self) -> str:
        return (
            f"<Corpus {self.title!r}: {len(self.versions)} versions, {len(self.segments)} segments>"
        )

    def _repr_html_(self) -> str:
        return as_html(self)

    @cached_property
    def _versions_by_id(self) -> dict[str, Version]:
        return {version.id: version for version in self.versions}

    @cached_property
    def segment_numbers(self) -> dict[str, int]:
        return {segment.id: number for number, segment in enumerate(self.segments)}

    @cached_property
    def languages(self) -> dict[str, tuple[str, ...]]:
        """Version ids by language, the largest group first."""
        groups: dict[str, list[str]] = {}
        for version in self.versions:
            groups.setdefault(version.language, []).append(version.id)
        base_language = self.base.language
        order = sorted(groups, key=lambda code: (-len(groups[code]), code == base_language, code))
        return {code: tuple(groups[code]) for code in order}

    @cached_property
    def sections(self) -> list[tuple[str, ...]]:
        """Every section in order, each before those inside it."""
        deepest = dict.fromkeys(segment.section for segment in self.segments)
        paths = (path[: depth + 1] for path in deepest for depth in range(len(path)))
        return list(dict.fromkeys(paths))

    @cached_property
    def speakers(self) -> list[str]:
        return sorted({segment.speaker for segment in self.segments} - {""})

    @cached_property
    def tags(self) -> dict[str, set[str]]:
        """Each tag, with the ids of the segments that have it."""
        found: dict[str, set[str]] = {}
        for note in self.notes:
            for tag in note.tags:
                found.setdefault(tag, set()).add(note.segment)
        return dict(sorted(found.items()))

    @cached_property
    def codes(self) -> dict[str, Code]:
        """The codebook by id."""
        return {code.id: code for code in self.codebook}

    @cached_property
    def realigned(self) -> dict[str, set[str]]:
        """By version, the ids of the segments at which its own keys were overruled."""
        found: dict[str, set[str]] = {}
        for notice in self.notices:
            if notice.kind in ("shifted", "recut"):
                found.setdefault(notice.version, set()).update(notice.segments)
        return found

    @property
    def base(self) -> Version:
        return self.version(self.base_id)

    def version(self, version_id: str) -> Version:
        if version_id not in self._versions_by_id:
            raise ChoiceError("version", version_id, list(self._versions_by_id))
        return self._versions_by_id[version_id]

    def rules(self, language: str, kind: str) -> dict[str, str]:
        return {one.word: one.value for one in self.word_rules if one[:2] == (language, kind)}

    def base_first(self) -> list[Version]:
        return sorted(self.versions, key=lambda version: version.id != self.base_id)

    def link(self, segment: int, version_id: str) -> Link:
        return self.alignments[version_id].links[segment]

    def passage(self, segment: int, version_id: str) -> str:
        """A version's text for one passage.

        Args:
            segment: The passage's place in `segments`, counted from 0.
            version_id: The version's id.

        Returns:
            The text, with the line breaks of verse. It is empty if the version omits the passage.

        Raises:
            HexaplaError: If there is no such version.
            IndexError: If there is no such passage.

        Examples:
            >>> from hexapla.corpus import load
            >>> load("ferry.hexapla").passage(0, "Literal")[:18]
            'Ferryman, wake up!'
        """
        return self.version(version_id).text(self.link(segment, version_id).spans)

    def passages(self, version_id: str) -> Iterator[str]:
        version = self.version(version_id)
        return (version.text(link.spans) for link in self.alignments[version_id].links)


def labelled(versions: Sequence[Version], base_id: str = "") -> tuple[Version, ...]:
    """With labels that tell them apart. A version whose label stays is the same object."""

    def called(version: Version, label: str) -> Version:
        among_others = "" if label == version._own_label else label
        if among_others == version.label_among_others:
            return version
        return replace(version, label_among_others=among_others)

    return tuple(map(called, versions, distinct_labels(versions, base_id)))


def chronological(versions: Iterable[Version]) -> tuple[Version, ...]:
    """By year, with the undated last."""
    return tuple(sorted(versions, key=lambda v: (v.year is None, v.year or 0, v.id)))
