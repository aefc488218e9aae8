"""The first opening of every page beside an empty Panel page, and the server's memory after all.

It opens all 41 Marks, or the project that the command line names.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import psutil
from app import HERE, READY, opened, opening
from measuring import by_turns, empty_cache, marks, report, seconds
from playwright.sync_api import sync_playwright

from hexapla.corpus import save

from driving import Visitor, launch, running, serving  # isort: skip

# The switches with which a page shows one of its views at a time.
_SWITCHES = ".views .switch button[data-value]"


def steps(app: Visitor) -> Iterator[tuple[str, Callable[[], None]]]:
    """Each is taken before the next is looked for."""
    for workspace in app.texts(".top nav button"):
        yield workspace, partial(app.click, f".top nav >> text={workspace}")
        layouts = [one.get_attribute("data-value") for one in app["[data-action=layout]"].all()]
        for page in [*layouts, *app.pages()]:
            if page in layouts:
                yield page, partial(app.click, f"[data-action=layout][data-value='{page}']")
            else:
                yield page, partial(app.turn_to, page)
            for label in dict.fromkeys(app.texts(_SWITCHES)):
                button = f'{_SWITCHES}:visible:text-is("{label}")'
                if app[button].count():
                    yield f"{page}: {label}", partial(app.click, button)


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright, empty_cache():
        folder, browser = Path(name), launch(playwright)
        project = Path(sys.argv[1]) if sys.argv[1:] else folder / "mark.hexapla"
        if not sys.argv[1:]:
            save(marks(), project)
        with running([sys.executable, HERE / "bare_panel.py"], folder / "bare.log") as bare:
            (empty,) = by_turns(lambda: opening(browser, bare[0] + "empty", "b"), rounds=5)
        report("An empty Panel page", f"{empty:.0f} ms")
        with serving(project, log=folder / "app.log") as (address, server):
            app = Visitor(opened(browser, address, READY)).ready()
            app.page.set_default_timeout(300_000)
            for page, step in steps(app):
                taken = 1000 * seconds(step)
                report(page, f"{taken:.0f} ms", f"{taken / empty:.1f} times as long")
            report("Memory", f"{psutil.Process(server.pid).memory_info().rss / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
