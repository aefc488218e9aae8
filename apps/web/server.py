"""The Panel server, and the page that it gives each visitor."""

import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

import panel as pn
from panel.io.server import get_server

from ...corpus.errors import HexaplaError
from ...corpus.runtime.memory import give_back
from ...textproc.study.study import Settings
from ..projects.project_list import ProjectList
from ..templating import render
from .access import Access
from .channel import Channel
from .dashboard_grid import GRIDSTACK
from .loading import AddingVisit
from .login import login_options
from .ports import port_refused
from .project_visit import ProjectVisit
from .start_page import ServedVisit, StartVisit
from .visit import Visit

Watch = Callable[[Visit], None]

_FILES = Path(__file__).parent
_FILES_VIEW = '{"display":{"workspace":"corpus"},"editing":{"view":"files"}}'


def run(
    project_list: ProjectList,
    key: str | None,
    port: int,
    access: Access,
    announce: Callable[[str], None],
) -> None:
    """Serve until interrupted. `key` names the project that the bare address opens."""
    server = made_server(project_list, key, port, access)
    server.start()
    if key is not None:
        threading.Thread(target=_warm_up, args=(project_list, key), daemon=True).start()
    address = access.address(port) + (f"?project={quote(key)}" if key else "")
    server.io_loop.add_callback(announce, address)
    with suppress(KeyboardInterrupt):
        server.io_loop.start()


def made_server(
    project_list: ProjectList,
    key: str | None,
    port: int,
    access: Access,
    watch: Watch | None = None,
) -> Any:
    """`watch` is told of each visit when it begins, and after each of its actions."""
    try:
        return get_server(
            {"/": lambda: _page(project_list, key, access, watch)},
            port=port,
            address=access.host,
            prefix=access.path,
            use_xheaders=bool(access.origins),
            websocket_origin=access.socket_origins(port),
            static_dirs=_static_folders(),
            location=False,
            verbose=False,
            **login_options(access) if access.password else {},
        )
    except OSError as error:
        raise port_refused(port, error) from None


def _static_folders() -> dict[str, str]:
    styles = _FILES.parent.glob("workspaces/*/static")
    own = {f"styles/{folder.parent.name}": str(folder) for folder in styles}
    return {"assets": str(_FILES / "static"), "gridstack": str(GRIDSTACK), **own}


def _warm_up(project_list: ProjectList, key: str) -> None:
    """Measure the project while the browser is still starting."""
    with suppress(HexaplaError):
        _ = project_list.open(key).studies.study(Settings()).ranking


def _page(
    project_list: ProjectList, served: str | None, access: Access, watch: Watch | None
) -> pn.Template:
    page = pn.Template((_FILES / "templates" / "page.html").read_text("utf-8"))
    document = pn.state.curdoc
    assert document is not None
    channel = Channel(document)
    page.add_panel("channel", channel)
    if not access.answers_to(str(pn.state.headers.get("Host", ""))):
        page.add_variable("content", render("refused.html"))
        return page
    visit = _visit(project_list, served, channel.send)

    def reply(message: dict[str, Any]) -> None:
        visit.reply(message)
        if watch:
            watch(visit)

    channel.listen(reply)
    document.on_session_destroyed(lambda _: _leave(visit))
    page.add_variable("content", visit.first_paint())
    page.add_variable("heading", visit.title)
    if watch:
        watch(visit)
    return page


def _leave(visit: Visit) -> None:
    visit.leave()
    give_back()


def _visit(
    project_list: ProjectList, served: str | None, send: Callable[[dict[str, Any]], None]
) -> Visit:
    arguments = {
        name: one[0].decode(errors="replace") for name, one in pn.state.session_args.items()
    }
    key = arguments.get("project", served)
    start = ServedVisit if project_list.public or project_list.read_only else StartVisit
    if key is None or "start" in arguments:
        return start(project_list, send)
    try:
        if "add" in arguments or "replace" in arguments:
            return AddingVisit(project_list, send, key, arguments.get("replace", ""))
        state = _FILES_VIEW if "view" in arguments else arguments.get("state", "")
        visit = ProjectVisit(project_list, key, send, state)
    except HexaplaError as error:
        return start(project_list, send, problem=str(error))
    project_list.note_visit(key)
    return visit
