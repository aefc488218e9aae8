"""Zooming the heat map of six Bibles, from the whole down to single verses and back."""

import itertools
import os
import sys
import tempfile
from pathlib import Path

import large
from app import HERE, READY, clicking, opened
from measuring import by_turns, report, seconds
from playwright.sync_api import Browser, sync_playwright

from hexapla.corpus import import_corpus, save

from driving import LivePlot, Visitor, launch, running, serving  # isort: skip

ZOOMING = (HERE / "zooming.js").read_text("utf-8")
# Each step inwards about halves the view.
STEPS_IN, TURN = 11, 120


def measure(browser: Browser, address: str, bare: str) -> None:
    press = clicking(opened(browser, bare + "button", "b"), "button", "b")
    app = Visitor(opened(browser, address, READY))
    app.page.set_default_timeout(300_000)
    app.click("nav >> text=Compare")
    report("From Zoom to the plot", f"{seconds(lambda: app.zoom('heat map').across):.1f} s")
    plot = LivePlot(app, "heat map")
    turns = itertools.cycle([-TURN] * STEPS_IN + [TURN] * STEPS_IN)
    steps, widths = [], []

    def step() -> float:
        app.page.wait_for_timeout(150)
        steps.append(app.page.evaluate(ZOOMING, [plot.host.element_handle(), next(turns)]))
        start, end = plot.across
        widths.append(end - start)
        return steps[-1]

    usual, trip = by_turns(step, press, rounds=2 * STEPS_IN)
    report("Verses in view at the closest", f"{min(widths):,.0f}")
    report("A bare round trip", f"{trip:.0f} ms")
    for name, taken in (("A zoom step", usual), ("The slowest step", max(steps))):
        report(name, f"{taken:.0f} ms", f"{taken / trip:.1f} round trips")


def six_bibles(folder: Path) -> Path:
    if not (project := folder / "bibles.hexapla").exists():
        large.keyed_bibles(folder / "bibles", 1)
        save(import_corpus(folder / "bibles"), project)
    return project


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(os.environ.get("HEXAPLA_KEEP_IN", name))
        project = six_bibles(folder)
        with (
            serving(project, log=folder / "app.log") as (address, _),
            running([sys.executable, HERE / "bare_panel.py"], folder / "bare.log") as (bare, _),
        ):
            measure(launch(playwright), address, bare)
