"""Files in, versions out."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..credits.record import Credits
from ..credits.title_page import credits_in_text
from ..errors import InputError
from ..model import Notice, Source, Version
from ..structure.drafts import PLACEHOLDER, to_blocks
from ..structure.front_matter import set_wrapper_aside
from ..structure.roles import find_structure
from .common.reading import InputFile, Reading
from .format_table import format_of
from .layouts.many_files import joined_drafts
from .markup_credits import credits_in_markup

_OPENING_PARAGRAPHS = 400


class Part(NamedTuple):
    """A file that has been read, before the roles of any running text are found."""

    source: Source
    reading: Reading


def read_file(file: InputFile) -> Reading:
    """The versions in a file. Each keeps the file's bytes."""
    return finished(file.stem, [read_part(file)])


def read_part(file: InputFile) -> Part:
    chosen = format_of(file)
    reading = chosen.reading_of(file)
    reading.versions = [version for version in reading.versions if version.compared_blocks]
    if not reading.versions and not any(draft.text.strip() for draft in reading.drafts):
        raise _textless(file.name)
    if not reading.versions:
        reading.credits = _credits(file, chosen.name, reading)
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
        translator = readings[0].credits.translator
        metadata = {"translator": translator} if translator else {}
        sources = tuple(part.source for part in parts)
        versions = [Version(name, blocks, metadata=metadata, sources=sources)]
        if not versions[0].compared_blocks:
            raise _textless(sources[0].name)
    notices = [notice for reading in readings for notice in reading.notices]
    return Reading(versions, notices, credits=readings[0].credits)


def _credits(file: InputFile, format_name: str, reading: Reading) -> Credits:
    """Markup is trusted before the title page."""
    in_markup = credits_in_markup(file, format_name) or Credits()
    marked = reading.credits.completed_by(in_markup)
    opening = reading.drafts[:_OPENING_PARAGRAPHS]
    paragraphs = [PLACEHOLDER.sub("", draft.text[:5000]) for draft in opening]
    return marked.completed_by(credits_in_text(paragraphs, marked.author))


def _textless(name: str) -> InputError:
    return InputError(name, "it holds no text to compare", "Check that it is the right file")
