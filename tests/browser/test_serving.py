"""A server for others. `--origin` makes one on loopback behave as a public one."""

import http.client
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from driving import Visitor, serving
from support import hexapla

from hexapla.apps.web.access import Access
from hexapla.apps.workspaces.common.notes_and_saved_views import NOTE_EDITS
from hexapla.apps.workspaces.corpus.link_edits import EDITS, LONG_EDITS
from hexapla.apps.workspaces.corpus.version_edits import CHANGES
from hexapla.corpus import load

PUBLIC = ("--origin", "https://texts.example")
SEND = "async ([action, value]) => (await import('./assets/connection.js')).send(action, value)"
SOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "dGhlIHNhbXBsZSBub25jZQ==",
}


@pytest.fixture
def served(browser, sample_project, tmp_path):
    for name in ("shown", "private"):
        shutil.copy(sample_project, tmp_path / f"{name}.hexapla")

    @contextmanager
    def start(*options):
        with (
            serving("shown.hexapla", *options, log=tmp_path / "log.txt") as (address, _),
            browser.new_context() as context,
        ):
            yield address, Visitor(context.new_page())

    return start


def ask(address, path, method="GET", body=None, headers=None):
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    connection.request(method, path, body, headers or {})
    answer = connection.getresponse()
    return answer.status, answer.read().decode()


@pytest.mark.parametrize("options", [("--read-only",), PUBLIC], ids=["asked for", "no password"])
def test_every_change_is_refused_whatever_the_page_sends(served, tmp_path, options):
    before = (tmp_path / "shown.hexapla").read_bytes()
    changes = [
        *EDITS,
        *LONG_EDITS,
        *CHANGES,
        "restructure",
        "accept",
        *NOTE_EDITS,
        "relink",
        "undo-edit",
        "redo-edit",
    ]
    with served(*options) as (address, app):
        app.page.goto(address)
        assert not app.ready()["[data-action=new-note]"].first.is_visible()
        for action in changes:
            assert "reading only" in app.page.evaluate(SEND, [action, "x"])["problem"], action
        for query in ("&start=1", "&add=1"):
            app.page.goto(address + query)
            app.ready()
            for action, value in (
                ("rename", ["shown", "x"]),
                ("path", "private.hexapla"),
                ("copy", "private"),
                ("uploading", None),
            ):
                assert "only opens" in app.page.evaluate(SEND, [action, value])["problem"]
    assert (tmp_path / "shown.hexapla").read_bytes() == before


def test_a_password_guards_everything_and_allows_changes(served, tmp_path):
    with served(*PUBLIC, "--password", "öpen sesame", "--prefix", "class/texts") as (address, app):
        for path in ("/?project=shown", "/assets/app.js", "/autoload.js?bokeh-autoload-element=1"):
            status, text = ask(address, f"/class/texts{path}")
            assert (status, text) == (302, "")
        assert ask(address, "/class/texts/ws", headers=SOCKET)[0] == 403
        start, form = time.monotonic(), {"Content-Type": "application/x-www-form-urlencoded"}
        with ThreadPoolExecutor(3) as pool:
            guesses = pool.map(
                lambda at: ask(address, "/class/texts/login", "POST", f"password={at}", form),
                range(3),
            )
            assert [status for status, _ in guesses] == [401] * 3
        assert time.monotonic() - start > 3
        app.page.goto(address)
        app["[name=password]"].fill("öpen sesame")
        app["button"].click()
        app.ready().click("[data-action=new-note]")
        app.enter("[name=tags]", "seen")
        app.page.goto(address.replace("shown", "private"))
        assert "no project of this name" in app.ready().texts(".status")[0]
        assert app[".projects a"].count() == 1
    assert list(load(tmp_path / "shown.hexapla").tags) == ["seen"]


def test_any_other_host_is_public_and_needs_its_projects_named():
    assert [
        Access(host).public for host in ("127.0.0.1", "localhost", "::1", "0.0.0.0", "lab")
    ] == [False] * 3 + [True] * 2
    assert "name the projects" in hexapla("serve", *PUBLIC).stderr
