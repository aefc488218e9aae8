import http.client
import random
from urllib.parse import urlsplit

from support import SAMPLE, story, told, write, zipped

from hexapla.corpus import load


def opened(app):
    app.page.wait_for_url("**/?project=*")
    return app.ready().texts("h1")


def aligned(app):
    app["[data-action=align]"].click()
    return opened(app)


def test_the_sample_opens(visit):
    app = visit()
    app["text=The Ferry"].click()
    assert opened(app) == ["The Ferry"]


def test_from_a_folder_to_reading_and_back(visit):
    app = visit()
    app["input[webkitdirectory]"].set_input_files(SAMPLE)
    assert aligned(app) == ["Sample"]
    assert len(app.texts(".passage .entry")) == 6
    app[".wordmark"].click()
    app.ready().click(".projects li >> text=Rename")
    app.enter(".projects input", "<Ferry>")
    assert load(app.download(".projects li >> text=Download")).title == "<Ferry>"
    app[".projects >> text=<Ferry>"].click()
    assert opened(app) == ["<Ferry>"]


def test_from_dropping_a_play_to_reading_it(visit, testdata):
    app = visit()
    paths = [str(testdata.resolve() / "corpora" / "othello")]
    session = app.page.context.new_cdp_session(app.page)
    for kind in ("dragEnter", "dragOver", "drop"):
        data = {"items": [], "files": paths, "dragOperationsMask": 1}
        session.send("Input.dispatchDragEvent", {"type": kind, "x": 400, "y": 350, "data": data})
    wieland = app[".file:has-text('wieland.txt')"]
    assert wieland.locator("select").nth(1).input_value() == "cp1252"
    assert "Stille, sage mir nichts mehr" in wieland.text_content()
    assert aligned(app) == ["Othello"]
    app.enter(".search input", "I.ii.16")
    assert app.texts(".passage .wording")[0].startswith("Nay, but he prated")


def test_a_file_of_30_mb_arrives_whole(visit, tmp_path):
    parts = {
        "text.txt": "The river runs. The boat is old.",
        ".padding": random.randbytes(30 * 10**6),
    }
    app = visit()
    app["input[multiple]"].set_input_files(write(tmp_path, {"a.zip": zipped(parts)}) / "a.zip")
    assert app[".file .wording"].first.text_content() == parts["text.txt"]


def test_each_guess_can_be_corrected(visit, tmp_path):
    files = {
        "a.txt": "Der Fährmann schläft.\n\nDas Boot ist alt.".encode("cp1252"),
        "b.txt": "Typed in a hurry.\n\nThe ferryman sleeps.\n\nThe boat is old.",
        "c.txt": "",
    }
    app = visit()
    app["input[webkitdirectory]"].set_input_files(write(tmp_path / "in", files))
    assert "c.txt: the file is empty" in app[".unread"].text_content()
    app[".file:has-text('a.txt') select"].nth(1).select_option("cp1251")
    app["text=Der Fдhrmann"].wait_for()
    app[".file:has-text('a.txt') select"].nth(1).select_option("cp1252")
    app["text=Der Fährmann"].wait_for()
    app["[aria-label='Translator of b']"].fill("Anon")
    app.page.keyboard.press("Tab")
    app.page.keyboard.type("c. 1800")
    app.press("Enter")
    app.click(".file:has-text('b.txt') >> text=Check the roles")
    app[".block-role select"].first.select_option(label="front matter")
    app.ready().click("text=Or paste")
    app[".paste input"].fill("Pasted 1950")
    app[".paste textarea"].fill("The boatman is asleep.\n\nHis boat is old.")
    app.click(".paste button")
    app["h3:has-text('Pasted 1950')"].wait_for()
    app[".deciding select"].first.select_option("b")
    app.ready()[".deciding select"].last.select_option("paragraph")
    aligned(app.ready())
    app[".wordmark"].click()
    corpus = load(app.ready().download(".projects li >> text=Download"))
    assert (corpus.base_id, corpus.unit, corpus.base.year) == ("b", "paragraph", 1800)
    assert corpus.base.metadata["translator"] == "Anon"
    assert list(corpus.passages("Pasted 1950")) == ["The boatman is asleep.", "His boat is old."]


def test_aligning_can_be_cancelled(visit, tmp_path):
    files = {f"v{seed}.txt": " ".join(told(story(2000), seed=seed)) for seed in range(3)}
    app = visit()
    before = app.texts(".projects a")
    app["input[webkitdirectory]"].set_input_files(write(tmp_path, files))
    app.click("[data-action=align]")
    app[".status:has-text('Aligning')"].wait_for()
    app.click("text=Cancel")
    assert app.texts(".status") == []
    assert visit().texts(".projects a") == before


def test_a_project_opens_by_its_path(visit, sample_project):
    app = visit()
    app.enter("[data-action=path] input", str(sample_project.with_name("gone.hexapla")))
    assert "there is no such file" in app.texts(".status")[0]
    app["[data-action=path] input"].fill(str(sample_project))
    app["[data-action=path] button"].click()
    assert opened(app) == ["Sample"]


def test_a_request_under_another_name_is_shown_no_project(server):
    connection = http.client.HTTPConnection("127.0.0.1", urlsplit(server[0]).port)
    connection.request("GET", "/", headers={"Host": "elsewhere.invalid"})
    page = connection.getresponse().read().decode()
    assert "does not answer to this name" in page
    assert "Open a project" not in page
