"""Codes by version, as counts and rates, and the passages behind a cell."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....corpus.coding.codebooks import lineages
from ....corpus.errors import HexaplaError
from ....corpus.model import Code, Corpus
from ....textproc.coding.applied_codes import Applied, applied_in, coders_of, codes_and_tags
from ....textproc.coding.code_counts import CodeCounts, code_counts, counted_passages
from ....textproc.measures.thin_evidence import LEAST_PASSAGES
from ....textproc.tables.table import Cell, Table, as_cell
from ....viz.coding.code_grid import Column, Grid, code_grid
from ....viz.coding.code_labels import CodeMark
from ...exports import grid as word_table
from ...exports.methods import passages_in_words
from ...session.session import Session
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, joined, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option

_RATES = {
    "passages": "100 coded passages",
    "words": "1,000 words of the coded passages",
    "text": "1,000 words of the whole text",
}
_NOTHING = "Nothing is coded here yet. Click Code above any passage, or press Shift and C."


def _coders(context: ViewContext, options: object) -> dict[str, str]:
    return {"": "any coder"} | {coder: coder for coder in coders_of(context.corpus)}


def _has_coders(context: ViewContext, options: object) -> bool:
    return len(coders_of(context.corpus)) > 1


@dataclass(frozen=True)
class CountOptions:
    rate: str = option("passages", "Rate per", choices=_RATES)
    coder: str = option("", "By", choices=_coders, needs=Need("two coders", _has_coders))
    agreed: bool = option(
        False,
        "Only what the coders agree on",
        needs=Need(
            "two coders, and no choice of one",
            lambda context, options: _has_coders(context, options) and not options.coder,
        ),
    )
    opened: tuple[str, str] | None = option(None, page_only=True, kept_in="coding.opened")


def _whom(context: ViewContext, options: CountOptions) -> tuple[str, bool]:
    """A tick that the page has since hidden has no effect."""
    return options.coder, options.agreed and not options.coder and _has_coders(context, options)


def label_of(corpus: Corpus, name: str) -> str:
    """A tag may be on all versions, and a coded version may have been removed."""
    return corpus.version(name).label if name in corpus.alignments else name or "All versions"


def code_marks(codes: list[Code]) -> dict[str, CodeMark]:
    lines, parents = lineages(codes), {code.parent for code in codes}
    return {
        code.id: CodeMark(
            code.id, code.name, code.colour, len(lines[code.id]) - 1, code.id in parents
        )
        for code in codes
    }


def _table(found: CodeCounts) -> Table:
    names, rates = {code.id: code.name for code in found.codes}, list(map(found.rates, _RATES))
    rows: list[list[Cell]] = [
        [
            code.name,
            names.get(code.parent),
            version or None,
            int(found.counts[row, column]),
            int(found.disputed[row, column]),
            int(found.passages[column]),
            *(as_cell(rate[row, column]) for rate in rates),
        ]
        for row, code in enumerate(found.codes)
        for column, version in enumerate(found.versions)
    ]
    per = ["per_100_passages", "per_1000_coded_words", "per_1000_words"]
    return Table(["code", "parent", "version", "count", "disputed", "coded_passages", *per], rows)


def _as_shown(grid: Grid, key: str) -> word_table.Grid:
    styled = word_table.styled
    headings = [styled("Code")]
    for column in grid.columns:
        headings += [styled(f"{column.label} ({column.size}): count"), styled("rate")]
    rows = []
    for code, counts, rates in zip(grid.codes, grid.counts, grid.rates, strict=True):
        numbers = [
            written
            for count, rate in zip(counts, rates, strict=True)
            for written in (f"{count:,}", grid.written(rate))
        ]
        rows.append(row_of(code, numbers))
    return word_table.Grid(headings, rows, key)


def row_of(code: CodeMark, numbers: list[str]) -> list[word_table.Text]:
    """For a table in Word."""
    style = "strong" if code.is_group else ""
    name = word_table.styled(("\u2003" * code.depth + code.label, style))
    return [name, *(word_table.Text([(one, style)], is_number=True) for one in numbers)]


def _times(count: int) -> str:
    return {0: "never", 1: "once", 2: "twice"}.get(count, f"{count:,} times")


def _finding(found: CodeCounts, labels: list[str], per: str) -> str:
    """A group of codes is passed over if a code under it has been used."""
    totals = found.counts.sum(axis=1)
    groups = {code.parent for code, total in zip(found.codes, totals, strict=True) if total}
    rows = [row for row, code in enumerate(found.codes) if totals[row] and code.id not in groups]
    sizes = enumerate(zip(found.versions, found.passages, strict=True))
    named = [column for column, (name, size) in sizes if name and size >= LEAST_PASSAGES]
    rates = np.nan_to_num(found.rates(per))[np.ix_(rows, named)]
    if len(named) < 2 or not np.ptp(rates, axis=1).any():
        top = highest([found.codes[row].name for row in rows], totals[rows], "“{}”")
        passages = int(found.passages.sum())
        times = f"{_times(int(top.value))} in {counted(passages, 'coded passage')}"
        return resting_on(f"Given most often: {top.names}, {times}", passages, "passage")
    at = int(np.ptp(rates, axis=1).argmax())
    row, ends = rows[at], (named[int(rates[at].argmax())], named[int(rates[at].argmin())])
    most, least = (
        f"{_times(int(found.counts[row, end]))} in "
        f"{counted(int(found.passages[end]), 'coded passage')} of {labels[end]}"
        for end in ends
    )
    claim = f"The rates differ most for “{found.codes[row].name}”, given {most}, and {least}"
    if disputed := int(found.disputed[row, list(ends)].sum()):
        claim += f" (the coders differ on {disputed:,})"
    return resting_on(claim, int(found.passages[list(ends)].min()), "passage")


def _whose(corpus: Corpus, options: CountOptions) -> str:
    coders = [options.coder] if options.coder else coders_of(corpus)
    if len(coders) < 2:
        return f"Coded by {coders[0]}." if coders else "These are tags."
    if options.agreed:
        return f"Coded by {joined(coders)}; only what all coders of a passage gave it is counted."
    return f"Coded by {joined(coders)}; what any gave counts, and what several gave counts once."


def _counts(context: ViewContext, options: CountOptions) -> Result:
    corpus, whom = context.corpus, _whom(context, options)
    found = code_counts(context.study, *whom)
    if not found.counts.any():
        has_any = corpus.codings or corpus.tags
        raise HexaplaError("No code is given in these passages." if has_any else _NOTHING)
    labels = [label_of(corpus, name) for name in found.versions]
    sizes, noun = {
        "passages": (found.passages, "passage"),
        "words": (found.coded_words, "word"),
        "text": (found.words, "word"),
    }[options.rate]
    used, marks = np.flatnonzero(found.counts.any(axis=1)), code_marks(found.codes)
    grid = Grid(
        [marks[found.codes[row].id] for row in used],
        [
            Column(name, label, counted(int(size), noun))
            for name, label, size in zip(found.versions, labels, sizes, strict=True)
        ],
        found.counts[used],
        found.disputed[used],
        found.rates(options.rate)[used],
        options.opened,
    )
    key = f"The rate is the count per {_RATES[options.rate]}."
    if any(mark.is_group for mark in grid.codes):
        key += " A code in bold takes in those under it."
    if unused := len(found.codes) - len(used):
        key += f" Not shown: {counted(unused, 'code')} never given."
    if found.disputed.any():
        key += " Where the coders differ, each one’s code counts."
    bars = " The bars show the rates" + ", hollow where they differ" * bool(found.disputed.any())
    whose = _whose(corpus, options)
    coded = {segment for _, segment in counted_passages(context.study, *whom)}
    extent = f"{counted(len(coded), 'coded passage')} of the base"
    if len(context.study.segments) < len(corpus.segments):
        extent += f", within {passages_in_words(context.study)}"
    return Result(
        COUNTS.title,
        _finding(found, labels, options.rate),
        code_grid(grid, f"{key}{bars}.", context.width),
        partial(_table, found),
        grid=partial(_as_shown, grid, key),
        table_name="codes-by-version",
        table_notes={"coders": whose},
        scope=f"{corpus.title}: {extent}. {whose}",
    )


def without_place(session: Session) -> list[Applied]:
    return [one for one in applied_in(session.study) if one.cell is None and one.code.id]


def behind_cell(session: Session, code: str, version: str) -> dict[int, list[Applied]]:
    """By segment, the uses that a cell counts."""
    options, study = session.options(CountOptions, COUNTS.name), session.study
    passages = counted_passages(study, *_whom(session.context, options))
    lines, found = lineages(codes_and_tags(session.corpus)), {}
    for one in applied_in(study):
        if (
            one.cell
            and one.cell.version == version
            and code in passages.get(one.cell[:2], ())
            and code in lines.get(one.code.id, ())
            and options.coder in ("", one.coding.coder)
        ):
            found.setdefault(one.cell.segment, []).append(one)
    return found


COUNTS = View(
    "codes",
    _counts,
    CountOptions,
    workspace="translators",
    page="codes",
    title="Codes by translator",
    help="Each cell says how often a version was given a code, and at what rate. Click it for its "
    "passages. A coded passage is one that has any code, or was marked as having nothing to code. "
    "Take the rate in the whole text only if you have read all of it for these codes.\n\n"
    "A passage has a code as often as any one coder gave it there, so a second coder doubles "
    "nothing. If two coders chose different codes of one group, both codes count, and the group "
    "counts once. The hollow part of a bar is what another coder of the passage did not give. "
    "A tag is a code of a whole passage, with no coder.",
    uses=Uses.FILTERS,
)
