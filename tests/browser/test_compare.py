from xml.etree import ElementTree

import pytest
from support import assert_no_clashes, read_table

CHOSEN = ".selection [data-version]"
AROUND = [(0.01, 0.01), (0.99, 0.01), (0.99, 0.99), (0.01, 0.99)]


@pytest.fixture
def app(visit, sample):
    app = visit(sample)
    app.click("nav >> text=Compare")
    return app


def test_a_choice_in_one_view_shows_in_all(app):
    app.click(".view-version-map circle[data-version=Verse]")
    assert app.texts(CHOSEN) == ["Verse"]
    for view in (".view-heat-map", ".view-eddy-lines", ".view-term-map", ".view-version-map"):
        assert app.texts(f"{view} text[data-version][font-weight=bold]") == ["Verse"]
    assert app[".view-passage-plots .following"].count() == 2
    assert app.texts(".passage .entry.chosen .name") == ["Verse"]
    assert app["select[data-action=model]"].input_value() == "Verse"
    app.click("text=Clear")
    assert app[".following"].count() == 0


def test_a_cell_of_the_heat_map_opens_its_text(app):
    app.click(".view-heat-map [data-columns]", position={"x": 3, "y": 3})
    assert app.texts(".selection .chip") == ["1:1", "Literal"]
    assert app.texts(".entry.chosen .wording")[0].startswith("Ferryman, wake up!")


def test_brushes_with_and_and_or(app):
    app.click(".view-eddy-lines summary >> text=Export")
    eddy = read_table(app.download(".view-eddy-lines [data-action=download]"))
    labels = {"stage": "Stage", "story": "Story"}
    inside = []
    for number in (0, 1):
        axis = app[".view-eddy-lines [data-axis]"].nth(number)
        segment = app.texts(".view-eddy-lines text[data-action=segment]")[number]
        top, bottom = map(float, axis.get_attribute("data-range").strip("[]").split(","))
        app.drag(f".view-eddy-lines [data-axis] >> nth={number}", (0.5, 0.003), (0.5, 0.6))
        limit = top + 0.6 * (bottom - top)
        rows = [row for row in eddy if row["segment"] == segment and float(row["eddy"]) > limit]
        inside.append({labels.get(row["version"], row["version"]) for row in rows})
    assert inside[0] != inside[1]
    assert set(app.texts(CHOSEN)) == inside[0] & inside[1]
    app.click(".view-eddy-lines [data-value=or]")
    assert set(app.texts(CHOSEN)) == inside[0] | inside[1]
    app.click(".view-eddy-lines [data-axis]")
    assert set(app.texts(CHOSEN)) == inside[1]


@pytest.mark.parametrize("view", [".view-version-map", ".view-passage-plots"])
def test_a_lasso_selects_versions(app, view):
    app.drag(f"{view} [data-lasso]", *AROUND)
    assert len(app.texts(CHOSEN)) == 5
    app.drag(f"{view} [data-lasso]", (0.01, 0.01), (0.5, 0.01), (0.5, 0.99), (0.01, 0.99))
    assert 0 < len(app.texts(CHOSEN)) < 5


def test_chosen_cells_mark_their_words(app):
    app.enter(".search input", "1:3")
    app.click(".view-term-map [data-tip^='Verse: “cloak”']")
    assert app.texts("mark.picked") == ["cloak"]
    app.click(".view-term-map text >> text=coat")
    assert sorted(app.texts("mark.picked")) == ["cloak", *["coat"] * 4]


def test_a_figure_saves_with_real_text(app):
    app.click(".view-version-map summary >> text=Export")
    figure = ElementTree.parse(app.download(".view-version-map [data-save^=svg]"))
    assert {"Map of the versions", "Verse"} <= set(figure.getroot().itertext())
    app.click(".view-version-map summary >> text=Export")
    assert app.download(".view-version-map [data-save^=png]").read_bytes().startswith(b"\x89PNG")


def test_two_versions_show_their_distance(app):
    app.click("[data-action=keep][data-value=none]")
    assert "Tick more" in app.texts(".nothing")[0]
    app.click("[data-action=hide][data-value=Plain]")
    app.click("[data-action=hide][data-value=Verse]")
    assert app.texts(".view-heat-map h3") == ["Where the two versions part"]
    assert "Distance" in app.texts(".passage .title")[0]


@pytest.mark.parametrize(("name", "versions"), [("mark", 26), ("ruth", 5), ("tao", 12)])
def test_no_label_overlaps_or_is_clipped(visit, real, name, versions):
    app = visit(real(name))
    assert_no_clashes(app)
    app.click("nav >> text=Compare")
    app.click(".versions .name")
    assert (
        app[".view-eddy-lines .course"].count()
        == app[".view-version-map circle"].count()
        == versions
    )
    assert_no_clashes(app)
