"""The command that opens the app."""

import webbrowser
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...corpus.errors import HexaplaError
from ..web.access import Access
from ..web.ports import LOOPBACK, free_port
from .console import progress_shown, say


def serve(
    projects: Annotated[
        list[Path] | None,
        Argument(metavar="[PROJECT]...", help="Without one, the start page opens.", readable=False),
    ] = None,
    port: Annotated[
        int | None, Option(min=0, max=65535, help="By default 5006, or the next that is free.")
    ] = None,
    browser: Annotated[bool, Option(help="Open the app in your browser.")] = True,
    demo: Annotated[bool, Option("--demo", help="Open the demo if no project is named.")] = False,
    read_only: Annotated[bool, Option("--read-only", help="Refuse every change.")] = False,
    host: Annotated[str, Option(help="The address to listen on. 0.0.0.0 means all.")] = LOOPBACK,
    origin: Annotated[
        list[str] | None,
        Option(metavar="URL", help="The address that visitors type, as behind a proxy."),
    ] = None,
    prefix: Annotated[str, Option(metavar="PATH", help="A path to serve under.")] = "",
    password: Annotated[
        str, Option(envvar="HEXAPLA_PASSWORD", help="Serve nothing without this password.")
    ] = "",
) -> None:
    """Open Hexapla in the browser. Without --host, only this computer can reach it."""
    from ..projects.examples import demo_is_installed
    from ..projects.project_list import ProjectList, home

    access = Access(host, tuple(origin or ()), prefix, password)
    if access.public and not (projects or demo):
        raise HexaplaError("Others can reach this server, so name the projects that it serves.")
    if access.public and not (password or read_only):
        say("Others can reach this server, so it is read-only. To allow changes, set a password.")
    project_list = ProjectList(
        home(), read_only=read_only or (access.public and not password), public=access.public
    )
    keys = [project_list.admit(project) for project in projects or ()]
    for key in keys:
        project_list.open(key)
    key, port = keys[0] if len(keys) == 1 else None, free_port(port, host)
    if demo and not projects:
        if not demo_is_installed():
            say("The demo's Bibles are not installed, so the small sample opens instead.")
        with progress_shown() as progress:
            key = project_list.example("demo" if demo_is_installed() else "sample", progress)

    from ..web.server import run

    def announce(address: str) -> None:
        say(f"Hexapla is at {address} (press Ctrl+C to stop it)")
        if browser:
            webbrowser.open(address)

    run(project_list, key, port, access, announce)
