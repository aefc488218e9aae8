"""A view takes its own code and one row. Readers, tables and measures are in apps/test_plugins."""

from dataclasses import dataclass
from typing import Literal
from xml.etree import ElementTree

import pytest
from pages import Page
from typer.testing import CliRunner

from hexapla.apps import figure
from hexapla.apps.cli import app
from hexapla.apps.plugins import Table, register
from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.addresses import state_text
from hexapla.apps.views.result import Result
from hexapla.apps.views.view import View
from hexapla.apps.views.view_options import option
from hexapla.apps.web.start_page import StartVisit
from hexapla.corpus import HexaplaError
from hexapla.corpus.runtime import registry
from hexapla.viz.core import svg

WORKSPACES = {
    "read": ("layout", "count"),
    "compare": ("again", None),
    "words": ("option", ["view", "count"]),
    "patterns": ("option", ["view", "count"]),
    "translators": ("option", ["view", "count"]),
    "corpus": ("corpus-view", "count"),
}
FINDING = ".//p[@class='finding']"


@dataclass(frozen=True)
class CountOptions:
    languages: Literal["compared", "all"] = "compared"
    most: int = option(10, "At most", least=1, most=20)
    loud: bool = False
    remark: str = ""


def count(context, options):
    study = context.study
    versions = (study.admitted if options.languages == "all" else study.versions)[: options.most]
    said = f"{len(versions)} versions{options.remark}{'!' if options.loud else '.'}"
    table = Table(["version"], [[version.id] for version in versions])
    drawing = svg.figure(200, 20, "A count", [svg.text(said, 0, 10)])
    return Result("How many", f"There are {said}", drawing, table)


def slip(*_):
    raise KeyError("a slip")


@pytest.fixture
def add():
    names = []

    def add_view(function=count, options=CountOptions, workspace="translators", **more):
        register(View("count", function, options, workspace=workspace, help="It counts.", **more))
        names.append("count")

    yield add_view
    for name in names:
        View.registry.remove(name)


@pytest.mark.parametrize("workspace", WORKSPACES)
def test_a_view(sample_project, tmp_path, add, workspace):
    add(workspace=workspace)
    page = Page(sample_project, tmp_path)
    shown = page.act("workspace", workspace)["regions"].get("workspace", page.first_paint)
    assert ('data-region="view-count"' if workspace == "compare" else ">Count</button>") in shown
    page.act(*WORKSPACES[workspace])
    assert page.words("view-count", ".//h3") == "How many"
    assert "It counts." in page.words("view-count")
    assert page.words("view-count", FINDING).startswith("There are 5 versions.")
    controls = page.region("view-count").xpath(".//*[@data-action='view-option']")
    assert [one.get("type", one.tag) for one in controls] == [
        "select",
        "number",
        "checkbox",
        "input",
    ]
    assert "5 versions." in page.download("download-figure", ["view-count", "svg", "colour"])
    assert len(page.download("download", "count.csv").splitlines()) == 1 + 5


def test_its_options_are_kept_in_links_and_stay_text(sample_project, tmp_path, add):
    add(page="timeline")
    page = Page(sample_project, tmp_path)
    page.act("workspace", "translators")
    page.act("option", ["view", "timeline"])
    for name, value in {"languages": "all", "most": "99", "loud": True, "remark": "<i>"}.items():
        page.act("view-option", ["count", name, value])
    link = state_text(page.visit.session)
    again = Page(sample_project, tmp_path, link)
    assert again.words("view-count", FINDING).startswith("There are 6 versions<i>!")
    assert again.region("view-count").xpath(".//input[@type='number']/@value") == ["20"]
    older = Page(sample_project, tmp_path, link.replace('"all"', '"a choice that has gone"'))
    assert older.words("view-count", FINDING).startswith("There are 5 versions<i>!")


def test_python_and_the_command_line_offer_it(sample, sample_project, tmp_path, add):
    add()
    found = figure(sample, "count", languages="all", most=2)
    assert (found.finding, len(found.table)) == ("There are 2 versions.", 2)
    command = ["figure", str(sample_project), "count", "-o", str(tmp_path / "a.svg")]
    result = CliRunner().invoke(app, [*command, "--option", "languages=all", "--option", "most=2"])
    assert "There are 2 versions." in result.stdout
    assert (tmp_path / "a.svg").read_text("utf-8") == found.svg


def test_its_figure_may_come_from_another_tool(sample, add):
    document = """<?xml version="1.0" encoding="utf-8"?>
        <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/svg11.dtd">
        <svg xmlns="http://www.w3.org/2000/svg" width="300pt" height="1in" viewBox="0 0 30 7">
        <!-- made elsewhere --><style>.bar { fill: red }</style>
        <rect class="bar" width="9"/></svg>"""
    add(lambda context, options: Result("A bar", "It is red.", document))
    found = figure(sample, "count", grey=True)
    (inner,) = ElementTree.fromstring(found.svg).iterfind(".//{*}svg")
    assert [inner.get(name) for name in ("width", "height", "viewBox")] == ["400", "96", "0 0 30 7"]
    assert inner.find("{*}rect").get("class") == "bar"
    assert "grayscale" in inner.get("style")
    assert found.table.empty


def test_one_that_is_only_a_table_shows_that(sample_project, tmp_path, add):
    add(lambda *_: Result("Ten", "It is ten.", table=Table(["n"], [["<10>"]])), workspace="compare")
    page = Page(sample_project, tmp_path, '{"display":{"workspace":"compare"}}')
    assert page.words("view-count", ".//td") == "<10>"


@dataclass(frozen=True)
class BrokenOptions:
    which: str = option("", choices=slip)


@pytest.mark.parametrize(
    "parts",
    [
        {"function": slip},
        {"function": lambda *_: None},
        {"function": lambda *_: Result("A", "B.", "<svg")},
        {"function": lambda *_: Result("A", "B.", table=slip)},
        {"function": lambda *_: Result("A", "B."), "options": BrokenOptions},
    ],
)
def test_one_that_fails_is_named_and_the_page_still_works(sample_project, tmp_path, add, parts):
    add(**parts, workspace="compare")
    page = Page(sample_project, tmp_path, '{"display":{"workspace":"compare"}}')
    assert "The view “count” of the plug-in" in page.words("view-count")
    assert page.region("view-heat-map").xpath(".//svg")


def test_one_that_is_declared_wrongly_is_refused():
    @dataclass(frozen=True)
    class Odd:
        weights: dict | None = None

    with pytest.raises(HexaplaError, match=r"no workspace “wards”\. Choose from: read"):
        View("count", count, workspace="wards")
    with pytest.raises(HexaplaError, match="“weights” needs a default, and one of the types"):
        View("count", count, Odd, workspace="words")


def test_a_plug_in_that_was_not_loaded_is_named_in_the_app(sample_project, tmp_path, monkeypatch):
    monkeypatch.setattr(registry._PLUGINS, "problems", ["The plug-in “<odd>” was passed over."])
    start = StartVisit(ProjectList(tmp_path), print).first_paint()
    for shown in (start, Page(sample_project, tmp_path).first_paint):
        assert "The plug-in “&lt;odd&gt;” was passed over." in shown
