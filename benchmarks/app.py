"""The app on all 41 Marks: `clicks`, the `dashboard`, a click `beside` an import, large `tables`.

Bare Panel does none of the work. It only shows how long any page and any click must take.
"""

import itertools
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import psutil
from measuring import by_turns, is_asked, marks, report, seconds, testdata
from playwright.sync_api import Browser, Page, sync_playwright

from hexapla.corpus import save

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


def timed(name: str, *milliseconds: float) -> None:
    report(name, *(f"{one:.0f} ms" for one in milliseconds))


def measure(browser: Browser, address: str, bare: str) -> None:
    times = by_turns(
        lambda: opening(browser, address, READY),
        lambda: opening(browser, bare + "empty", "b"),
        rounds=5,
    )
    timed("Open the app, and an empty Panel page", *times)
    press = clicking(opened(browser, bare + "button", "b"), "button", "b")
    timed("Press a bare Panel button", *by_turns(press, rounds=21))
    app = Visitor(opened(browser, address, READY))
    click = clicking(app.page, ".listed button", ".passage h3")
    timed("Click a passage in Read", *by_turns(click, rounds=21))
    app.click("nav >> text=Compare")
    click = clicking(
        app.page, ".view-eddy-lines text[data-action=segment]:not([font-weight])", ".passage h3"
    )
    timed("Click a passage in Compare", *by_turns(click, rounds=21))
    words(app)
    patterns(app)
    translators(app)
    app.click("nav >> text=Corpus")
    click = clicking(app.page, "[data-action=step-edge][data-value$=word]", ".pairing")
    timed("An edit, saved and painted", *by_turns(click, rounds=21))
    app.click("nav >> text=Compare")
    for language in app["select[data-action=language] option"].all():
        app.choose("language", language.get_attribute("value"))
    app.enter(".search input", "a*")


def words(app: Visitor) -> None:
    app.click("nav >> text=Words")
    app.turn_to("frequencies")
    app.set("commonest", "2000")
    brush = clicking(app.page, "[data-action=zero-here]", ".view-terms-in-context h3")

    def only_brush() -> float:
        app.click(".selection [data-action=clear]")
        return brush()

    timed("Brush 2,000 terms over 26 axes", *by_turns(only_brush, rounds=21))
    open_every_page(app)
    app.set("weighting", "svm")


def open_every_page(app: Visitor) -> None:
    for page in app.pages():
        app.turn_to(page)


def patterns(app: Visitor) -> None:
    app.click("nav >> text=Patterns")
    click = clicking(app.page, ".view-trade-off rect[data-about]", ".view-trade-off table")
    timed("Change k", *by_turns(click, rounds=16))
    open_every_page(app)


def translators(app: Visitor) -> None:
    """Each page's first opening, with all that it must work out."""
    taken = [seconds(lambda: app.click("nav >> text=Translators"))]
    for page in app.pages()[1:]:
        taken.append(seconds(lambda page=page: app.turn_to(page)))
    timed("Open the slowest page of Translators", 1000 * max(taken))


def dashboard(browser: Browser, address: str, bare: str) -> None:
    """ShakerVis has four panels. They come in one message, and so are painted together."""
    press = clicking(opened(browser, bare + "button", "b"), "button", "b")
    app = Visitor(opened(browser, address, READY))
    app.click("nav >> text=Dashboard")
    app.page.wait_for_selector(".board.laid-out")
    passages = ".view-eddy-lines text[data-action=segment]:not([font-weight])"
    clicks = {
        "passage": clicking(app.page, passages, ".passage h3"),
        "version": clicking(app.page, ".view-term-map text[data-version]", ".selection .chips"),
    }
    for name, click in clicks.items():
        taken, trip = by_turns(click, press, rounds=21)
        report(
            f"Select a {name} in a dashboard of four views, and press a bare button",
            f"{taken:.0f} ms",
            f"{trip:.0f} ms",
            f"{taken / trip:.1f} round trips",
        )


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
        clicks.append(clicking(app.page, "[data-about*=log]", ".view-angular-histograms figure"))
    timed(
        "Repaint the angular histogram of a million rows, and of 10,000",
        *by_turns(*clicks, rounds=11),
    )


def beside_an_import(browser: Browser, address: str) -> None:
    click = clicking(opened(browser, address, READY), ".listed button", ".passage h3")
    (quiet,) = by_turns(click, rounds=11)
    loader = Visitor(opened(browser, address.partition("?")[0] + "?start=1", READY))
    loader.enter("[data-action=path] input", str(testdata() / "corpora" / "odyssey"))
    timed("Click a passage while files are read, and otherwise", *by_turns(click, rounds=7), quiet)
    loader.click("[data-action=align]", timeout=120_000)
    loader[".status:has-text('Aligning')"].wait_for(timeout=120_000)
    timed("The same while they are aligned", *by_turns(click, rounds=21), quiet)
    loader.click("text=Cancel")


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        save(marks(), folder / "mark.hexapla")
        browser = launch(playwright)
        with serving(folder / "mark.hexapla", log=folder / "app.log") as (address, server):
            if is_asked("clicks"):
                with running([sys.executable, HERE / "bare_panel.py"], folder / "bare.log") as bare:
                    measure(browser, address, bare[0])
                    sizes = [psutil.Process(one.pid).memory_info().rss for one in (server, bare[1])]
                report("Memory, and bare Panel's", *(f"{one / 1e6:.0f} MB" for one in sizes))
            if is_asked("dashboard"):
                with running([sys.executable, HERE / "bare_panel.py"], folder / "bare.log") as bare:
                    dashboard(browser, address, bare[0])
            if is_asked("beside"):
                beside_an_import(browser, address)
            if is_asked("tables"):
                large_tables(browser, address, folder)


if __name__ == "__main__":
    main()
