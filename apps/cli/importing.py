"""The commands that make a project, or add to one."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ...corpus.importing.intake import read_versions
from ...corpus.importing.new_corpus import aligner_options, import_corpus
from ...corpus.model import Corpus, Notice
from ...corpus.passages.segmenting import UNITS
from ...corpus.project.history import Step, open_project
from ...corpus.project.project_file import check_target, save
from ...corpus.review.notices import all_notices
from .console import progress_shown, say
from .options import (
    Force,
    KeepKeys,
    Metadata,
    Model,
    NewProject,
    Paths,
    Project,
    Scheduler,
    Semantic,
)


def import_(
    paths: Paths,
    output: NewProject,
    base: Annotated[
        str | None, Option(metavar="FILE", help="The file or column that the others align to.")
    ] = None,
    unit: Annotated[str | None, Option(help=f"One of: {', '.join(UNITS)}.")] = None,
    metadata: Metadata = None,
    title: Annotated[str | None, Option(help="The work's name. By default, the folder's.")] = None,
    keep_keys: KeepKeys = False,
    semantic: Semantic = False,
    model: Model = None,
    scheduler: Scheduler = None,
    pipeline: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="An installed spaCy pipeline, for sentences and lemmas."),
    ] = None,
    force: Force = False,
) -> None:
    """Read translations, align them and save them as a project."""
    check_target(output, overwrite=force)
    with progress_shown() as progress:
        corpus = import_corpus(
            paths,
            base=base,
            unit=unit,
            metadata=metadata,
            title=title,
            keep_keys=keep_keys,
            semantic=semantic,
            model=model,
            scheduler=scheduler,
            pipelines=pipeline or (),
            progress=progress,
        )
    _save_and_report(corpus, output, force)


def add(
    project: Project,
    paths: Paths,
    metadata: Metadata = None,
    keep_keys: KeepKeys = False,
    semantic: Semantic = False,
    model: Model = None,
    scheduler: Scheduler = None,
) -> None:
    """Add more versions to a project. All earlier work is kept."""
    before = open_project(project)

    from ...corpus.importing.adding import add_batch

    with progress_shown() as progress:
        options = aligner_options(keep_keys, semantic, model, scheduler, progress)
        batch = read_versions(paths, metadata, progress, known=before.corpus.versions)
        corpus = add_batch(before.corpus, batch, options, progress)
    names = ", ".join(version.id for version in batch.versions)
    before.changed(corpus, Step(f"Add {names}"))
    known = set(all_notices(before.corpus))
    _report(corpus, [notice for notice in all_notices(corpus) if notice not in known])
    say(f"Added {names} to {project}, which now has {len(corpus.versions)} versions.")


def demo(output: NewProject, force: Force = False) -> None:
    """Make a project of the Gospel of Mark in eleven English translations."""
    from ..projects.examples import build_demo

    check_target(output, overwrite=force)
    with progress_shown() as progress:
        corpus = build_demo(progress)
    _save_and_report(corpus, output, force)


def _report(corpus: Corpus, notices: list[Notice]) -> None:
    from ..projects.summary import sentence

    for notice in reversed(notices):
        say(sentence(corpus, notice), "yellow" if notice.warning else None)


def _save_and_report(corpus: Corpus, output: Path, force: bool) -> None:
    save(corpus, output, overwrite=force)
    _report(corpus, all_notices(corpus))
    say(
        f"Saved {output}: {len(corpus.versions)} versions and {len(corpus.segments)} passages, "
        f"with {corpus.base_id} as the base. Open it with: hexapla serve {output}"
    )
