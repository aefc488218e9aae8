"""The `hexapla` command. Heavy imports wait until a command needs them."""

import os
import sys
from importlib.metadata import version
from typing import Annotated

import typer

from ...corpus.errors import HexaplaError
from . import (
    aligning,
    code_commands,
    exporting,
    figure_command,
    importing,
    info,
    listing_plugins,
    serving,
)
from .console import complain, show_our_warnings_plainly

app = typer.Typer(
    help="Align translations of one work and see where the translators disagree.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command("serve")(serving.serve)
app.command("import")(importing.import_)
app.command("add")(importing.add)
app.command("merge")(code_commands.merge)
app.command("codebook")(code_commands.codebook)
app.command("info")(info.info)
app.command("export")(exporting.export)
app.command("figure")(figure_command.figure)
app.command("report")(exporting.report)
app.command("align")(aligning.align)
app.command("demo")(importing.demo)
app.command("plugins")(listing_plugins.plugins)


def _say_version(asked: bool) -> None:
    if asked:
        typer.echo(f"Hexapla {version('hexapla')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_say_version, help="Say which release this is.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # Our matrices are small, and idle BLAS threads spin on the cores that the browser needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A Windows console or a pipe may not be able to show every script.
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    show_our_warnings_plainly()
    try:
        app(prog_name="hexapla")
    except HexaplaError as error:
        complain(str(error))
        sys.exit(1)
