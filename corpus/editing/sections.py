"""Making, renaming, renumbering and removing sections, and merging speakers. Ids stay."""

from collections.abc import Mapping
from dataclasses import replace

from ..errors import HexaplaError
from ..model import Block, Corpus, Layout, Notice, Role, Version
from ..review.own_divisions import is_dividing, name_of, repeated_sections, speakers_in
from ..spans import Point, start_of
from ..structure.drafts import sound_text
from .blocks import insert_block, relabelled, remove_block, split_block
from .section_headings import is_made, level_at, made_heading, takes_sections, with_dividing
from .segments import split_segment

_LONGEST_NAME = 120
_LISTED_REPEATS = 3
DEEPEST_LEVEL = 6


def make_section(corpus: Corpus, name: str, point: Point, title: str) -> Corpus:
    """It starts at a heading that divides nothing yet, or at any word, under a new heading."""
    version = corpus.version(name)
    if not takes_sections(version):
        raise HexaplaError(f"The keys of “{version.label}” name its sections. Change its file.")
    block = version.blocks[point.block]
    if block.role is Role.HEADING:
        if is_dividing(block):
            raise HexaplaError("A section starts here already.")
        heading = with_dividing(version.blocks, [point.block])[point.block]
        named = heading._replace(key=_name(title)) if title.strip() else heading
        return _with_headings(corpus, name, {point.block: named})
    if point.offset and version.layout is not Layout.RUNNING:
        raise HexaplaError("A section cannot start inside a row. Choose the row’s first word.")
    heading = made_heading(_name(title), level_at(version.blocks, point.block))
    corpus, number = split_block(corpus, name, point)
    blocks = corpus.version(name).blocks
    # A heading goes before a speech's speaker, and after what stood within the last paragraph.
    while number and blocks[number - 1].role is Role.SPEAKER:
        number -= 1
    while number < len(blocks) and blocks[number].anchor >= 0:
        number += 1
    speaker = _speaker_before(corpus.version(name), number)
    corpus = insert_block(corpus, name, number, heading)
    if speaker:
        corpus = insert_block(corpus, name, number + 1, speaker)
    return _with_headings(_cut_at(corpus, name, number), name, {})


def _speaker_before(version: Version, number: int) -> Block | None:
    """Whose speech goes on at that block, as a heading would leave the rest of it unnamed."""
    blocks = version.blocks
    labels = (Role.TEXT, Role.SPEAKER)
    following = next((one for one in blocks[number:] if one.role in labels), None)
    if version.layout is not Layout.RUNNING or not following or following.role is Role.SPEAKER:
        return None
    earlier = (
        one for one in reversed(blocks[:number]) if one.role is Role.SPEAKER or is_dividing(one)
    )
    last = next(earlier, None)
    return last if last and last.role is Role.SPEAKER else None


def _cut_at(corpus: Corpus, name: str, number: int) -> Corpus:
    """No segment of the base lies in two sections."""
    for at, link in enumerate(corpus.alignments[name].links if name == corpus.base_id else ()):
        later = [span for span in link.spans if span.block > number]
        if later and len(later) < len(link.spans):
            return split_segment(corpus, at, start_of(later[0]))
    return corpus


def rename_section(corpus: Corpus, name: str, block: int, title: str) -> Corpus:
    """The heading keeps the file's words. A number or a title names the section."""
    heading = _heading(corpus.version(name), block)
    return _with_headings(corpus, name, {block: _named(heading, _name(title))})


def renumbering(version: Version, block: int, first: int) -> dict[int, str]:
    """New numbers for a section and those that follow it within the same outer section.

    Titled sections among numbered ones, such as an epilogue, keep their titles.
    """
    heading, numbers = _heading(version, block), []
    for at in range(block, len(version.blocks)):
        other = version.blocks[at]
        if is_dividing(other) and other.level < heading.level:
            break
        counts = name_of(other).isdecimal() or not name_of(heading).isdecimal()
        if is_dividing(other) and other.level == heading.level and counts:
            numbers.append(at)
    return {at: str(number) for number, at in enumerate(numbers, first)}


