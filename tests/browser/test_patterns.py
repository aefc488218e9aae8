import pytest
from support import assert_no_clashes, read_table

PAGES = ("phc", "angular", "markov", "associations")


def picked(app):
    return int("".join(app.texts(".stepping b") or "0").split()[0].replace(",", ""))


def load(app, text):
    file = {"name": "own.csv", "mimeType": "text/csv", "buffer": text.encode()}
    app["[data-upload]"].set_input_files(file)
    app["option[value=own]"].wait_for(state="attached")
    app.ready()


@pytest.fixture
def app(visit, real):
    app = visit(real("mark"))
    app.click("nav >> text=Patterns")
    return app


def test_every_kind_of_mark_leads_to_its_passages(app):
    marks = {
        "phc": [".curve", "ellipse", ".view-phc [data-action=row]", ".view-curve-maps circle"],
        "angular": [".bar"],
        "markov": ["[data-action=class]", ".view-probabilities circle"],
        "associations": [
            ".view-associations .bar",
            ".view-ranks path",
            ".view-rules [data-action=bar] >> nth=1",
        ],
    }
    for page, selectors in marks.items():
        app.turn_to(page)
        for selector in selectors:
            app.click(".selection [data-action=clear]")
            app[selector].first.dispatch_event("click")
            app.ready()
            (row,), (passage,) = app.texts(".picks [aria-current=true]"), app.texts(".passage h3")
            assert passage in row
            assert app.texts(".passage .entry.chosen .name")[0] in row


def test_curves_are_traced_drilled_and_removed(app):
    app.click(".view-phc summary >> text=Export")
    rows = read_table(app.download(".view-phc [data-action=download]"))
    curves, ellipses = app[".curve"].count(), app["ellipse"].count()
    assert curves == len({row["cluster"] for row in rows} - {""})
    app[".curve"].last.dispatch_event("click")
    assert picked(app.ready()) == sum(row["cluster"] == "1" for row in rows)
    assert app[".view-picked-words [data-term]"].count() > 10
    app.click("[data-action=remove-curves]")
    assert app[".curve"].count() == curves - 1
    app.click("[data-action=level][data-value='[0, 1]']")
    assert app["ellipse"].count() > ellipses
    app.enter("input[data-about*='\"k\"']", "9999")
    assert "Set k from 1 to 416" in app.texts(".view-phc .excuse")[0]


def test_axes_are_typed_picked_bounded_and_moved(app):
    app.enter("[data-action=add-axis] input", "ship + boat")
    app.set("picker", "LSA")
    app.click(".topics button")
    names = app.texts("[data-movable]")
    assert names[-2] == "ship + boat"
    assert names[-1].startswith("LSA 1")
    app.drag("[data-movable] >> nth=4", (0.5, 0.5), (-8, 0.5))
    assert app.texts("[data-movable]")[0] == "ship + boat"
    app.drag("[data-brush=bound]", (0.5, 0.01), (0.5, 0.9))
    assert 26 < int(app.texts(".view-phc .hint")[0].split()[0]) <= 26 * 6


def test_brushes_on_an_own_table(visit, sample):
    app = visit(sample)
    app.click("nav >> text=Patterns")
    load(app, "a,b\n" + "".join(f"{a},{b}\n" for a in range(4) for b in range(4)))
    app.turn_to("angular")
    app.drag("[data-brush=bin-brush]", (0.5, 0.01), (0.5, 0.45))
    assert picked(app) == 8
    app.drag("[data-brush=angle-brush]", (0.5, 0.02), (0.5, 0.45))
    assert picked(app) == 1
    app.click("[data-action=combine-bins][data-value=or]")
    assert picked(app) == 13
    app.click("[data-action=rescale]")
    app.turn_to("markov")
    assert app[".view-probabilities circle"].count() == 13


@pytest.mark.parametrize("rows", ["1,2,3", "1,5,\n2,5,\n,5,7\n4,5,8\n5,5,\n6,5,1"])
def test_a_single_row_constant_axes_and_gaps(visit, sample, rows):
    app = visit(sample)
    app.click("nav >> text=Patterns")
    load(app, f"<img src=x onerror=alert(1)>,b,c\n{rows}\n")
    app.enter("input[data-about*='\"k\"']", "1")
    for page in PAGES:
        app.turn_to(page)
        assert app[".views figure"].count() > 0
        assert "nan" not in app[".views"].inner_html().lower()
        assert_no_clashes(app)


@pytest.mark.parametrize("subject", ["measures", "documents", "terms", "passages", "versions"])
def test_no_label_clashes(app, subject):
    app.set("subject", subject)
    for page in PAGES:
        app.turn_to(page)
        assert_no_clashes(app)
