"""The command that writes one view's figure or table."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...corpus.errors import HexaplaError, InputError
from ...corpus.project.project_file import load
from .console import console, printable, say
from .exporting import check_output, studies_of, write_output
from .options import (
    TERMS,
    Accents,
    Language,
    MergeSpelling,
    Model,
    Only,
    Project,
    Section,
    Segment,
    Semantic,
    Speaker,
    Spread,
    Tag,
    TermKind,
    Where,
    Without,
    Words,
    Years,
)

_NOT_PASSED_ON = ("project", "view", "output", "option", "grey", "semantic", "model")
_USUAL = {"spread": False, "term_kind": "forms", "accents": True, "merge_spelling": False}


def figure(
    project: Project,
    view: Annotated[
        str, Argument(metavar="VIEW", help="Such as “heat map” or clouds, or a plug-in's view.")
    ],
    output: Annotated[
        Path,
        Option("--output", "-o", metavar="FILE", help="svg; or for its table csv, xlsx and so on."),
    ],
    option: Annotated[
        list[str] | None, Option(metavar="NAME=VALUE", help="One of the view's own options.")
    ] = None,
    passage: Annotated[str | None, Option(metavar="CITATION", help="The open passage.")] = None,
    select: Annotated[
        list[str] | None,
        Option(metavar="VERSION", help="A version to select, as a click on its name does."),
    ] = None,
    term: Annotated[str | None, Option(metavar="WORD", help="The word to follow.")] = None,
    terms: Annotated[str | None, Option(metavar="A,B,C", help="Several words.")] = None,
    grey: Annotated[bool, Option("--grey", help="In greys, with dashes and hatching.")] = False,
    language: Language = None,
    method: Annotated[
        str | None, Option(metavar="M", help="The distance, or the measure of similarity.")
    ] = None,
    spread: Spread = False,
    semantic: Semantic = False,
    model: Model = None,
    term_kind: TermKind = "forms",
    stop_words: Annotated[
        bool | None, Option(help="Keep the stop words.", rich_help_panel=TERMS)
    ] = None,
    accents: Accents = True,
    merge_spelling: MergeSpelling = False,
    section: Section = None,
    speaker: Speaker = None,
    tag: Tag = None,
    segment: Segment = None,
    words: Words = None,
    years: Years = None,
    where: Where = None,
    only: Only = None,
    without: Without = None,
) -> None:
    """Write a view's figure, and print its finding. --option and the filters can be repeated."""
    given = {
        name: value
        for name, value in locals().items()
        if name not in _NOT_PASSED_ON and value not in (None, [], _USUAL.get(name))
    }
    given |= map(_name_and_value, option or ())
    corpus = load(project)

    from ..api.view_request import requested
    from ..exports import formats_of, writer_for

    suffixes = [".svg", *formats_of("")]
    if output.suffix.lower() not in suffixes:
        remedy = f"End the name with one of {', '.join(suffixes)}"
        raise InputError(output, "the extension names no format that a view has", remedy)
    check_output(output)
    with studies_of(corpus, semantic, model) as studies:
        found, warnings = requested(studies, view, given)
    if output.suffix.lower() == ".svg":
        write_output(output, found.file(grey=grey).encode())
    else:
        export = found.export()
        write_output(output, writer_for(export.name, str(output))(export))
        warnings += export.warnings
    for warning in warnings:
        say(warning, "yellow")
    console(stderr=False).print(printable(found.result.finding or ""))
    say(f"Wrote {output}.")


def _name_and_value(text: str) -> tuple[str, object]:
    name, is_pair, value = text.partition("=")
    if not is_pair:
        raise HexaplaError(f"--option cannot be “{text}”. Write it like weighting=svm.")
    return name.strip().replace("-", "_"), value
