"""A region that is patched shows what it was sent, and keeps what the reader did there."""

import pytest

REPAINT = """async (regions) => (await import("./assets/regions.js")).repaint(regions)"""


@pytest.fixture
def paint(visit):
    """The page, and a function that repaints an empty region of it."""
    page = visit().page

    def repaint(name, html):
        page.evaluate(
            """(name) => document.querySelector(`[data-region=${name}]`)
                ?? document.body.insertAdjacentHTML("afterbegin", `<div data-region=${name}>`)""",
            name,
        )
        page.evaluate(REPAINT, {name: html})
        return page

    return repaint


def figure(marks):
    return f'<input id="typed"><figure><svg width="300" height="80">{marks}</svg></figure>'


def test_a_figure_is_patched_around_typed_text_and_its_unchanged_marks(paint):
    page = paint("trial", figure('<circle r="5"/><rect width="9" height="9"/><text>a</text>'))
    circle = page.query_selector("circle")
    page.fill("#typed", "half a wo")
    paint("trial", figure('<circle r="5"/><rect width="40" height="9"/><path d="M0 0h70v9z"/>'))
    widths = page.eval_on_selector_all("svg > *", "all => all.map(one => one.getBBox().width)")
    assert widths == [10, 40, 70]
    assert circle.evaluate("one => one.isConnected")
    assert page.evaluate("document.activeElement.value") == "half a wo"


def test_a_patched_grid_tells_of_its_new_cells(paint):
    for label in ("before", "after"):
        grid = f"""<rect width="300" height="80" data-columns='[[0, "{label}"]]'/>"""
        page = paint("trial", figure(grid))
        page.mouse.move(0, 0)
        page.hover("[data-columns]")
        assert page.text_content("#tip") == label


def test_the_list_keeps_its_place_and_its_focus(paint):
    def rows(pressed):
        buttons = (
            f'<p><button data-value="{at}" aria-pressed="{at == pressed}">{at}</button></p>'
            for at in range(60)
        )
        return f'<div data-scroll="rows" style="height:99px;overflow:auto">{"".join(buttons)}</div>'

    page = paint("list", rows(0))
    page.focus("[data-value='40']")
    place = page.eval_on_selector("[data-scroll]", "pane => pane.scrollTop")
    paint("list", rows(40))
    assert page.locator("[aria-pressed=True]").all_text_contents() == ["40"]
    assert page.evaluate("document.activeElement.textContent") == "40"
    assert page.eval_on_selector("[data-scroll]", "pane => pane.scrollTop") == place > 0
