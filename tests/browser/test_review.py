from dataclasses import replace

from books import ORIGINAL, TALE, TRANSLATION, chapters, laid, other_matter
from support import ROOT, told, write

from hexapla.corpus.model import Block, Notice, Role

CONTRAST = (ROOT / "tests/browser/contrast.js").read_text("utf-8")
PREFACE = other_matter(30)


def reviewing(visit, corpus):
    app = visit(corpus)
    app.click("nav >> text=Corpus")
    app.click("[data-value=files]")
    return app


def test_a_preface_is_pointed_out_and_set_aside_after_a_yes(visit):
    app = visit(laid(chapters(ORIGINAL[:40]), b=PREFACE + TRANSLATION[:40]))
    app.click(".banner >> text=Review the files")
    assert app.texts(".file header .flag") == ["aligned in part", "base"]
    assert not app.page.evaluate(CONTRAST)
    app.click(".file-bar .unmatched")
    assert app.texts(".leaf[aria-current] .wording") == PREFACE[:1]
    assert not app.page.evaluate(CONTRAST)
    app.press("Escape")
    app.click("text=Set it aside")
    assert "30 blocks" in app.texts(".preview p")[0]
    app.press("Escape")
    assert app.texts(".file header .flag") == ["aligned in part", "base"]
    app.click("text=Set it aside")
    app.press("Enter")
    app[".status.done"].wait_for()
    assert app.texts(".file header .flag") == ["base", "aligned"]
    assert app.texts(".particulars .wording")[2].startswith(TRANSLATION[0][:20])
    app.page.reload()
    app.ready().press("u")
    assert app.texts(".file header .flag") == ["aligned in part", "base"]


def test_sections_and_speakers_are_mended_in_the_file(visit):
    names = ["Anna", "Otto", "Ann", "Otto", "Ann"]
    speeches = [(Block(name, Role.SPEAKER), ORIGINAL[at]) for at, name in enumerate(names)]
    text = ["Scene I", *speeches[0], *speeches[1], "Scene II", *sum(speeches[2:], ())]
    app = reviewing(visit, laid(text, b=TRANSLATION[:5]))
    app.click("[aria-label='Change the divisions of base']")
    app.choose("roles-reach", "after")
    app["[aria-label=Role] select"].first.select_option("heading")
    assert app.ready().texts(".preview dd") == ["Scene I", "Scene II"]
    app.press("Enter")
    app[".sectioning [name=following]"].check()
    app.enter(".sectioning [name=text]", "4")
    app.press("Enter")
    assert app.texts(".leaves aside li") == ["4 Scene I", "5 Scene II"]
    app.click(".leaf >> nth=-1")
    app.press("ArrowRight", "ArrowRight")
    app.enter(".sectioning [name=text]", "Coda")
    assert app.texts(".leaf .wording")[-4:-1] == [ORIGINAL[4].split()[0], "§ Coda", "Ann"]
    app[".merging [name=about]"].select_option(label="Ann (3)")
    app[".merging [name=text]"].select_option("Anna")
    app.click(".merging button")
    app.press("Enter")
    assert app.texts(".merging [name=text] option") == ["Anna (4)", "Otto (2)"]


def test_the_page_asks_about_a_guessed_base(visit):
    guess = Notice("base", "base", "It was a guess.")
    app = reviewing(visit, replace(laid(ORIGINAL[:20], b=TRANSLATION[:20]), notices=(guess,)))
    app.click("text=Yes, keep it")
    assert not app.texts(".asking-base")
    app.press("u")
    app.click(".asking-base >> text=No, b")
    app.press("Enter")
    app[".status.done"].wait_for()
    assert (app.texts(".file h3"), app.texts(".asking-base")) == (["b", "base"], [])


def test_an_import_with_a_stranger_leads_to_the_review_and_on_to_reading(visit, tmp_path):
    texts = {"a": told(TALE, tongue=1, seed=2), "b": TRANSLATION, "c": other_matter(100)}
    write(tmp_path, {f"{name}.txt": "\n\n".join(text) for name, text in texts.items()})
    app = visit()
    app["input[webkitdirectory]"].set_input_files(tmp_path)
    app.click(".asking-base [data-value=a]")
    app["[data-action=align]"].click()
    app[".upshot"].wait_for()
    assert app.ready().texts(".file header .flag") == ["not aligned", "base", "aligned"]
    app.enter(".search input", "7")
    assert TRANSLATION[6] in app.texts(".passage .wording")
