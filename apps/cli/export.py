"""The export command."""

import re
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ...corpus.atomic import check_writable, replacing
from ...corpus.errors import HexaplaError, InputError
from ...corpus.keys import section_label
from ...corpus.languages.codes import language_code, language_name
from ...corpus.model import Corpus
from ...corpus.project.file import is_project, load
from .console import say
from .options import Project

if TYPE_CHECKING:
    from ...textproc.filters import VersionFilter

_FILTERS, _TERMS, _PHC = "Filters", "Terms", "For phc"


class Weighting(StrEnum):
    COUNTS = "counts"
    TFIDF = "tfidf"


def _filter(metavar: str, description: str) -> object:
    return Option(metavar=metavar, help=description, rich_help_panel=_FILTERS)


def export(
    project: Project,
    table: Annotated[
        str,
        Argument(
            metavar="TABLE",
            help="parallel, versions, eddy, viv, similarity, terms, links, renderings, phc, "
            "borrowing or groups.",
        ),
    ],
    output: Annotated[
        Path, Option("--output", "-o", metavar="FILE", help="A .csv, .tsv or .json file.")
    ],
    language: Annotated[
        str | None, Option(metavar="L", help="The language to measure. By default the commonest.")
    ] = None,
    method: Annotated[
        str | None,
        Option(
            metavar="M",
            help="For eddy and viv: standard, shakervis, tfidf or ngrams. "
            "For similarity: segments, tfidf, lsi or delta.",
        ),
    ] = None,
    spread: Annotated[
        bool, Option("--spread", help="Viv as the standard deviation of Eddy, not its mean.")
    ] = False,
    weighting: Annotated[Weighting, Option(help="For the terms table.")] = Weighting.COUNTS,
    term: Annotated[
        str, Option(metavar="WORD", help="For renderings: a word or phrase of the base.")
    ] = "",
    all_forms: Annotated[bool, Option(help="--term also finds its other inflections.")] = True,
    by: Annotated[
        str, Option(metavar="FIELD", help="For groups: speaker, section or a metadata field.")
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
    w: Annotated[int, Option("--w", help="The most; 0 for any.", rich_help_panel=_PHC)] = 0,
    suppress: Annotated[
        float, Option(help="The percentage that may be outliers.", rich_help_panel=_PHC)
    ] = 10,
    hierarchy: Annotated[str, Option(help="ward or em.", rich_help_panel=_PHC)] = "ward",
    term_kind: Annotated[
        str, Option(metavar="KIND", help="forms, stems or lemmas.", rich_help_panel=_TERMS)
    ] = "forms",
    stop_words: Annotated[bool, Option(help="Keep the stop words.", rich_help_panel=_TERMS)] = True,
    accents: Annotated[
        bool, Option(help="Accents tell words apart.", rich_help_panel=_TERMS)
    ] = True,
    merge_spelling: Annotated[
        bool, Option("--merge-spelling", help="Count old spellings as one.", rich_help_panel=_TERMS)
    ] = False,
    section: Annotated[list[str] | None, _filter("NAME", "Only this section.")] = None,
    speaker: Annotated[list[str] | None, _filter("NAME", "Only this speaker.")] = None,
    words: Annotated[str | None, _filter("LOW-HIGH", "Only passages of this length.")] = None,
    years: Annotated[str | None, _filter("LOW-HIGH", "Only versions of these years.")] = None,
    where: Annotated[list[str] | None, _filter("FIELD=VALUE", "Only such versions.")] = None,
    only: Annotated[list[str] | None, _filter("VERSION", "Only this version.")] = None,
    without: Annotated[list[str] | None, _filter("VERSION", "Not this version.")] = None,
) -> None:
    """Write a table. The extension of FILE picks the format. A filter can be repeated."""
    corpus = load(project)

    from ...textproc import filters, tables
    from ...textproc.patterns.hierarchies import HIERARCHIES
    from ...textproc.patterns.phc import Demands
    from ...textproc.study import Desk, Settings
    from ...textproc.terms import TermSettings
    from ..exports import writer_for

    table = filters.named("table", table, list(tables.TABLES))
    write = writer_for(str(output))
    check_writable(output)
    if is_project(output):
        raise InputError(output, "this is a project", "Choose another name for the table")
    sections = [section_label(path) for path in corpus.sections]
    passages = filters.PassageFilter(
        frozenset(filters.named("section", name, sections) for name in section or ()),
        frozenset(filters.named("speaker", name, corpus.speakers) for name in speaker or ()),
        _range("--words", words),
    )
    by_similarity = table == "similarity" and method not in (None, "standard")
    study = Desk(corpus).study(
        Settings(
            language=(language_code(language) or language) if language else "",
            versions=_version_filter(corpus, years, where or [], only or [], without or []),
            passages=passages,
            terms=TermSettings(term_kind, stop_words, accents, merge_spelling),
            method="standard" if by_similarity else method or "standard",
            spread=spread,
            similarity=method if by_similarity and method else "segments",
        )
    )
    if not len(study.segments):
        raise HexaplaError("No passage passes these filters. Loosen them.")
    if not study.desk.vocabulary(study.settings.language).has(term_kind):
        say(f"{language_name(study.settings.language)} has no {term_kind}, so word forms serve.")
    result = tables.TABLES[table].made(
        study,
        weighted=weighting is Weighting.TFIDF,
        term=term,
        all_forms=all_forms,
        by=by,
        axes=list(dict.fromkeys(filter(None, map(str.strip, terms.split(","))))),
        demands=Demands(k, w, suppress, filters.named("hierarchy", hierarchy, list(HIERARCHIES))),
    )
    with replacing(output) as scratch:
        scratch.write_bytes(write(result))
    say(f"Wrote {output}: {len(result.rows)} rows.")


def _version_filter(
    corpus: Corpus, years: str | None, where: list[str], only: list[str], without: list[str]
) -> "VersionFilter":
    from ...textproc.filters import VersionFilter, metadata_values, named

    names = [version.id for version in corpus.versions]
    hidden = {named("version", name, names) for name in without}
    if only:
        hidden |= set(names) - {named("version", name, names) for name in only}
    values = metadata_values(list(corpus.versions))
    fields = set()
    for condition in where:
        field, _, value = condition.partition("=")
        field = named("metadata field", field, list(values))
        fields.add((field, named(f"version whose {field} is", value, values[field])))
    return VersionFilter(frozenset(hidden), _range("--years", years), frozenset(fields))


def _range(option: str, text: str | None) -> tuple[int | None, int | None]:
    if text is None:
        return None, None
    match = re.fullmatch(r"(-?\d+)?\s*[-–]\s*(-?\d+)?", text.strip())
    if text.strip().isdecimal():
        return int(text), int(text)
    if match is None:
        raise HexaplaError(f"{option} cannot be “{text}”. Write it like 10-40, 10- or -40.")
    return int(match[1]) if match[1] else None, int(match[2]) if match[2] else None
