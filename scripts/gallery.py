"""Draw the pictures of the manual's gallery, as gallery.toml says. Name views to draw only those.

Run it with the Python of .venv. It needs the demo, a browser and the real corpora of the tests.
"""

import io
import os
import sys
import tomllib
from dataclasses import replace
from functools import cache
from html import escape
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests" / "aids"))

# By name, since a type checker cannot follow the mapping of folders to `hexapla`.
apps, corpus = import_module("hexapla.apps"), import_module("hexapla.corpus")
plugins = import_module("hexapla.apps.plugins")
examples = import_module("hexapla.apps.projects.examples")
views = import_module("hexapla.apps.workspaces.all_views").VIEWS

_WIDTH, _TALLEST = 720, 540
_ROWS = 10


@cache
def _corpus(name: str) -> Any:
    if name in ("demo", "sample"):
        return getattr(examples, f"build_{name}")(lambda *progress: None)
    if name == "coded":
        return corpus.load(ROOT / "tests" / "projects" / "format-2.hexapla")
    return corpus.import_corpus(Path(os.environ["HEXAPLA_TESTDATA"], "corpora", name))


def _of_picked_lines(name: str, count: int) -> str:
    """Only a page can pick lines, so this goes behind `figure`."""
    study = import_module("hexapla.textproc.study.study")
    plotting = import_module("hexapla.apps.session.plotted_rows")
    context = plugins.ViewContext(study.Studies(_corpus("demo")).study(study.Settings()))
    options = plotting.PlotOptions()
    rows = plotting.plotted_rows(context, options).rows
    picked = import_module("hexapla.textproc.patterns.rows").Picked(rows, np.arange(count))
    context = replace(context, selection=replace(context.selection, picked=picked))
    printout = import_module("hexapla.apps.views.printout").Printout
    return printout.of(views[name], context, options).file()


def _markup(name: str, entry: dict[str, Any]) -> str:
    if "picked" in entry:
        return _of_picked_lines(name, entry["picked"])
    shown = _corpus(entry.get("corpus", "demo"))
    if "tags" in entry:
        note = import_module("hexapla.corpus.model").Annotation
        tags = (note(segment, tags=(tag,)) for segment, tag in entry["tags"].items())
        shown = replace(shown, notes=tuple(tags))
    found = apps.figure(shown, name, **entry.get("options", {}))
    if found.svg:
        return found.svg
    table = found.table.head(_ROWS).to_html(index=False, border=0, na_rep="", float_format="%.2f")
    return f"<h3>{escape(found.title)}</h3><p>{escape(found.finding)}</p>{table}"


def _save(screenshot: bytes, path: Path) -> None:
    picture = Image.open(io.BytesIO(screenshot)).convert("RGB")
    height = round(picture.height * _WIDTH / picture.width)
    picture = picture.resize((_WIDTH, height), Image.Resampling.LANCZOS)
    picture.crop((0, 0, _WIDTH, min(height, _TALLEST))).save(path, quality=70, method=6)


def main(names: list[str]) -> None:
    entries = tomllib.loads((ROOT / "scripts" / "gallery.toml").read_text("utf-8"))
    with sync_playwright() as playwright:
        page = import_module("driving").launch(playwright).new_page()
        for name in names or entries:
            print(name, flush=True)
            page.set_content(f"<main>{_markup(name, entries[name])}</main>")
            page.add_style_tag(path=ROOT / "scripts" / "gallery.css")
            path = ROOT / "docs" / "images" / "gallery" / f"{views[name].slug}.webp"
            _save(page.locator("main").screenshot(), path)


if __name__ == "__main__":
    main(sys.argv[1:])
