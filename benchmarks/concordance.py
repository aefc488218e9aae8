"""A search of six Bibles, from Enter to the painted hits, beside a bare round trip.

Every search is new, so that no answer comes from a cache. The word links are learnt beforehand.
"""

import json
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote

import large
from app import CLICKING, HERE, READY, clicking, opened
from measuring import by_turns, report
from playwright.sync_api import Browser, sync_playwright

from hexapla.corpus import import_corpus, save

from driving import Visitor, launch, running, serving  # isort: skip

BOX = ".page-header input[name=value]"
OPENING = {"display": {"workspace": "words"}, "wordwork": {"view": "concordance"}}
QUERIES = {
    "A rare word": "manna quail myrrh hyssop sycamore dragon ivory locust pearl sapphire",
    "A common word": "the and of to that in he shall for his",
    "A wildcard": "lov* *eth *ness merc* un*ed s?n bless* *ful right* *ites",
}
ASKED = "mercy kindness love grace favour pity truth goodness faith peace"


def submitting(app: Visitor, field: str, words: str) -> Callable[[], float]:
    waiting = iter(words.split())

    def submit() -> float:
        app.ready()[field].fill(next(waiting))
        form = app[field].evaluate_handle("one => ({click: () => one.form.requestSubmit()})")
        app.page.wait_for_timeout(150)
        return app.page.evaluate(CLICKING, [form, app[".view-concordance"].element_handle()])

    return submit


def with_conditions(app: Visitor) -> Callable[[], float]:
    """One version has a word, and another lacks each of several in turn."""

    def choose(version: str, relation: str) -> None:
        app["select[name=version]"].select_option(version)
        app["select[name=relation]"].select_option(relation)

    app.enter(BOX, "mercy")
    choose("asv", "has")
    app.enter("input[name=word]", "lovingkindness")
    submit = submitting(app, "input[name=word]", ASKED)

    def asking() -> float:
        choose("web", "lacks")
        taken = submit()
        app.ready().click("[data-action=drop-condition][data-value*=lacks]")
        return taken

    return asking


def measure(browser: Browser, address: str, bare: str) -> None:
    press = clicking(opened(browser, bare + "button", "b"), "button", "b")
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(900_000)
    page.goto(f"{address}&state={quote(json.dumps(OPENING))}")
    page.wait_for_selector(READY)
    app = Visitor(page)
    app.enter(BOX, "shepherd")
    app.set("within", "kjv")

    def beside_bare(name: str, search: Callable[[], float]) -> None:
        ours, theirs = by_turns(search, press, rounds=9)
        report(name, f"{ours:.0f} ms", f"{theirs:.0f} ms", f"{ours / theirs:.1f} round trips")

    for name, words in QUERIES.items():
        beside_bare(f"{name}, with five versions beside it", submitting(app, BOX, words))
    beside_bare("Has and lacks", with_conditions(app))
    app.click("[data-action=drop-condition]")
    app.set("within", "")
    # The first is not timed, and the cache holds fewer queries than have been made since.
    for name, words in QUERIES.items():
        beside_bare(f"{name}, in all six", submitting(app, BOX, words))


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(os.environ.get("HEXAPLA_KEEP_IN", name))
        if not (project := folder / "bibles.hexapla").exists():
            large.keyed_bibles(folder / "bibles", 1)
            save(import_corpus(folder / "bibles"), project)
        with (
            serving(project, log=folder / "app.log") as (address, _),
            running([sys.executable, HERE / "bare_panel.py"], folder / "bare.log") as (bare, _),
        ):
            measure(launch(playwright), address, bare)


if __name__ == "__main__":
    main()
