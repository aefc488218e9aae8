import pytest
from support import SAMPLE, assert_no_clashes, write

OPEN = ".pairing [aria-current] .own"
COAT = "What use is a coat to a man who lies on the river bed?"


@pytest.fixture
def app(visit, sample):
    app = visit(sample)
    app.enter(".search input", "1:4")
    app[".entry:has-text('Story')"].hover()
    app.click(".entry:has-text('Story') [data-action=edit]")
    app[".question"].click()
    return app


def test_the_editor_opens_on_the_most_doubtful_link(visit, sample):
    app = visit(sample)
    app.click("nav >> text=Corpus")
    _, segment, name = min(
        (link.confidence, at, name)
        for name, alignment in sample.alignments.items()
        for at, link in enumerate(alignment.links)
    )
    assert app.texts(OPEN)[0].endswith(" ".join(sample.passage(segment, name).split()))


def test_a_correction_is_saved_at_once_and_undone_after_a_reload(app):
    app.press("ArrowLeft")
    assert app.texts(OPEN) == [COAT.removesuffix(" bed?")]
    app.page.reload()
    app.ready().click("nav >> text=Read")
    app.enter(".search input", "1:5")
    assert app.texts(".entry:has-text('Story') .wording")[0].startswith("bed?")
    app.click("nav >> text=Corpus")
    app.press("u")
    assert app.texts(OPEN) == [COAT]
    app.press("U")
    assert app.texts(".pairing [aria-current] .state .flag") == ["confirmed"]


def test_links_from_the_keyboard(app):
    app.press("m")
    assert app[".pairing [aria-current] .flag.shared"].count() == 1
    app.press("s")
    assert app.texts(OPEN) == [COAT]
    app.press("o")
    assert app.texts(".pairing .added .own") == [COAT]
    app.press("l", "Enter")
    assert app.texts(OPEN) == [COAT]
    app.press("x", "r")
    app[".status.done"].wait_for()
    assert app.texts(OPEN) == [COAT]


def test_text_and_segments_from_the_keyboard(app):
    app.press("t")
    app.enter("textarea:focus", "What use is a <b>coat</b>, to the drowned?")
    assert app.texts(OPEN) == ["What use is a <b>coat</b>, to the drowned?"]
    app.press("S", "Enter")
    assert app.texts(".pairing tbody th")[3:5] == ["1:4", "1:4b"]
    app.press("J", "b")
    app["select:focus"].select_option(label="note")
    app.ready().press("Escape")
    assert app.texts(OPEN) == ["No text for this passage."]


def test_the_map_leads_to_the_link(visit, real):
    app = visit(real("mark"))
    app.click("nav >> text=Corpus")
    app.click("text=Alignment map")
    assert_no_clashes(app)
    app.click(".view-alignment [data-columns]", position={"x": 1, "y": 5})
    assert app.texts(".pairing .open")[0].startswith("Mark 1:")


def test_versions_are_added_replaced_and_removed(app, tmp_path):
    app.press("c")
    app.click("text=Files")
    story = (SAMPLE / "story.txt").read_text("utf-8")
    write(tmp_path, {"new.txt": "Listen. " + story, "more.txt": story.replace("coat", "cape")})
    for link, file in (
        (".file:has-text('Story') >> text=Replace", "new"),
        ("text=Add versions", "more"),
    ):
        app[link].click()
        app[".drop"].wait_for()
        app.ready()["input[multiple]"].set_input_files(tmp_path / f"{file}.txt")
        app["[data-action=align]"].click()
        app[f".files >> text={file}.txt"].wait_for()
    app.ready().click(".file:has-text('Verse') >> text=Remove")
    app.click(".file:has-text('Plain') >> text=Make it the base")
    app.click("[data-action=accept]")
    assert app[".status.done"].text_content() == "Every correction was kept."
    assert app.texts(".file h3") == ["Plain", "Literal", "Original", "more", "Stage", "Story"]
    app.click("[data-value=editor]")
    app.click(".picking >> text=Story")
    app.enter(".search input", "1:4")
    assert app.texts(".pairing [aria-current] :is(.own, .flag)") == [COAT, "confirmed"]


def test_metadata_and_word_lists_reach_the_measures(app):
    app.click("[data-value=metadata]")
    app.enter("[aria-label='label of story']", "Tale")
    app.enter("[aria-label='New column']", "Press")
    app.enter("[aria-label='Press of story']", "Own")
    app.click("text=Spelling and stop words")
    app.enter("[data-action=merge-spellings] input", "coat cloak")
    app.click("[data-action=spelling]")
    app.enter("[data-action=stop] input", "Ferryman")
    assert app["[data-action=unstop][data-value=ferryman]"].count() == 1
    app.click("nav >> text=Compare")
    app.enter(".search input", "1:3")
    assert {"coat", "cloak", "Tale"} & set(app.texts(".view-term-map text")) == {"coat", "Tale"}
    assert app.texts("select[name=Press] option") == ["any", "Own"]


def test_two_tabs_lose_nothing(visit, sample):
    one, other = visit(sample), visit(sample)
    for app, place in ((one, "1:2"), (other, "2:2")):
        app.click("nav >> text=Corpus")
        app.click(".picking >> text=Plain")
        app.enter(".search input", place)
        app[".question"].click()
        app.press("t")
    one.enter("textarea:focus", "Mended in one tab.")
    other.enter("textarea:focus", "Mended in the other.")
    third = visit(sample)
    third.enter(".search input", "mended in")
    assert third.texts(".listed b") == ["1:2", "2:2"]
