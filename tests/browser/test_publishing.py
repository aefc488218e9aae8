import io
from dataclasses import replace

import pytest
from driving import Visitor
from PIL import Image, ImageChops, ImageStat
from python_calamine import CalamineWorkbook
from support import hexapla, read_table

from hexapla.corpus import save
from hexapla.corpus.model import Annotation

TRAP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def app(visit, sample):
    return visit(sample)


def reloaded(app):
    app.page.reload()
    return app.ready()


def test_a_note_is_written_found_changed_and_deleted(app):
    app.enter(".search input", "1:3")
    app["body"].click(position={"x": 2, "y": 2})
    app.press("a")
    app.page.keyboard.type(TRAP)
    app["[name=version]"].select_option("Verse")
    app.enter("[name=tags]", "dress, free")
    assert reloaded(app).texts(".annotation") == [f"Verse dress free {TRAP} edit"]
    app.click(".annotation [data-action=tag]")
    assert "1 of 12" in app.texts("[data-key=passages] summary")[0]
    app.click("[data-key=notes] summary")
    app.enter("[data-action=find-notes]", "zebra")
    assert app["[data-key=notes] li button"].count() == 0
    app.enter("[data-action=find-notes]", "ONERROR")
    app.click("[data-key=notes] li button")
    app.click(".annotation [data-action=draft]")
    app.enter("[name=word]", "cloak")
    assert app.texts(".annotation q") == ["cloak"]
    app.click(".annotation [data-action=draft]")
    app.click("[data-action=drop-note]")
    assert reloaded(app)[".annotation"].count() == 0


def test_reload_back_and_a_saved_view_restore_the_state(app):
    app.click("[data-action=hide][data-value=Plain]")
    app.click("nav >> text=Patterns")
    app.turn_to("angular")
    app[".bar"].first.dispatch_event("click")
    shown = app.ready().texts(".project")
    assert reloaded(app).texts(".project") == shown
    assert app[".picks li"].count() > 0
    app.click("[data-key=saved] summary")
    app.enter("[data-action=save-view] input", "1.10")
    app.click("nav >> text=Read")
    app.page.go_back()
    app[".view-angular-histograms"].wait_for()
    app.page.goto(app.page.url.partition("&")[0])
    assert app.ready()[".view-angular-histograms"].count() == 0
    app.click("[data-key=saved] summary")
    app.click("[data-action=open-view] >> text=1.10")
    assert app.texts(".picks")[0] in shown[0]
    assert not app["[data-action=hide][data-value=Plain]"].is_checked()


@pytest.mark.parametrize(
    "state", ['{"display":{"work', '{"display":{"workspace":"zoo"}}', '{"settings":{"spread":[]}}']
)
def test_a_damaged_address_opens_the_start_and_says_so(app, state):
    app.page.goto(f"{app.page.url}&state={state}")
    assert "does not fit" in app.ready().texts(".status")[0]
    assert app[".passage h3"].count() == 1


def test_the_app_and_the_command_line_give_the_same_table(app, sample_project, tmp_path):
    app.click("[data-key=terms] summary")
    app.choose("method", "ngrams")
    for name in ("Plain", "Verse", "story"):
        app.click(f".versions .name[data-value={name}]")
    app.click("summary >> text=Tables")
    app.choose("scope", "selection")
    ours = read_table(app.download(".tables [data-value='eddy.csv']"))
    only = [part for name in ("Plain", "Verse", "story") for part in ("--only", name)]
    hexapla("export", sample_project, "eddy", "--method", "ngrams", *only, "-o", tmp_path / "a.csv")
    assert ours == read_table(tmp_path / "a.csv")
    assert len(ours) == 3 * 12
    app.click("summary >> text=Tables")
    book = CalamineWorkbook.from_filelike(
        io.BytesIO(app.download("[data-value='tables.xlsx']").read_bytes())
    )
    assert {"parallel", "eddy", "groups", "notes", "Methods"} <= set(book.sheet_names)
    assert "word-links" not in book.sheet_names


def assert_saved_as_shown(app, view, folder):
    view.locator("summary >> text=Export").click()
    with app.page.expect_download() as coming:
        view.locator("[data-save='svg colour']").click()
    coming.value.save_as(folder / "figure.svg")
    app.page.mouse.move(0, 0)
    app.page.add_style_tag(content=".control { display: none; }")
    shown = Image.open(io.BytesIO(view.locator("figure svg").first.screenshot())).convert("L")
    alone = app.page.context.new_page()
    alone.set_viewport_size({"width": 1280, "height": 1400})
    alone.goto((folder / "figure.svg").as_uri())
    corner = alone.evaluate("(({ e, f }) => [e, f])(document.querySelector('svg > g').getCTM())")
    saved = Image.open(io.BytesIO(alone.screenshot())).convert("L")
    saved = saved.crop((*corner, corner[0] + shown.width, corner[1] + shown.height))
    alone.close()
    small = [one.reduce(6) for one in (shown, saved)]
    ink = 255 - ImageStat.Stat(small[0]).mean[0]
    assert ImageStat.Stat(ImageChops.difference(*small)).mean[0] < 0.35 * ink, view.get_attribute(
        "data-title"
    )


@pytest.mark.parametrize("workspace", ["Read", "Compare", "Words", "Patterns", "Translators"])
def test_each_view_saves_its_figure_as_shown_and_its_data(visit, sample, tmp_path, workspace):
    versions = tuple(replace(one, year=1800 + 30 * at) for at, one in enumerate(sample.versions))
    app = visit(replace(sample, versions=versions))
    app.page.set_viewport_size({"width": 1280, "height": 1400})
    app.click(f"nav >> text={workspace}")
    for page in app.pages() or [None]:
        if page:
            app.turn_to(page)
        for fold in app[".unsuited-view > summary"].all():
            fold.click()
        for view in app.ready()[".view:not(:has(.excuse))"].all():
            if view.locator("[data-save]").count():
                assert_saved_as_shown(app, view, tmp_path)
            view.locator("summary >> text=Export").click()
            with app.page.expect_download() as coming:
                view.locator("[data-value$='.csv']").click()
            assert "," in coming.value.path().read_text("utf-8").partition("\n")[0]


def test_a_picture_has_300_dots_an_inch(app):
    app.click(".view-overview summary >> text=Export")
    picture = Image.open(app.download(".view-overview [data-save='png grey']"))
    width = float(app[".view-overview svg"].get_attribute("width"))
    assert picture.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert width * 300 / 96 < picture.width < 1.1 * width * 300 / 96


def test_the_report_stands_alone(browser, real, tmp_path):
    save(
        replace(real("ruth"), title=TRAP, notes=(Annotation("Ruth 1:16", text=TRAP),)),
        tmp_path / "a.hexapla",
    )
    assert not hexapla("report", "a.hexapla", "-o", "a.html", cwd=tmp_path).returncode
    with browser.new_context(offline=True) as context:
        page, asked = Visitor(context.new_page()), []
        page.page.on("request", lambda request: asked.append(request.url))
        page.page.on("pageerror", asked.append)
        page.page.goto((tmp_path / "a.html").as_uri())
        findings = page.texts("#findings + ul")[0]
        assert "en-jps seems to draw on en-kjv" in findings
        assert page["figure svg"].count() >= 6
        page["#search"].fill("ערפה")
        page["#count:has-text('2 found')"].wait_for()
        assert page.texts("article:not([hidden]) h3") == ["Ruth 1:4", "Ruth 1:14"]
    assert [url for url in asked if not url.startswith("data:")] == [(tmp_path / "a.html").as_uri()]
