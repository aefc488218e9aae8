"""The commands that make a project."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...corpus.building import import_corpus
from ...corpus.checks import all_notices
from ...corpus.model import Corpus
from ...corpus.project import check_target, save
from ...corpus.segmenting import UNITS
from .console import progress_shown, say
from .options import Force, NewProject


def import_(
    paths: Annotated[
        list[Path], Argument(metavar="PATH...", help="Files and folders.", readable=False)
    ],
    output: NewProject,
    base: Annotated[
        str | None, Option(metavar="FILE", help="The file or column that the others align to.")
    ] = None,
    unit: Annotated[str | None, Option(help=f"One of: {', '.join(UNITS)}.")] = None,
    metadata: Annotated[
        Path | None, Option(metavar="CSV", help="In place of the folder's metadata.csv.")
    ] = None,
    title: Annotated[str | None, Option(help="The work's name. By default, the folder's.")] = None,
    keep_keys: Annotated[
        bool, Option("--keep-keys", help="Trust each version's keys, and only flag doubts.")
    ] = False,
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
            progress=progress,
        )
    _save_and_report(corpus, output, force)


def demo(output: NewProject, force: Force = False) -> None:
    """Make a project of the Gospel of Mark in eleven English translations."""
    from ..examples import build_demo

    check_target(output, overwrite=force)
    with progress_shown() as progress:
        corpus = build_demo(progress)
    _save_and_report(corpus, output, force)


def _save_and_report(corpus: Corpus, output: Path, force: bool) -> None:
    from ..summary import sentence

    save(corpus, output, overwrite=force)
    for notice in reversed(all_notices(corpus)):
        say(sentence(corpus, notice), "yellow" if notice.warning else None)
    say(
        f"Saved {output}: {len(corpus.versions)} versions and {len(corpus.segments)} segments, "
        f"with {corpus.base_id} as the base. Open it with: hexapla serve {output}"
    )
