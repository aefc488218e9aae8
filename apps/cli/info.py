"""The check-up command."""

import json
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate
from typing import Annotated, Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text
from typer import Option

from ...corpus.languages.language_codes import language_name
from ...corpus.project.project_file import load
from ...corpus.review.own_divisions import Division, described
from ...corpus.review.phrasing import percent
from ...corpus.review.stretches import main_roles
from .console import console, printable
from .options import Project

_COLUMNS = (
    *("version", "language", "year", "words", "linked"),
    *("doubtful", "confirmed", "additions", "verdict", "format", "encoding"),
)
_SIGNS = {"text": "#", "set aside": ".", "unmatched": "?"}
_BAR_WIDTH = 50


def info(
    project: Project,
    as_json: Annotated[bool, Option("--json", help="Print JSON, for a script.")] = False,
) -> None:
    """Show what was read, and what looks doubtful."""
    corpus = load(project)

    from ...textproc.study.study import Studies
    from ..projects.summary import sentence, summary

    studies = Studies(corpus)
    facts = summary(studies)
    if as_json:
        print(json.dumps(facts, indent=2))
        return
    output = console(stderr=False)
    output.print(printable(corpus.title), style="bold")
    output.print(
        f"{len(corpus.versions)} versions; {len(corpus.segments)} passages, by {corpus.unit}"
    )
    output.print(printable(f"Base: {corpus.base.label}"))
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for name in _COLUMNS:
        table.add_column(name, justify="right" if name in _COLUMNS[2:8] else "left")
    for version in facts["versions"]:
        cells = ("" if version[name] is None else str(version[name]) for name in _COLUMNS)
        table.add_row(*(Text(printable(cell)) for cell in cells))
    Console(width=max(output.width, 200)).print(table)
    output.print(", ".join(f"{sign} {kind}" for kind, sign in _SIGNS.items()) + "\n")
    for version in facts["versions"]:
        files = ", ".join(version["files"][:3]) + ", …" * (len(version["files"]) > 3)
        output.print(printable(f"{version['label']} ({files}): {version['verdict']}"), style="bold")
        for line in _understood(version):
            output.print(printable(f"  {line}"))
        output.print()
    for code, rules in facts["languages"].items():
        listed = "; ".join(f"{kind}: {rule}" for kind, rule in rules.items())
        output.print(printable(f"{language_name(code)}. {listed[0].upper()}{listed[1:]}."))
    for notice in studies.notices:
        line = f"{'Check' if notice.warning else 'Note'}: {sentence(corpus, notice)}"
        output.print(printable(line), style="yellow" if notice.warning else None)


def _understood(version: dict[str, Any]) -> Iterator[str]:
    shares = version["shares"]
    amounts = (f"{kind} {percent(shares[kind.replace(' ', '_')])}" for kind in _SIGNS)
    yield f"[{_bar(version['stretches'])}] {', '.join(amounts)}"
    yield f"Begins: {version['first_words']}"
    yield f"Ends: {version['last_words']}"
    yield f"Divisions: {described([Division(0, **one) for one in version['divisions']])}."
    if version["set_aside"]:
        yield f"Set aside: {main_roles(shares['set_aside_as'])}."
    if renamed := [f"{ours} = {theirs}" for ours, theirs in version["speakers"].items()]:
        yield f"Speakers: {'; '.join(renamed)}."


def _bar(stretches: list[dict[str, Any]]) -> str:
    """The file from its start to its end."""
    ends = list(accumulate(stretch["share"] for stretch in stretches))
    places = (bisect_left(ends, (at + 0.5) / _BAR_WIDTH) for at in range(_BAR_WIDTH))
    return "".join(_SIGNS[stretches[at]["kind"]] for at in places)
