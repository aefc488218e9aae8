from dataclasses import replace

import pytest
from support import assert_no_clashes, keyed, story, told, write

from hexapla.corpus import import_corpus

PAGES = ("collection", "timeline", "similarity", "sections", "borrowing", "groups", "profile")
CHOSEN = ".selection [data-version]"


def translators(visit, corpus):
    app = visit(corpus)
    app.click("nav >> text=Translators")
    return app


@pytest.fixture
def app(visit, real):
    return translators(visit, real("mark"))


def test_the_treemap_drills_down_searches_and_selects_everywhere(app):
    app.click(".view-level-bars text >> text=German")
    app.click(".view-level-bars text >> text=1900s")
    assert app.texts(".trail button")[:3] == ["All", "German", "1900s"]
    assert app[".view-treemap .cell"].count() == 8
    app.click(".trail button")
    app.enter(".stepping input", "king james")
    assert app.texts(".outline .hit") == ["en-kjv"]
    app.click(".view-treemap .cell:not([fill-opacity])")
    app.click("nav >> text=Compare")
    assert app.texts(".view-heat-map text[font-weight=bold]") == app.texts(CHOSEN) == ["en-kjv"]


def test_the_timeline_is_brushed(app):
    app.turn_to("timeline")
    app.drag("[data-span]", (0.01, 0.9), (0.3, 0.9))
    assert sorted(app.texts(CHOSEN)) == ["en-geneva", "en-kjv", "en-tyndale"]


def test_a_cell_opens_its_pair_and_a_link_its_evidence(app):
    app.turn_to("similarity")
    app.click(".view-similarity [data-columns]", position={"x": 100, "y": 5})
    assert app.texts(".stepping b") == app.texts(CHOSEN)
    assert app.texts(".picks li b")[0] == app.texts(".passage h3")[0]
    app.turn_to("borrowing")
    app["[data-action=evidence][data-tip^='en-nheb from en-web']"].dispatch_event("click")
    marked = app.ready().texts(".passage .entry.chosen mark.rare")
    assert app.texts(CHOSEN) == ["en-nheb", "en-web"]
    assert marked[0].split()[:3] == marked[len(marked) // 2].split()[:3]


def test_a_speaker_leads_to_their_speeches(visit, real):
    app = translators(visit, real("othello"))
    app.turn_to("groups")
    assert "Spearman" in app.texts(".view-speakers .finding")[0]
    app.click(".view-groups [data-value=EMILIA]")
    assert "EMILIA" in app.texts(".passage .title")[0]


def test_missing_and_uncertain_years_show(visit, tmp_path):
    verses = story(40)
    files = {f"{name}.tsv": keyed(told(verses, seed=at)) for at, name in enumerate("abc")}
    files["metadata.csv"] = "file,year\na.tsv,c. 1700\nb.tsv,1800\n"
    corpus = import_corpus(write(tmp_path, files))
    app = translators(visit, corpus)
    app.turn_to("timeline")
    assert (app[".uncertain"].count(), app.texts(".undated .name")) == (1, ["c"])
    app.turn_to("borrowing")
    assert "Only a year can say" in app.texts(".undated")[0]
    bare = tuple(replace(one, year=None, metadata={}) for one in corpus.versions)
    app = translators(visit, replace(corpus, versions=bare))
    for page in PAGES:
        app.turn_to(page)
        shown = "Corpus, Metadata" in app.texts(".views")[0]
        assert shown == (page in ("collection", "timeline", "borrowing"))
        assert app[".views figure"].count() or page in ("timeline", "borrowing")


@pytest.mark.parametrize("count", [2, 4, 100])
def test_labels_stay_legible(visit, tmp_path, count):
    verses = story(80)
    files = {
        f"Translator {at} of {1500 + 5 * at}.tsv": keyed(
            told(verses, seed=at, freedom=0.1 + at % 5 / 20)
        )
        for at in range(count)
    }
    app = translators(visit, import_corpus(write(tmp_path, files), keep_keys=True))
    for page in PAGES:
        app.turn_to(page)
        assert_no_clashes(app)


def test_few_versions_open_on_style_and_a_dot_leads_to_its_passages(visit, sample):
    app = translators(visit, sample)
    assert app.texts(".page-menu [aria-current]") == ["Style"]
    assert "Collection" in app.texts(".more-pages button")[0]
    app.click(".view-style [data-about*=sentence_length][data-value=Verse]")
    assert app.texts(CHOSEN) == ["Verse"]
    assert app.texts(".stepping")[0].endswith("sentences")
    assert app.texts(".picks li b")[0] == app.texts(".passage h3")[0]
    app.turn_to("similarity")
    app.choose("similarity", "chrf")
    app.click(".view-similarity [data-action=pair]")
    assert "as the reference" in app.texts(".picks")[0]
    app.turn_to("sections")
    app.click(".view-pair-lines g[data-action=pair]")
    assert "in the part from" in app.texts(".picks h4")[0]


def test_a_figure_works_from_the_keyboard(visit, sample):
    app = visit(sample)
    app.click(".top nav >> text=Translators")
    app.turn_to("similarity")
    app[".view-dendrogram svg"].focus()
    app.press("ArrowDown", "ArrowDown")
    name = app[":focus"].text_content()
    app.press("Enter")
    assert any(name in chip for chip in app.texts(".selection .chip"))
    assert app[":focus"].text_content() == name


def test_the_further_views_of_style_are_brushed_and_rated(visit, real):
    app = translators(visit, real("ruth"))
    app.turn_to("profile")
    for portrait in ("vocabulary", "cards", "triage", "wheel"):
        app.click(f".view-portraits [data-value={portrait}]")
        assert_no_clashes(app)
    app.drag(".view-sediments rect[data-lasso]", (0.003, 0.5), (0.997, 0.5))
    selected = app[CHOSEN].count()
    assert selected == app[".view-wheel select[data-action=model] option"].count() > 2
    app.click(".view-portraits [data-value=triage]")
    app.click(".view-triage [data-tip='Rate it 7']")
    assert app.texts(".view-ratings .finding")[0].startswith("You have rated 1 section")
