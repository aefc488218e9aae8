"""The app on all 41 Marks, against bare Panel in the same browser."""

import itertools
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import psutil
from measuring import by_turns, report, seconds, testdata
from playwright.sync_api import Browser, Page, sync_playwright

from hexapla.corpus import import_corpus, save

from driving import Visitor, launch, running, serving  # isort: skip

HERE = Path(__file__).resolve().parent
CLICKING = (HERE / "clicking.js").read_text("utf-8")
READY = "body[data-state=ready]"


def opened(browser: Browser, address: str, sign: str) -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(address)
    page.wait_for_selector(sign)
    return page


def opening(browser: Browser, address: str, sign: str) -> float:
    pages: list[Page] = []
    taken = seconds(lambda: pages.append(opened(browser, address, sign)))
    pages[0].close()
    return 1000 * taken


def clicking(page: Page, target: str, watched: str) -> Callable[[], float]:
    """Each call clicks another of the targets."""
    turns = itertools.count(1)

    def click() -> float:
        targets = page.locator(target)
        chosen = targets.nth(next(turns) % targets.count())
        elements = [chosen.element_handle(), page.locator(watched).element_handle()]
        page.wait_for_timeout(150)
        return page.evaluate(CLICKING, elements)

    return click


def compared(name: str, own: float, bare: float) -> None:
    report(name, f"{own:.0f} ms", f"{bare:.0f} ms", f"{own / bare:.1f} times as long")


def measure(browser: Browser, address: str, bare: str) -> None:
    times = by_turns(
        lambda: opening(browser, address, READY),
        lambda: opening(browser, bare + "empty", "b"),
        rounds=5,
    )
    compared("Open the app, server warm", *times)
    press = clicking(opened(browser, bare + "button", "b"), "button", "b")
    app = Visitor(opened(browser, address, READY))
    click = clicking(app.page, ".listed button", ".passage h3")
    compared("Click a passage in Read", *by_turns(click, press, rounds=21))
    app.click("nav >> text=Compare")
    click = clicking(app.page, ".lines text[data-action=segment]:not([font-weight])", ".passage h3")
    compared("Click a passage in Compare", *by_turns(click, press, rounds=21))
    words(app, press)
    patterns(app, press)
    translators(app, times[1])
    app.click("nav >> text=Corpus")
    click = clicking(app.page, "[data-action=step-edge][data-value$=word]", ".pairing")
    compared("An edit, saved and painted", *by_turns(click, press, rounds=21))
    app.click("nav >> text=Compare")
    for language in app["select[data-action=language] option"].all():
        app.choose("language", language.get_attribute("value"))
    app.enter(".search input", "a*")


def words(app: Visitor, press: Callable[[], float]) -> None:
    app.click("nav >> text=Words")
    app.click(".asking [data-value=frequencies]")
    app.set("plotted", "2000")
    brush = clicking(app.page, "[data-action=zero-here]", ".w-panes h3")

    def only_brush() -> float:
        app.click(".selection [data-action=clear]")
        return brush()

    compared("Brush 2,000 terms over 26 axes", *by_turns(only_brush, press, rounds=21))
    open_every_page(app)
    app.set("weighting", "svm")


def open_every_page(app: Visitor) -> None:
    for page in app[".asking nav button"].all():
        page.click()
        app.ready()


def patterns(app: Visitor, press: Callable[[], float]) -> None:
    app.click("nav >> text=Patterns")
    click = clicking(app.page, ".w-clutter rect[data-about]", ".w-clutter table")
    compared("Change k", *by_turns(click, press, rounds=16))
    open_every_page(app)


def translators(app: Visitor, empty_page: float) -> None:
    """Each page's first opening, with all that it must work out."""
    taken = [seconds(lambda: app.click("nav >> text=Translators"))]
    for page in app[".asking nav button"].all()[1:]:
        taken.append(seconds(lambda page=page: (page.click(), app.ready())))
    compared("Open the slowest page of Translators", 1000 * max(taken), empty_page)


def large_tables(browser: Browser, address: str, folder: Path) -> None:
    values, clicks = np.random.default_rng(0).gamma(2, size=(1_048_566, 10)), []
    for rows in (len(values), 10_000):
        path, heading = folder / f"{rows}.csv", ",".join("abcdefghij")
        np.savetxt(path, values[:rows], "%.2f", ",", header=heading, comments="")
        app = Visitor(opened(browser, address, READY))
        app.click("nav >> text=Patterns")
        app.turn_to("angular")
        app["[data-upload]"].set_input_files(path)
        app["option[value=own]"].wait_for(state="attached", timeout=300_000)
        app.set("bins", "32")
        clicks.append(clicking(app.page, "[data-about*=log]", ".w-angular figure"))
    compared("Repaint the angular histogram of a million rows", *by_turns(*clicks, rounds=11))


def beside_an_import(browser: Browser, address: str) -> None:
    click = clicking(opened(browser, address, READY), ".listed button", ".passage h3")
    (quiet,) = by_turns(click, rounds=11)
    loader = Visitor(opened(browser, address.partition("?")[0] + "?start=1", READY))
    loader.enter("[data-action=path] input", str(testdata() / "corpora" / "odyssey"))
    compared(
        "Click a passage while files are read, and otherwise", *by_turns(click, rounds=7), quiet
    )
    loader.click("[data-action=align]", timeout=120_000)
    loader[".status:has-text('Aligning')"].wait_for(timeout=120_000)
    compared("The same while they are aligned", *by_turns(click, rounds=21), quiet)
    loader.click("text=Cancel")


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        save(import_corpus(testdata() / "corpora" / "mark"), folder / "mark.hexapla")
        with (
            serving(folder / "mark.hexapla", log=folder / "app.log") as (address, server),
            running([sys.executable, HERE / "bare_panel.py"], folder / "bare.log") as (bare, peer),
        ):
            measure(launch(playwright), address, bare)
            sizes = [psutil.Process(one.pid).memory_info().rss / 1e6 for one in (server, peer)]
            report(
                "The server's memory, all views and languages opened",
                *(f"{mb:.0f} MB" for mb in sizes),
                "",
            )
            beside_an_import(launch(playwright), address)
            large_tables(launch(playwright), address, folder)


if __name__ == "__main__":
    main()
