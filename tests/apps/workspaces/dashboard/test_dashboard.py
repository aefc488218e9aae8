import json
from dataclasses import dataclass
from itertools import combinations
from xml.etree import ElementTree

import lxml.html
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pages import Page

from hexapla.apps import figure
from hexapla.apps.plugins import Result, View, register
from hexapla.apps.session.addresses import state_text
from hexapla.apps.session.panel_sessions import TEXT
from hexapla.apps.views.page_layout import Place
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.apps.workspaces.common.panels import region_of
from hexapla.apps.workspaces.dashboard.panel_places import free_place, moved, resized, stacked_up
from hexapla.corpus import HexaplaError, load

SVG = "{http://www.w3.org/2000/svg}"
SQUARE = [Place(0, 0), Place(6, 0), Place(0, 6), Place(6, 6)]
CLIPPED = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20">'
    '<clipPath id="edge"><rect width="{}" height="20"/></clipPath>'
    '<text y="15" clip-path="url(#edge)">url(#edge)</text></svg>'
)


@dataclass(frozen=True)
class ClipOptions:
    reach: int = 10


@pytest.fixture
def clipped():
    def draw(context, options):
        return Result("Clipped", "It is cut.", CLIPPED.format(options.reach))

    register(View("clipped", draw, ClipOptions, workspace="words", controls=["reach"]))
    yield
    VIEWS.remove("clipped")


@pytest.fixture
def opened(sample_project, tmp_path):
    def with_views(*names):
        page = Page(sample_project, tmp_path)
        page.act("workspace", "dashboard")
        page.act("open-dashboard", "New dashboard")
        for name in names:
            page.act("add-panel", name)
        return page

    return with_views


def panels(page):
    return page.visit.session.state.dashboard.panels


def cells(place):
    columns = range(place.column, place.column + place.width)
    return {(x, y) for x in columns for y in range(place.row, place.row + place.height)}


@given(st.lists(st.builds(Place, *[st.integers(-2, 14)] * 4), min_size=1, max_size=6))
def test_panels_never_overlap_or_leave_the_grid(wanted):
    places = stacked_up(wanted)
    assert stacked_up(places) == places
    steps = [change(places, 0, 1, 1) for change in (moved, resized)]
    for after in (places, [*places, free_place(places)], *steps):
        assert not any(cells(one) & cells(other) for one, other in combinations(after, 2))
        assert all(0 <= x < 12 and y >= 0 for place in after for x, y in cells(place))


def test_a_panel_changes_places_with_the_one_in_its_way_and_grows_at_its_cost():
    assert moved(SQUARE, 0, 0, 1) == [SQUARE[2], SQUARE[1], SQUARE[0], SQUARE[3]]
    assert moved(SQUARE, 0, -1, 0) == SQUARE
    assert resized(SQUARE, 0, 1, 0) == [Place(0, 0, 7), Place(7, 0, 5), *SQUARE[2:]]


@pytest.mark.parametrize(
    ("hidden", "name"), [((), "ShakerVis"), (("Plain", "story"), "Original and translations")]
)
def test_it_opens_on_the_arrangement_that_suits(sample_project, tmp_path, hidden, name):
    page = Page(sample_project, tmp_path)
    for version in hidden:
        page.act("hide", version)
    page.act("workspace", "dashboard")
    assert page.visit.session.state.dashboard.name == name


def test_every_view_stands_in_a_narrow_panel_with_its_finding_or_its_reason(opened):
    page = opened()
    for view in VIEWS.values():
        page.act("add-panel", view.name)
        page.act("arrange", [[0, 0, 3, 3]])
        page.act("adjust-panel", 0)
        region = page.region(f"{region_of(view)}@0")
        assert region.xpath(".//*[@class='finding' or @class='excuse']"), view.name
        assert ElementTree.fromstring(page.download("download-dashboard", "svg grey"))
        page.act("remove-panel", 0)


def test_one_view_twice_has_two_sets_of_options_and_one_selection(opened):
    page = opened("eddy lines", "eddy lines")
    page.act("view-option", ["eddy lines", "most", "4"], panel=1)
    page.act("version", "Verse", panel=0)
    for number, most in enumerate((8, 4)):
        region = page.region(f"view-eddy-lines@{number}")
        assert len(region.xpath(".//*[@data-axis]")) == most
        assert region.xpath(".//text[@data-version][@font-weight]/text()") == ["Verse"]
        saved = page.download("download-figure", [f"view-eddy-lines@{number}", "svg", ""], number)
        assert f"In the {most} passages shown" in saved
    assert page.visit.session.display.axis_count == 8


def test_a_figure_is_drawn_for_its_panel(opened):
    page = opened("eddy lines")
    sizes = []
    for place in ([0, 0, 6, 6], [0, 0, 12, 12]):
        page.act("arrange", [place])
        (drawing,) = page.region("view-eddy-lines@0").xpath(".//svg")
        sizes.append([int(drawing.get(side)) for side in ("width", "height")])
    assert all(large > 1.9 * small for small, large in zip(*sizes, strict=True))


