import json
from xml.etree import ElementTree

import pytest
from support import assert_no_clashes

CHOSEN = ".selection [data-version]"


def laid_out(app):
    app.page.wait_for_selector(".board.laid-out")
    return app.ready()


@pytest.fixture
def app(visit, sample):
    app = visit(sample)
    assert app.page.evaluate("window.GridStack") is None
    app.click("nav >> text=Dashboard")
    return laid_out(app)


def boxes(app):
    return [panel.bounding_box() for panel in app["[data-panel]"].all()]


def places(app):
    return json.loads(app["[data-places]"].get_attribute("data-places"))["places"]


def drag(app, selector, *points):
    before = places(app)
    app.drag(selector, *points)
    app.page.wait_for_function(
        "before => JSON.stringify(JSON.parse(document.querySelector('[data-places]')"
        ".dataset.places).places) !== JSON.stringify(before)",
        arg=before,
    )
    app.ready()


def test_a_brush_in_one_panel_shows_in_the_others(app):
    assert_no_clashes(app)
    assert app.page.evaluate("document.querySelector('.top').scrollWidth") == 1280
    app.drag(".view-eddy-lines [data-axis]", (0.5, 0.01), (0.5, 0.5), (0.5, 0.8))
    chosen = sorted(app.texts(CHOSEN))
    assert chosen
    assert sorted(app.texts(".view-term-map text[data-version][font-weight=bold]")) == chosen
    assert sorted(app.texts(".passage .entry.chosen .name")) == chosen
    assert app[".view-passage-plots .following"].count() == len(chosen)
    app.click(".view-term-map text[data-action=cells]")
    assert app[".passage mark.picked"].count()


def test_panels_are_moved_and_resized_by_mouse_and_keyboard(app):
    first, second, *_ = boxes(app)
    drag(app, "[data-panel='0'] header", (0.2, 0.5), (0.7, 0.5), (1.2, 0.5))
    assert boxes(app)[:2] == [second, first]
    assert app.texts(".handle")[:2] == ["b", "a"]
    app["[data-panel='0'] .handle"].focus()
    app.press("ArrowLeft", "Shift+ArrowRight")
    assert places(app)[:2] == [[0, 0, 7, 6], [7, 0, 5, 6]]
    drawing = app[".view-eddy-lines svg"]
    wider = drawing.bounding_box()
    assert first["width"] < wider["width"] < boxes(app)[0]["width"]
    drag(app, "[gs-x='0'][gs-y='0'] > .ui-resizable-se", (0.5, 0.5), (0.5, 4), (0.5, 7.5))
    assert places(app)[0] == [0, 0, 7, 8]
    assert drawing.bounding_box()["height"] > wider["height"] + 80
    app.page.go_back()
    app.page.wait_for_function(
        "tall => document.querySelector('[data-panel]').offsetHeight === tall", arg=first["height"]
    )


def test_a_dashboard_is_saved_restored_linked_and_printed(app, visit, sample):
    app.choose("add-panel", "eddy lines")
    assert not laid_out(app)["[data-panel='4'] select[data-about*=most]"].is_visible()
    app.click("[data-panel='4'] [data-action=adjust-panel]")
    app["[data-panel='4'] select[data-about*=most]"].select_option("12")
    app.ready().click(".keeping summary")
    app.enter(".keeping input", "Twice <b>")
    arranged, link = places(app), app.page.url

    other = visit(sample)
    other.click("nav >> text=Dashboard")
    laid_out(other).click(".arrangements summary")
    other.click(".arrangements >> text=Twice <b>")
    app.page.goto(link)
    for one in (laid_out(other), laid_out(app)):
        assert places(one) == arranged
        assert [one[f"[data-panel='{at}'] [data-axis]"].count() for at in (0, 4)] == [4, 12]

    app.click(".printing summary")
    printed = ElementTree.parse(app.download("[data-value='svg colour']"))
    assert "(e)" in "".join(printed.getroot().itertext())
    app.click(".printing summary")
    assert app.download("[data-value='png colour']").read_bytes().startswith(b"\x89PNG")
