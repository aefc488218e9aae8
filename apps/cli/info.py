"""The check-up command."""

import json
from typing import Annotated

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text
from typer import Option

from ...corpus.project import load
from .console import console, printable
from .options import Project

_COLUMNS = (
    *("version", "language", "year", "words", "linked"),
    *("doubtful", "additions", "format", "encoding"),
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
        f"{len(corpus.versions)} versions; {len(corpus.segments)} segments, by {corpus.unit}"
    )
    output.print(printable(f"Base: {corpus.base_id}"))
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for name in _COLUMNS:
        table.add_column(name, justify="right" if name in _COLUMNS[2:7] else "left")
    for version in facts["versions"]:
        cells = ("" if version[name] is None else str(version[name]) for name in _COLUMNS)
        table.add_row(*(Text(printable(cell)) for cell in cells))
    Console(width=max(output.width, 200)).print(table)
    for notice in desk.notices:
        line = f"{'Check' if notice.warning else 'Note'}: {sentence(corpus, notice)}"
        output.print(printable(line), style="yellow" if notice.warning else None)
