"""Which version is the base."""

from collections import Counter

from .errors import ChoiceError, InputError
from .metadata import MetadataRow
from .model import Layout, Notice, Version, chronological
from .shelf import Shelf


def choose_base(shelf: Shelf, asked: str | None) -> tuple[Version, list[Notice]]:
    versions = shelf.versions
    if asked is not None:
        return _named(versions, asked), []
    if len(shelf.marked_as_base) > 1:
        cause = f"it marks several versions as the base ({', '.join(shelf.marked_as_base)})"
        raise InputError("metadata.csv", cause, "Leave “yes” in the base column for one only")
    if shelf.marked_as_base:
        return _named(versions, shelf.marked_as_base[0]), []
    sizes = Counter(version.language for version in versions)
    alone = [version for version in versions if sizes[version.language] == 1]
    columns = [version for version in versions if version.layout in (Layout.TABLE, Layout.ROWS)]
    if len(alone) == 1:
        chosen, reason = alone[0], "the only version in its language"
    elif columns:
        chosen = min(columns, key=lambda version: version.sources[0].name)
        reason = "the first column"
    else:
        chosen = chronological(versions)[0]
        reason = "the first by name" if chosen.year is None else "the oldest version"
    message = (
        f"It was taken as the base, being {reason}. "
        "You can choose another in the Corpus workspace, or with --base."
    )
    return chosen, [Notice("base", chosen.id, message, warning=False)]


def _named(versions: list[Version], name: str) -> Version:
    wanted = MetadataRow(name, {}, "")
    by_id = [version for version in versions if version.id == name]
    by_file = [version for version in versions if wanted.names(version.sources[0].name, version.id)]
    if not by_id + by_file:
        raise ChoiceError("version to take as base, called", name, [one.id for one in versions])
    return (by_id + by_file)[0]