def test_a_click_leaves_the_dashboard_only_if_the_text_is_not_there(opened):
    page = opened("terms in context", TEXT)
    page.act("open", "[3, 0]", panel=0)
    assert (page.visit.session.display.workspace, page.visit.session.segment) == ("dashboard", 3)
    page.act("remove-panel", 1)
    page.act("open", "[5, 0]", panel=0)
    assert (page.visit.session.display.workspace, page.visit.session.segment) == ("read", 5)


def test_a_view_that_does_not_suit_says_why(opened):
    page = opened("version map")
    for name in ("Literal", "Plain", "Verse"):
        page.act("hide", name)
    assert "only one distance" in page.words("view-version-map@0")
    assert "needs 4 or more versions" in page.words("bar@0")
    assert "only one distance" in page.download("download-dashboard", "svg colour")


def test_a_link_and_a_saved_dashboard_bring_back_each_panel(opened, sample_project, tmp_path):
    page = opened("term lines", "phc", TEXT)
    page.act("view-option", ["phc", "k", "3"], panel=1)
    page.act("move-panel", [0, 1, 0])
    page.act("save-dashboard", "Mine")
    (saved,) = load(tmp_path / sample_project.name).views
    assert saved == ("Mine", state_text(page.visit.session))
    (tmp_path / "other").mkdir()
    linked = Page(sample_project, tmp_path / "other", saved.state)
    assert panels(linked) == panels(page)
    assert panels(linked)[1].patterns.k == 3
    assert not lxml.html.fromstring(linked.first_paint).xpath("//figure/div[not(*)]")
    page.act("open-dashboard", "ShakerVis")
    page.act("open-dashboard", "Mine")
    assert panels(linked) == panels(page)


def test_a_dashboard_does_not_overwrite_another_saved_view(opened):
    page = opened()
    page.act("workspace", "read")
    page.act("save-view", "Chapter 2")
    page.act("workspace", "dashboard")
    with pytest.raises(HexaplaError, match="is taken"):
        page.act("save-dashboard", "Chapter 2")


def test_a_read_only_dashboard_is_arranged_but_not_saved(opened):
    page = opened()
    page.visit._project_list.read_only = True
    page.act("add-panel", TEXT)
    assert "link" in page.act("resize-panel", [0, 1, 0])
    with pytest.raises(HexaplaError, match="read"):
        page.act("save-dashboard", "Mine")
    assert not page.visit.session.corpus.views


def test_a_link_keeps_the_lines_that_were_picked_in_a_panel(opened, sample_project, tmp_path):
    page = opened("phc")
    page.act("curves", "[0]", panel=0)
    picked = page.visit.session.selection.picked
    (tmp_path / "other").mkdir()
    linked = Page(sample_project, tmp_path / "other", state_text(page.visit.session))
    again = linked.visit.session.selection.picked
    assert again.rows.names == picked.rows.names
    assert again.numbers.tolist() == sorted(picked.numbers.tolist())


def test_a_link_whose_plug_in_is_gone_still_shows_the_rest(sample_project, tmp_path):
    arrangement = {"name": "Old", "panels": [{"view": "<gone>"}, {"view": "term lines"}]}
    link = json.dumps({"display": {"workspace": "dashboard"}, "dashboard": arrangement})
    page = Page(sample_project, tmp_path, link)
    assert "There is no view called “<gone>”" in page.words("nothing@0")
    assert [one.place for one in panels(page)] == [Place(0, 0), Place(0, 6)]
    assert "<gone>" not in page.first_paint


def test_the_print_has_a_letter_and_a_caption_for_each_panel(opened, sample):
    page = opened("heat map", TEXT, "term counts")
    page.act("move-panel", [0, 1, 0])
    printed = ElementTree.fromstring(page.download("download-dashboard", "svg colour"))
    lines = [one.text or "" for one in printed.iter(f"{SVG}text")]
    words = " ".join(lines)
    assert [line for line in lines if line in ("(a)", "(b)", "(c)")] == ["(a)", "(b)", "(c)"] * 2
    assert f"(b) {VIEWS['heat map'].title}. {figure(sample, 'heat map').finding}" in words
    assert " ".join(sample.passage(page.visit.session.segment, "Original").split()) in words


def test_two_drawings_keep_their_own_ids(opened, clipped):
    page = opened("clipped", "clipped")
    page.act("view-option", ["clipped", "reach", "70"], panel=1)
    printed = ElementTree.fromstring(page.download("download-dashboard", "svg grey"))
    widths = {
        f"url(#{one.get('id')})": one[0].get("width") for one in printed.iter(f"{SVG}clipPath")
    }
    cut = [one for one in printed.iter(f"{SVG}text") if one.get("clip-path")]
    assert [widths[one.get("clip-path")] for one in cut] == ["10", "70"]
    assert {one.text for one in cut} == {"url(#edge)"}
    shown = [page.region(f"view-clipped@{number}").xpath(".//@id") for number in (0, 1)]
    assert shown[0] != shown[1]
