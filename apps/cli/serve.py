"""The command that opens the app."""

import webbrowser
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .console import progress_shown, say


def serve(
    project: Annotated[
        Path | None,
        Argument(metavar="[PROJECT]", help="Without one, the start page opens.", readable=False),
    ] = None,
    port: Annotated[
        int | None, Option(min=0, max=65535, help="By default 5006, or the next that is free.")
    ] = None,
    browser: Annotated[bool, Option(help="Open the app in your browser.")] = True,
    demo: Annotated[bool, Option("--demo", help="Open the demo if no project is named.")] = False,
) -> None:
    """Open Hexapla in the browser. Only this computer can reach it."""
    from ..examples import demo_is_installed
    from ..library import Library, home
    from ..web.ports import free_port

    library = Library(home())
    key = library.admit(project) if project else None
    if project and key:
        library.open(key)
    port = free_port(port)
    if demo and not project:
        if not demo_is_installed():
            say("The demo's Bibles are not installed, so the small sample opens instead.")
        with progress_shown() as progress:
            key = library.example("demo" if demo_is_installed() else "sample", progress)

    from ..web.server import run

    def announce(address: str) -> None:
        say(f"Hexapla is at {address} (press Ctrl+C to stop it)")
        if browser:
            webbrowser.open(address)

    run(library, key, port, announce)