def renumber_sections(corpus: Corpus, name: str, block: int, first: int) -> Corpus:
    version = corpus.version(name)
    numbers = renumbering(version, block, first).items()
    return _with_headings(
        corpus, name, {at: _named(version.blocks[at], key) for at, key in numbers}
    )


def set_level(corpus: Corpus, name: str, blocks: list[int], level: int) -> Corpus:
    """1 is the outermost."""
    if not 1 <= level <= DEEPEST_LEVEL:
        raise HexaplaError(f"A section’s level is between 1 and {DEEPEST_LEVEL}.")
    version = corpus.version(name)
    headings = {at: _heading(version, at)._replace(level=level) for at in blocks}
    return _with_headings(corpus, name, headings)


def remove_sections(corpus: Corpus, name: str, blocks: list[int]) -> Corpus:
    """Their text joins the section before. The file’s own heading stays, and divides nothing."""
    version = corpus.version(name)
    headings = {at: _heading(version, at)._replace(level=0) for at in blocks}
    corpus = _with_headings(corpus, name, headings)
    for at in sorted(blocks, reverse=True):
        if is_made(version.blocks[at]):
            corpus = remove_block(corpus, name, at)
    return corpus


def merge_speakers(corpus: Corpus, name: str, variant: str, speaker: str) -> Corpus:
    """Every speech of `variant` becomes one of `speaker`."""
    version = corpus.version(name)
    if variant == speaker or not {variant, speaker} <= speakers_in(version).keys():
        raise HexaplaError(f"Choose two different speakers of “{version.label}”.")
    renamed = {
        at: block._replace(text=speaker, as_read=block.as_read or block.text)
        for at, block in enumerate(version.blocks)
        if block.role is Role.SPEAKER and block.text == variant
    }
    return _with_blocks(corpus, name, renamed)


def _heading(version: Version, block: int) -> Block:
    if not is_dividing(version.blocks[block]):
        raise HexaplaError("No section starts here. Choose a section’s heading.")
    return version.blocks[block]


def _name(title: str) -> str:
    name = " ".join(sound_text(title).split())
    if not name or len(name) > _LONGEST_NAME:
        raise HexaplaError(
            f"Give the section a number, or a title of up to {_LONGEST_NAME} letters."
        )
    return name


def _named(heading: Block, name: str) -> Block:
    return made_heading(name, heading.level) if is_made(heading) else heading._replace(key=name)


def _with_headings(corpus: Corpus, name: str, headings: Mapping[int, Block]) -> Corpus:
    """What the import said of the version's divisions is then out of date."""
    own = {at: heading._replace(recast=True) for at, heading in headings.items()}
    notices = tuple(one for one in corpus.notices if one[:2] != ("divisions", name))
    corpus = _with_blocks(replace(corpus, notices=notices), name, own)
    if warning := repeat_warning(corpus.version(name)):
        return replace(corpus, notices=(*notices, Notice("divisions", name, warning)))
    return corpus


def repeat_warning(version: Version) -> str:
    """Empty if every section has a name of its own. A repeat may be a step on the way."""
    repeated = repeated_sections(version)
    if not repeated:
        return ""
    names = ", ".join(f"“{one}”" for one in repeated[:_LISTED_REPEATS])
    names += " and others" * (len(repeated) > _LISTED_REPEATS)
    return (
        f"“{version.label}” has more than one section called {names}, so a reference cannot tell "
        "them apart. Rename one, change its level, or remove it to join its text to the one before."
    )


def _with_blocks(corpus: Corpus, name: str, changed: Mapping[int, Block]) -> Corpus:
    """None of them is compared, so the links stay as they are."""
    old = corpus.version(name)
    new = replace(old, blocks=tuple(changed.get(at, one) for at, one in enumerate(old.blocks)))
    corpus = replace(corpus, versions=tuple(new if one is old else one for one in corpus.versions))
    return relabelled(corpus) if name == corpus.base_id else corpus
