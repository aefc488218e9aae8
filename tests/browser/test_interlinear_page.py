import re
from itertools import pairwise

import pytest

OPEN = ".interlinear [aria-current]"


def opened(visit, corpus, citation):
    app = visit(corpus)
    app.click(".top nav >> text=Original")
    app.enter(".search input", citation)
    return app


@pytest.fixture
def app(visit, sample):
    """Sieh nicht auf das Wasser, sieh auf die Laterne."""
    return opened(visit, sample, "2:2")


def word(version, text):
    return f"{OPEN} tr[data-row={version}] .w >> text='{text}'"


def under(app, text, version="Literal"):
    """The words of a version that stand in the column of a word of the base."""
    return app[word("Original", text)].evaluate(
        """(word, version) => {
          const row = word.closest("table").querySelector(`[data-row=${version}]`);
          return [...row.cells[word.closest("td").cellIndex].querySelectorAll(".w[data-renders]")]
            .map((one) => one.textContent);
        }""",
        version,
    )


def test_pointing_lights_all_counterparts_without_asking_the_server(app):
    app.page.evaluate("() => { window.hexaplaModel.send_msg = () => console.error('asked') }")
    app[word("Plain", "lantern")].hover()
    lit = app.texts(f"{OPEN} tr[data-row] .w.counterpart")
    assert lit.count("lantern") == app[f"{OPEN} tr[data-row] .w >> text='lantern'"].count() > 2
    assert "Laterne" in lit and not {"Wasser", "water"} & set(lit)
    assert "lantern" in app.texts(f"{OPEN} .own[data-row=Verse] .counterpart")


def test_a_link_is_mended_in_two_clicks_and_undone(app):
    before = under(app, "Wasser")
    app.click(word("Original", "Wasser"))
    app.click(word("Literal", "lantern"))
    assert under(app, "Wasser") == ["lantern"] != before
    assert "“Wasser” is “lantern” in Literal" in app.texts(".mended")[0]
    app.click(word("Original", "Wasser"))
    app.click(word("Literal", "water"), modifiers=["Shift"])
    assert under(app, "Wasser") == ["water", "lantern"]
    app.click(".picked-word [data-in=Literal]")
    assert under(app, "Wasser") == []
    app.press("u", "u", "u")
    assert under(app, "Wasser") == before


def test_the_keyboard_reads_on_and_mends(app):
    app[".interlinear"].focus()
    app.press("ArrowRight", "ArrowRight", "Enter", "ArrowDown", "ArrowLeft")
    assert (app.texts(".picked"), app.texts(":focus")) == (["nicht"], ["Look"])
    app.press("Enter")
    assert (under(app, "nicht"), app.texts(":focus")) == (["Look"], ["Look"])
    app.press("Delete")
    assert under(app, "nicht") == []
    app.press("j")
    assert (app.texts(f"{OPEN} .reference"), app.texts(":focus")) == (["2:3"], ["Hast"])


def test_hebrew_runs_from_the_right_on_the_page_and_in_print(visit, real):
    app = opened(visit, real("ruth"), "2:4")
    first, second = (app[f"{OPEN} .original .w"].nth(at) for at in (0, 1))
    boaz = app[word("en-kjv", "Boaz")].bounding_box()
    assert re.sub("[^א-ת]", "", second.text_content()) == "בעז"
    assert second.bounding_box()["x"] < first.bounding_box()["x"]
    assert boaz["x"] < second.bounding_box()["x"] + second.bounding_box()["width"]
    assert boaz["x"] + boaz["width"] > second.bounding_box()["x"]
    first.click()
    app.press("ArrowLeft")
    assert app.texts(":focus") == [second.text_content()]
    app.click(".view-interlinear summary >> text=Export")
    drawing = app.download("[data-save='svg colour']").read_text("utf-8")
    app.page.set_content(drawing)
    boxes = [one.bounding_box() for one in app["text[direction=rtl]"].all()[:3]]
    assert len(boxes) == 3
    assert all(left["x"] + left["width"] < right["x"] for right, left in pairwise(boxes))
