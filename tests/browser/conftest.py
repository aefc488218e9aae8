"""Every browser test fails on a script error, a server error or a request to another machine."""

from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
from driving import Visitor, find_browser, launch, serving
from playwright.sync_api import sync_playwright
from prerequisites import Need, missing

from hexapla.corpus import save


@pytest.fixture(scope="session")
def browser():
    if not find_browser():
        missing(Need.BROWSER)
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """Its address, and its working folder, whose projects it offers."""
    folder = tmp_path_factory.mktemp("server")
    with serving(log=folder / "log.txt") as (address, _):
        yield address, folder


@pytest.fixture
def visit(browser, server):
    """Open a corpus, or with none the start page, as a new visitor."""
    address, folder = server
    logged = len((folder / "log.txt").read_text("utf-8"))
    faults, projects = [], {}

    def watch_request(request):
        url = urlsplit(request.url)
        if url.scheme not in ("data", "blob") and url.netloc != urlsplit(address).netloc:
            faults.append(request.url)

    def open_page(corpus=None):
        if corpus is not None and corpus not in projects:
            projects[corpus] = f"work{len(list(folder.iterdir()))}"
            save(corpus, folder / f"{projects[corpus]}.hexapla")
        context = stack.enter_context(browser.new_context(viewport={"width": 1280, "height": 720}))
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.on("request", watch_request)
        page.on("websocket", watch_request)
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.goto(address + (f"?project={projects[corpus]}" if corpus is not None else ""))
        return Visitor(page).ready()

    with ExitStack() as stack:
        yield open_page
    assert not faults
    assert not (folder / "log.txt").read_text("utf-8")[logged:]
