"""From files as the scholar has them to an aligned corpus."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from ..languages.pipelines import language_of
from ..model import Corpus, WordRule, chronological
from ..passages.segmenting import choose_unit, cut_base
from ..readers.paths import file_name
from ..review.notices import rechecked
from ..runtime.progress import Progress, quietly
from .base_choice import choose_base
from .intake import Batch, read_versions

if TYPE_CHECKING:
    from ..align.all_versions import Options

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
    """Read and align the translations in files and folders, as `hexapla import` does.

    A file that cannot be read is passed over, and named in the corpus's `notices`.

    Args:
        paths: A file, a folder or a ZIP, or several of them.
        base: The version that the others are aligned to, by its id or its file. By default it is
            the one that the files show to be the original.
        unit: What a passage is: `speech`, `stanza`, `line`, `sentence` or `paragraph`, or `key`
            for a keyed base. `verse` is the key or else the line. By default it suits the base.
        metadata: A table of facts about the files, in place of a folder's `metadata.csv`.
        title: What the work is called. By default it is named for its folder.
        keep_keys: Believe each version's verse numbers, even where its words show them shifted.
        semantic: Use a sentence encoder too. This needs the `semantic` extra.
        model: The encoder's name or folder. Naming one implies `semantic`.
        pipelines: The names of installed spaCy pipelines, for sentences and lemmas.
        scheduler: The address of a Dask cluster to align on. This needs the `cluster` extra.
        progress: A function that is called with the task, the steps done and the steps in all.

    Returns:
        The aligned corpus. It is not saved until you call `save`.

    Raises:
        HexaplaError: If no file can be read, or an option names something that does not exist.

    Examples:
        >>> from hexapla.corpus import import_corpus
        >>> corpus = import_corpus("data/sample", title="The Ferry")
        >>> corpus.base_id, len(corpus.versions)
        ('Original', 6)
    """
    options = aligner_options(keep_keys, semantic, model, scheduler, progress)
    given = [Path(paths)] if isinstance(paths, str | PathLike) else [Path(one) for one in paths]
    if base is not None and Path(base).is_file() and not _includes(given, Path(base)):
        given.insert(0, Path(base))
    rules = tuple(sorted(WordRule(language_of(name), "pipeline", "", name) for name in pipelines))
    batch = read_versions(given, Path(metadata) if metadata else None, progress)
    title = title or title_of(given)
    return align_batch(
        batch, title, base=base, unit=unit, rules=rules, options=options, progress=progress
    )


def aligner_options(
    keep_keys: bool, semantic: bool, model: str | None, scheduler: str | None, progress: Progress
) -> "Options":
    """Naming a model asks for its use."""
    from ..align.all_versions import Options
    from ..align.learning.encoder import Encoder

    return Options(keep_keys, Encoder(model, progress) if semantic or model else None, scheduler)


def align_batch(
    batch: Batch,
    title: str,
    *,
    base: str | None = None,
    unit: str | None = None,
    rules: tuple[WordRule, ...] = (),
    options: "Options | None" = None,
    progress: Progress = quietly,
) -> Corpus:
    from ..align.all_versions import Options
    from .survey.arrangement import align_pieces
    from .survey.whole_files import survey

    chosen, notices = choose_base(batch, base)
    others = [version for version in batch.versions if version is not chosen]
    chosen, others, corrections, straight = survey(chosen, others, progress)
    unit = choose_unit(chosen, unit)
    cuts = cut_base(
        chosen, unit, next((one.value for one in rules if one.language == chosen.language), "")
    )
    aligned = align_pieces(chosen, cuts, others, options or Options(), progress, straight=straight)
    versions = chronological([chosen, *others])
    corpus = Corpus(
        title, versions, chosen.id, unit, aligned.segments, aligned.alignments, word_rules=rules
    )
    notices += [*batch.notices, *corrections, *aligned.notices]
    return rechecked(replace(corpus, notices=tuple(notices)))


def _includes(paths: list[Path], file: Path) -> bool:
    return any(path.resolve() in (file.resolve(), file.resolve().parent) for path in paths)


def title_of(paths: list[Path]) -> str:
    first = paths[0].resolve()
    place = first if len(paths) == 1 else paths[-1].resolve().parent
    name = file_name(place) if place.is_dir() else Path(file_name(place)).stem
    return name[:1].upper() + name[1:]
