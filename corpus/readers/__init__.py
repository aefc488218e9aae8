"""Files in, versions out."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError
from ..model import Notice, Source, Version
from ..structure import find_structure
from ..structure.drafts import to_blocks
from ..structure.matter import credited_translator, set_wrapper_aside
from .formats import format_of
from .parts import joined_drafts
from .reading import InputFile, Reading


class Part(NamedTuple):
    """A file that has been read, before the roles of any running text are found."""

    source: Source
    reading: Reading


def read_file(file: InputFile) -> Reading:
    """The versions in a file. Each keeps the file's bytes."""
    return finished(file.stem, [read_part(file)])


def read_part(file: InputFile) -> Part:
    chosen = format_of(file)
    reading = chosen.read(file)
    reading.versions = [version for version in reading.versions if version.compared_blocks]
    if not reading.versions and not any(draft.text.strip() for draft in reading.drafts):
        raise _textless(file.name)
    set_wrapper_aside(reading.drafts)
    encoding = "" if chosen.binary else file.decoded.encoding
    source = Source(file.name, file.content, chosen.name, encoding)
    reading.versions = [replace(version, sources=(source,)) for version in reading.versions]
    if encoding and file.decoded.guessed:
        message = (
            f"{file.name} is not UTF-8, and was read as {encoding}. If its letters look wrong, "
            "choose another encoding when you load it, or in an “encoding” column of metadata.csv."
        )
        reading.notices.append(Notice("encoding", "", message))
    return Part(source, reading)


def finished(name: str, parts: Sequence[Part]) -> Reading:
    """One file of any kind, or the files of one running text. Their paragraphs are used up."""
    readings = [part.reading for part in parts]
    versions = readings[0].versions
    if not versions:
        drafts = joined_drafts([reading.drafts for reading in readings])
        blocks = (
            to_blocks(drafts) if all(one.marked for one in readings) else find_structure(drafts)
        )
        translator = readings[0].translator or credited_translator(blocks)
        metadata = {"translator": translator} if translator else {}
        sources = tuple(part.source for part in parts)
        versions = [Version(name, blocks, metadata=metadata, sources=sources)]
        if not versions[0].compared_blocks:
            raise _textless(sources[0].name)
    return Reading(versions, [notice for reading in readings for notice in reading.notices])


def _textless(name: str) -> InputError:
    return InputError(name, "it holds no text to compare", "Check that it is the right file")
