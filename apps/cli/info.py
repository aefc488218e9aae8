"""The check-up command."""

import json
from collections.abc import Iterator
from typing import Annotated, Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text
from typer import Option

from ...corpus.languages.codes import language_name
from ...corpus.project.file import load
from .console import console, printable
from .options import Project

_COLUMNS = (
    *("version", "language", "year", "words", "linked"),
    *("doubtful", "confirmed", "additions", "verdict", "format", "encoding"),
)


def info(
    project: Project,
    as_json: Annotated[bool, Option("--json", help="Print JSON, for a script.")] = False,
) -> None:
    """Show what was read, and what looks doubtful."""
    corpus = load(project)

    from ...textproc.study import Desk
    from ..summary import sentence, summary

    desk = Desk(corpus)
    facts = summary(desk)
    if as_json:
        print(json.dumps(facts, indent=2))
        return
    output = console(stderr=False)
    output.print(printable(corpus.title), style="bold")
    output.print(
        f"{len(corpus.versions)} versions; {len(corpus.segments)} passages, by {corpus.unit}"
    )
    output.print(printable(f"Base: {corpus.base_id}"))
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for name in _COLUMNS:
        table.add_column(name, justify="right" if name in _COLUMNS[2:8] else "left")
    for version in facts["versions"]:
        cells = ("" if version[name] is None else str(version[name]) for name in _COLUMNS)
        table.add_row(*(Text(printable(cell)) for cell in cells))
    Console(width=max(output.width, 200)).print(table)
    for version in facts["versions"]:
        for line in _understood(version):
            output.print(printable(f"{version['version']}: {line}"))
    for code, rules in facts["languages"].items():
        listed = "; ".join(f"{kind}: {rule}" for kind, rule in rules.items())
        output.print(printable(f"{language_name(code)}. {listed[0].upper()}{listed[1:]}."))
    for notice in desk.notices:
        line = f"{'Check' if notice.warning else 'Note'}: {sentence(corpus, notice)}"
        output.print(printable(line), style="yellow" if notice.warning else None)


def _understood(version: dict[str, Any]) -> Iterator[str]:
    if version["set_aside"]:
        counts = (f"{role} ({count})" for role, count in version["set_aside"].items())
        yield f"Set aside: {', '.join(counts)}."
    if renamed := [f"{ours} = {theirs}" for ours, theirs in version["speakers"].items()]:
        yield f"Speakers: {'; '.join(renamed)}."
