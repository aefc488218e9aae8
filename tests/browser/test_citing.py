import pytest
from poetry import epic, lines_in
from support import GREEK, ROOT, read_table

SEARCH, TITLE = ".search input", ".passage h3"
CONTRAST = (ROOT / "tests/browser/contrast.js").read_text("utf-8")
IS_SEEN = """line => {
  const { x, y, height } = line.getClientRects()[0];
  return line.contains(document.elementFromPoint(x + 8, y + height / 2));
}"""


@pytest.fixture(scope="module")
def tides(tmp_path_factory):
    return epic(tmp_path_factory.mktemp("tides"))


def numbers(app, selector):
    return [int(one.get_attribute("data-line")) for one in app[f"{selector} [data-line]"].all()]


def test_a_line_deep_in_a_passage_is_marked_and_shown(visit, tides):
    app = visit(tides)
    app.enter(SEARCH, "Anon. Tid. II, 58")
    line = lines_in(0, GREEK)[60 + 57]
    assert app.texts(TITLE) == ["2.41-60"]
    assert app.texts(".asked") == [line, line]
    assert [one.evaluate(IS_SEEN) for one in app[".asked"].all()] == [True, True]
    assert numbers(app, ".source") == [41, 45, 50, 55, 58, 60]
    assert numbers(app, ".entry:has-text('Byrne 1892')") == [41, 45, 50, 55, 60]
    assert not app.page.evaluate(CONTRAST)

    app.page.reload()
    assert app.ready().texts(".source .asked") == [line]
    app.click("text=Parallel columns")
    assert app[".parallel .asked"].evaluate(IS_SEEN)

    app.enter(SEARCH, "Ames 1.7")
    assert app.texts(".asked") == [lines_in(1)[6]]
    app.click("text=Tables")
    rows = read_table(app.download(".tables [data-value='parallel.csv']"))
    assert list(rows[0])[2:5] == ["speaker", "reference", "original"]
    assert [row["reference"] for row in rows[2:4]] == ["1.41-60", "2.1-20"]

    app.enter(SEARCH, "2.61")
    assert "run from 2.1 to 2.60" in app.texts(".list .excuse")[0]


def test_one_translation_opens_beside_its_original(visit, tmp_path):
    app = visit(epic(tmp_path, ["Ames"]))
    app.click(".top nav >> text=Read")
    left, right = (one.bounding_box() for one in app["tr[aria-current] .wording"].all())
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] <= right["x"]
    app.click(".contents button >> nth=1")
    assert app.texts("tr[aria-current] th") == ["2.1-20"]
    app.enter(SEARCH, lines_in(1)[30].rstrip("."))
    assert app.texts(".listed b") == ["1.21-40"]
    app.click(".listed button")
    app.click("text=One passage")
    assert app.texts(TITLE) == ["1.21-40"]
