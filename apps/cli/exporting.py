"""The commands that write a table or a report."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ...corpus.errors import InputError
from ...corpus.languages.language_codes import language_name
from ...corpus.model import Corpus
from ...corpus.project.project_file import is_project, load
from ...corpus.runtime.atomic_writes import check_writable, replacing
from .console import progress_shown, say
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

if TYPE_CHECKING:
    from ...textproc.study.study import Studies

_PHC, _CONCORDANCE = "For phc", "For concordance"
_APPARATUS = "For collation, as an apparatus"
_POSITIONAL = ("project", "table", "output", "semantic", "model")


class Weighting(StrEnum):
    COUNTS = "counts"
    TFIDF = "tfidf"


def export(
    project: Project,
    table: Annotated[
        str,
        Argument(
            metavar="TABLE",
            help="parallel, segments, versions, eddy, viv, similarity, terms, links, renderings, "
            "concordance, phc, borrowing, groups, style, notes, or one that a plug-in adds.",
        ),
    ],
    output: Annotated[
        Path,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help="xlsx, csv, tsv, json, docx, html, tmx, xml or pharaoh.",
        ),
    ],
    language: Language = None,
    method: Annotated[
        str | None,
        Option(
            metavar="M",
            help="For eddy and viv: standard, shakervis, tfidf or ngrams. "
            "For similarity: segments, tfidf, lsi, delta, chrf or bleu.",
        ),
    ] = None,
    spread: Spread = False,
    weighting: Annotated[Weighting, Option(help="For the terms table.")] = Weighting.COUNTS,
    term: Annotated[
        str,
        Option(
            metavar="WORD", help="For renderings and concordance: a word or phrase of the base."
        ),
    ] = "",
    all_forms: Annotated[bool, Option(help="--term also finds its other inflections.")] = True,
    within: Annotated[
        str,
        Option(
            "--in",
            metavar="VERSION",
            help="Look for --term in this version, and not in the base.",
            rich_help_panel=_CONCORDANCE,
        ),
    ] = "",
    has: Annotated[
        list[str] | None,
        Option(
            metavar="VERSION=WORD",
            help="Only where that version has the word in the same passage.",
            rich_help_panel=_CONCORDANCE,
        ),
    ] = None,
    lacks: Annotated[
        list[str] | None,
        Option(
            metavar="VERSION=WORD",
            help="Only where that version lacks the word in the same passage.",
            rich_help_panel=_CONCORDANCE,
        ),
    ] = None,
    regex: Annotated[
        bool,
        Option("--regex", help="--term is a regular expression.", rich_help_panel=_CONCORDANCE),
    ] = False,
    marked: Annotated[
        bool, Option("--marked", help="Mark differences in a parallel DOCX or HTML.")
    ] = False,
    references: Annotated[
        bool, Option("--references", help="Give parallel a column of references.")
    ] = False,
    by: Annotated[
        str, Option(metavar="FIELD", help="For groups: speaker, section or a metadata field.")
    ] = "",
    measure: Annotated[
        str,
        Option(metavar="M", help="For groups: variation (Viv or Eddy, the default) or closeness."),
    ] = "",
    terms: Annotated[
        str,
        Option(
            metavar="A,B,C", help="The axes. By default four common words.", rich_help_panel=_PHC
        ),
    ] = "",
    k: Annotated[
        int, Option("--k", help="The fewest documents on a curve.", rich_help_panel=_PHC)
    ] = 5,
    w: Annotated[
        int,
        Option(
            "--w", help="The most documents on a curve, or 0 for any number.", rich_help_panel=_PHC
        ),
    ] = 0,
    suppress: Annotated[
        float, Option(help="The percentage that may be outliers.", rich_help_panel=_PHC)
    ] = 10,
    hierarchy: Annotated[
        str,
        Option(help="How the values of an axis are clustered: ward or em.", rich_help_panel=_PHC),
    ] = "ward",
    copy_text: Annotated[
        str,
        Option(
            metavar="VERSION",
            help="The version that is printed in full. By default the base, or the earliest.",
            rich_help_panel=_APPARATUS,
        ),
    ] = "",
    spelling_variants: Annotated[
        bool,
        Option(
            "--spelling-variants",
            help="Also print differences of spelling and capitals.",
            rich_help_panel=_APPARATUS,
        ),
    ] = False,
    punctuation_variants: Annotated[
        bool,
        Option(
            "--punctuation-variants",
            help="Also print differences of punctuation.",
            rich_help_panel=_APPARATUS,
        ),
    ] = False,
    semantic: Semantic = False,
    model: Model = None,
    term_kind: TermKind = "forms",
    stop_words: Annotated[bool, Option(help="Keep the stop words.", rich_help_panel=TERMS)] = True,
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
    """Write a table. The extension of FILE picks the format. A filter can be repeated."""
    options = {name: value for name, value in locals().items() if name not in _POSITIONAL}
    corpus = load(project)

    from ...textproc.study.filters import named
    from ...textproc.tables.built_in_tables import TABLES
    from ..exports import writer_for
    from ..exports.choices import Choices

    table, choices = named("table", table, list(TABLES)), Choices(**options)
    write = writer_for(table, str(output))
    check_output(output)
    with studies_of(corpus, semantic, model) as studies:
        study = choices.study(studies, of_similarity=table == "similarity")
        if not studies.vocabulary(study.settings.language).has(term_kind):
            say(
                f"{language_name(study.settings.language)} has no {term_kind}, so word forms serve."
            )
        result = choices.export(study, table)
    write_output(output, write(result))
    for warning in result.warnings:
        say(warning, "yellow")
    say(f"Wrote {output}: {len(result.table.rows)} rows.")


def report(
    project: Project,
    output: Annotated[Path, Option("--output", "-o", metavar="FILE", help="An .html file.")],
    language: Language = None,
    merge_spelling: MergeSpelling = False,
    semantic: Semantic = False,
    model: Model = None,
) -> None:
    """Write one page with the findings, figures, parallel text and methods. It needs no server."""
    corpus = load(project)

    from ..exports.choices import Choices
    from ..report.report_page import report_of

    if output.suffix.lower() not in (".html", ".htm"):
        raise InputError(output, "a report is a web page", "End the name with .html")
    check_output(output)
    with studies_of(corpus, semantic, model) as studies:
        page = report_of(Choices(language=language, merge_spelling=merge_spelling).study(studies))
    write_output(output, page)
    say(f"Wrote {output}.")


@contextmanager
def studies_of(corpus: Corpus, semantic: bool, model: str | None) -> Iterator["Studies"]:
    """An encoder is slow, so its progress is shown, and at the end what became of it."""
    from ...textproc.study.study import Studies
    from ..api.encoder_choice import asked_encoder
    from ..exports.methods import link_methods

    with progress_shown() as progress:
        studies = Studies(corpus, encoder=asked_encoder(semantic, model, progress))
        yield studies
    if studies.encoder:
        for sentence in link_methods(studies) or ["This needs no word links, and so no encoder."]:
            say(sentence)


def check_output(output: Path) -> None:
    check_writable(output)
    if is_project(output):
        raise InputError(output, "this is a project", "Choose another name")


def write_output(output: Path, content: bytes) -> None:
    with replacing(output) as scratch:
        scratch.write_bytes(content)
