"""From files as the scholar has them to an aligned corpus."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .checks import rechecked
from .errors import ChoiceError, InputError
from .languages.pipelines import pipeline_rule
from .metadata import MetadataRow
from .model import Corpus, Layout, Notice, Version, WordRule, chronological
from .progress import Progress, quietly
from .readers.gather import file_name
from .segmenting import choose_unit, cut_base
from .shelf import Shelf, read_versions

if TYPE_CHECKING:
    from .align.versions import Options

AnyPath = str | PathLike[str]


def import_corpus(
    paths: AnyPath | Iterable[AnyPath],
    *,
    base: str | None = None,
    unit: str | None = None,
    metadata: AnyPath | None = None,
    title: str | None = None,
    keep_keys: bool = False,
    semantic: bool = False,
    model: str | None = None,
    pipelines: Iterable[str] = (),
    scheduler: str | None = None,
    progress: Progress = quietly,
) -> Corpus:
    """Read and align the translations in files and folders.

    A file that cannot be read is passed over with a notice, unless nothing else can be read.
    """
    options = aligner_options(keep_keys, semantic, model, scheduler, progress)
    given = [Path(paths)] if isinstance(paths, str | PathLike) else [Path(one) for one in paths]
    if base is not None and Path(base).is_file() and not _includes(given, Path(base)):
        given.insert(0, Path(base))
    rules = tuple(sorted(map(pipeline_rule, pipelines)))
    shelf = read_versions(given, Path(metadata) if metadata else None, progress)
    title = title or title_of(given)
    return align_shelf(
        shelf, title, base=base, unit=unit, rules=rules, options=options, progress=progress
    )


def aligner_options(
    keep_keys: bool, semantic: bool, model: str | None, scheduler: str | None, progress: Progress
) -> "Options":
    """Naming a model asks for its use."""
    from .align.encoder import Encoder
    from .align.versions import Options

    return Options(keep_keys, Encoder(model, progress) if semantic or model else None, scheduler)


def align_shelf(
    shelf: Shelf,
    title: str,
    *,
    base: str | None = None,
    unit: str | None = None,
    rules: tuple[WordRule, ...] = (),
    options: "Options | None" = None,
    progress: Progress = quietly,
) -> Corpus:
    from .align.versions import Options, align_versions

    chosen, notices = choose_base(shelf, base)
    unit = choose_unit(chosen, unit)
    others = [version for version in shelf.versions if version is not chosen]
    cuts = cut_base(
        chosen, unit, next((one.value for one in rules if one.language == chosen.language), "")
    )
    aligned = align_versions(chosen, cuts, others, options or Options(), progress)
    versions = chronological(shelf.versions)
    corpus = Corpus(
        title, versions, chosen.id, unit, aligned.segments, aligned.alignments, word_rules=rules
    )
    return rechecked(replace(corpus, notices=(*notices, *shelf.notices, *aligned.notices)))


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


def _includes(paths: list[Path], file: Path) -> bool:
    return any(path.resolve() in (file.resolve(), file.resolve().parent) for path in paths)


def title_of(paths: list[Path]) -> str:
    first = paths[0].resolve()
    place = first if len(paths) == 1 else paths[-1].resolve().parent
    name = file_name(place) if place.is_dir() else Path(file_name(place)).stem
    return name[:1].upper() + name[1:]
