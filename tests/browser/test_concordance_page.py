"""The Concordance page in a browser."""

import docx
import pytest

BOX = ".page-header input[name=value]"
OPEN = ".kwic [aria-current]"


@pytest.fixture
def app(visit, sample):
    app = visit(sample)
    app.click(".top nav >> text=Words")
    app.turn_to("concordance")
    return app


def test_hits_are_narrowed_walked_corrected_and_saved(app, sample):
    app.enter(BOX, "Fährmann, Mantel")
    assert app.texts(".kwic b") == ["Fährmann", "Mantel", "Mantel"]
    app["select[name=version]"].select_option("Verse")
    app["select[name=relation]"].select_option("has")
    app.enter("input[name=word]", "cloak")
    assert app.texts(".kwic th") == ["1:3", "1:4"]
    app[BOX].focus()
    app.press("ArrowDown", "ArrowDown", "p")
    hit = app[OPEN].evaluate("one => ({...one.dataset, focused: one === document.activeElement})")
    passage = sample.passage(int(hit["segment"]), hit["of"])
    assert passage[int(hit["start"]) : int(hit["end"])] == "Mantel" and hit["focused"]
    assert app.texts(".selection .open") == ["1:3"]
    app.choose("correct-rendering", "Verse")
    app.click(".relinking button:text-is('besides')")
    assert "besides" in app.texts(f"{OPEN} [data-of=Verse] .chosen-word.strong")[0]
    app.page.reload()
    app.ready().click(".view-concordance summary >> text=Export")
    file = app.download(".view-concordance [data-value$=docx]")
    with file.open("rb") as content:
        assert [row.cells[0].text for row in docx.Document(content).tables[0].rows[1:]] == [
            *("1:3", "1:4")
        ]


def test_a_bad_query_is_explained_and_a_phrase_leads_to_its_places(app):
    app.enter(BOX, "(<b>river")
    assert "“(<b>river” has a bracket without its partner" in app.texts(".excuse")[0]
    app.enter(BOX, "river")
    app.click("[data-value=phrases]")
    app.click(".view-phrases [data-action=show-hits]")
    assert {one.lower() for one in app.texts(".kwic b")} == {"the river"}
