"""Talking to the user. Progress and warnings go to standard error."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import rich.progress
from rich.console import Console

from ...corpus.runtime.progress import Progress

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def console(*, stderr: bool = True) -> Console:
    """A user's brackets and colons stay as they are."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, soft_wrap=True)


def printable(text: str) -> str:
    """Without the characters by which a file's name or text could steer the terminal."""
    return _CONTROL.sub("�", text)


def say(message: str, style: str | None = None) -> None:
    console().print(printable(message), style=style)


def complain(message: str) -> None:
    say(message, "red")


def show_our_warnings_plainly() -> None:
    """Without the file and the line of code that Python would add."""
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any) -> None:
        if category.__module__.startswith("hexapla."):
            say(str(message), "yellow")
        else:
            usual(message, category, *place)

    warnings.showwarning = show  # pyright: ignore[reportAttributeAccessIssue]


@contextmanager
def progress_shown() -> Iterator[Progress]:
    """A bar on a terminal, and elsewhere a line for each stage."""
    output = console()
    columns = (*rich.progress.Progress.get_default_columns()[:3], rich.progress.TimeElapsedColumn())
    stages: dict[str, rich.progress.TaskID] = {}
    with rich.progress.Progress(
        *columns, console=output, transient=True, disable=not output.is_terminal
    ) as bars:

        def report(task: str, done: int, total: int) -> None:
            if task not in stages:
                for earlier in stages.values():
                    bars.update(earlier, visible=False)
                stages[task] = bars.add_task(task)
                if not output.is_terminal:
                    say(f"{task}…")
            bars.update(stages[task], completed=done, total=total)

        yield report
