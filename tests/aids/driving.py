"""A real server and a real browser, for the browser tests and the benchmarks."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_USUAL_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
_OFFLINE = ("background-networking", "component-update", "sync", "quic")


def find_browser():
    named = os.environ.get("HEXAPLA_BROWSER")
    return next(
        filter(None, map(shutil.which, [named] if named else _BROWSERS + _USUAL_PLACES)), None
    )


def launch(playwright):
    flags = [f"--disable-{name}" for name in _OFFLINE]
    return playwright.chromium.launch(executable_path=find_browser(), args=flags)


@contextmanager
def running(command, log: Path):
    """Start a server that prints its address, and yield that with the process."""
    with log.open("w") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, cwd=log.parent)
    try:
        deadline = time.monotonic() + 180
        while not (address := re.search(r"(http://localhost\S+)\s", log.read_text("utf-8"))):
            assert process.poll() is None, log.read_text("utf-8")
            assert time.monotonic() < deadline, "the server did not start"
            time.sleep(0.1)
        yield address[1], process
    finally:
        process.terminate()
        process.wait()


def serving(*arguments, log):
    command = [sys.executable, "-m", "hexapla.apps.cli", "serve", "--no-browser", "--port", "0"]
    return running([*command, *map(str, arguments)], log)


class Visitor:
    """A page whose every step waits for the server's answer."""

    def __init__(self, page):
        self.page = page

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def ready(self):
        self.page.wait_for_selector("body[data-state=ready]:not(:has([data-pending]))")
        return self

    def unfolded(self, selector):
        """The first match, with any fold for experts opened around it."""
        found = self[selector].first
        found.evaluate(
            "one => one.closest('.expert > div')?.parentNode.toggleAttribute('open', true)"
        )
        return found

    def click(self, selector, **options):
        self.unfolded(selector).click(**options)
        self.ready()

    def choose(self, action, value):
        self.unfolded(f"select[data-action={action}]").select_option(value)
        self.ready()

    def set(self, name, value):
        """Choose from the list that sets one field of a workspace's state."""
        self.unfolded(f"select[data-about*='\"{name}\"']").select_option(value)
        self.ready()

    def pages(self):
        """The keys of the workspace's pages, with those under More."""
        return [one.get_attribute("data-value") for one in self[".page-menu button"].all()]

    def turn_to(self, page):
        if self[f".more-pages:not([open]) [data-value='{page}']"].count():
            self[".more-pages summary"].click()
        self.click(f".page-menu [data-value='{page}']")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.ready()

    def enter(self, selector, text):
        self.unfolded(selector).fill(text)
        self.press("Enter")

    def texts(self, selector):
        return [" ".join(text.split()) for text in self[selector].all_text_contents()]

    def drag(self, selector, *points):
        """Through points given as shares of an element's width and height."""
        self[selector].first.scroll_into_view_if_needed()
        box, mouse = self[selector].first.bounding_box(), self.page.mouse
        for number, (across, down) in enumerate(points):
            mouse.move(box["x"] + across * box["width"], box["y"] + down * box["height"], steps=3)
            if not number:
                mouse.down()
        mouse.up()
        self.ready()

    def zoom(self, view):
        """Turn a view into its zoomable form."""
        self.click(f"[data-action=zoom][data-value='{view}']")
        return LivePlot(self, view)

    def download(self, selector):
        with self.page.expect_download() as coming:
            self[selector].first.click()
        return Path(coming.value.path())


class LivePlot:
    """A Bokeh plot on the page. Its marks lie on a canvas, so places are given in its own units."""

    _VIEW = "host => Bokeh.index.roots.find(view => host.contains(view.el) && view.frame)"

    def __init__(self, visitor, view):
        self._visitor, self._mouse = visitor, visitor.page.mouse
        self.host = visitor[f"[data-live='{view}'] > [aria-busy=false]"].first
        self.host.scroll_into_view_if_needed()

    def ask(self, expression):
        """Of `view`, its `plot`, and `layer(name)`, once all is painted."""
        return self.host.evaluate(
            f"""async host => {{
                await new Promise(done => requestAnimationFrame(() => setTimeout(done, 50)));
                const view = ({self._VIEW})(host), plot = view.model;
                await view.ready;
                const layer = name => plot.document.get_model_by_name(name);
                return {expression};
            }}"""
        )

    @property
    def across(self):
        return self.ask("[plot.x_range.start, plot.x_range.end]")

    def names(self, side="below"):
        """Those that are written along an axis."""
        return self.ask(f"[...plot.{side}[0].formatter.args.tiers.written.values()]")

    def point_at(self, x, y):
        scaled = f"[view.frame.x_scale.compute({x}), view.frame.y_scale.compute({y})]"
        across, down = self.ask(scaled)
        corner = self.ask("view.canvas_view.el.getBoundingClientRect().toJSON()")
        self._mouse.move(corner["x"] + across, corner["y"] + down, steps=2)

    def tip(self, x, y):
        self.point_at(x, y)
        self.ask("null")
        return self._visitor[".bk-tooltip-content:visible"].inner_text().split("\n")

    def click(self, x, y):
        self.point_at(x, y)
        self._mouse.down()
        self._mouse.up()
        self._settle()

    def select(self, tool, *places):
        """With the `box` or the `loop`."""
        self.host.locator(f"[title='Drag a {tool} to select']").click()
        for number, place in enumerate(places):
            self.point_at(*place)
            if not number:
                self._mouse.down()
        self._mouse.up()
        self._settle()

    def _settle(self):
        self.ask("null")
        self._visitor.ready()
