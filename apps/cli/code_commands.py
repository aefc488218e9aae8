"""Bringing a codebook, or a colleague's codes, into a project."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ...corpus import limits
from ...corpus.errors import InputError
from ...corpus.project.history import Step, open_project
from ...corpus.project.project_file import load
from .console import say
from .options import Project

Copies = Annotated[
    list[Path],
    Argument(
        metavar="COPY...", help="Your colleagues' copies. They are only read.", readable=False
    ),
]
CodebookFile = Annotated[
    Path, Argument(metavar="FILE", help="A spreadsheet of codes, or a .qdc file.", readable=False)
]


def merge(project: Project, copies: Copies) -> None:
    """Take the codes, tags and notes of other copies of a project. If one is refused, all are."""
    from ...corpus.coding.merging import merged

    before, reports = open_project(project), []
    corpus = before.corpus
    for copy in copies:
        corpus, report = merged(corpus, load(copy), copy.name)
        reports.append(report)
    before.changed(corpus, Step(f"Merge {', '.join(copy.name for copy in copies)}"))
    say("\n".join(reports))


def codebook(project: Project, file: CodebookFile) -> None:
    """Add the codes of a file to a project's codebook, and bring those that it has up to date."""
    from ...corpus.coding.codebook_files import read_codebook
    from ...corpus.coding.codebooks import what_changed, with_codebook
    from ...corpus.readers.common.reading import InputFile

    before = open_project(project)
    try:
        limits.FILE.check(file, file.stat().st_size)
        content = file.read_bytes()
    except OSError as error:
        cause = f"it could not be read ({error.strerror})"
        raise InputError(file, cause, "Check the spelling and the folder") from None
    corpus = with_codebook(before.corpus, read_codebook(InputFile(file.name, content)))
    before.changed(corpus, Step(f"Import the codebook {file.name}"))
    say(what_changed(before.corpus, corpus))
