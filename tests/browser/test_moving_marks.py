"""What the browser moves: the marks under a lens, and a force-directed axis."""

import pytest
from support import assert_no_clashes

FORMULAS = """async () => {
  const script = document.querySelector("script[src*='app.js']").src;
  const { fisheye, wallOn } = await import(new URL("lens.js", script));
  const wall = wallOn(50, 100, 1000);
  return [[10, 100, 150].map((r) => fisheye(r, 100, 0.1)), [0, 250, 500, 1000].map(wall.height)];
}"""


def open_passage(app):
    return app.texts(".lensed .open")[0]


def click_beside_the_open_passage(app, figure, pixels, down=0.5):
    app.page.wait_for_selector(f"{figure} .lensed:not(.gliding)")
    box = app[f"{figure} .lensed rect"].bounding_box()
    app.page.mouse.click(box["x"] + box["width"] + pixels, box["y"] + down * box["height"])
    app.ready()


def test_marks_move_in_the_browser_and_lead_to_the_text(visit, real):
    app = visit(real("mark"))
    distances, heights = app.page.evaluate(FORMULAS)
    assert distances == pytest.approx([28.9, 100, 150], abs=0.01)
    assert heights == pytest.approx([0.4, 1, 1, 0.4])

    app.enter(".search input", "Mark 4:20")
    app.set("lens", "fisheye")
    assert open_passage(app) == "Mark 4:20"
    # Without the lens, four pixels would be three verses.
    click_beside_the_open_passage(app, ".view-overview", 4)
    assert open_passage(app) == "Mark 4:21"

    app.set("lens", "wall")
    app.click("nav >> text=Compare")
    click_beside_the_open_passage(app, ".view-heat-map", 30, down=2.5 / 26)
    assert open_passage(app) == "Mark 4:24"
    assert "en-kjv" in app.texts(".selection")[0]
    assert_no_clashes(app)

    app.click("nav >> text=Patterns")
    app.turn_to("forces")
    app.drag("[data-swing='1']", (0.5, 0.5), (4, 2), (9, 4))
    assert app.texts("[data-action=pin-rod]") == ["○", "●", "○", "○"]
    app.drag("[data-brush=rod-brush][data-axis='1']", (0.9, 0.05), (0.7, 0.3), (0.5, 0.5))
    selected = int(app.texts(".stepping b")[0].split()[0])
    app.click("[data-action=cut-lines]")
    assert 0 < selected < 416
    assert app[".view-forces [data-action=row]"].count() == 416 - selected
    assert_no_clashes(app)

    app.turn_to("associations")
    app.click(".view-spatial-view [data-columns]", position={"x": 5, "y": 5})
    assert "Mark 1:" in app.texts(".selection")[0]
    assert "en-tyndale" in app.texts(".selection")[0]
