import re
from collections import Counter

import pytest
from support import assert_no_clashes, read_table, write

from hexapla.corpus import import_corpus

PAGES = ("renderings", "concordance", "tree", "spread", "frequencies", "clouds", "radcloud")
POINT_OF = """([passage, word]) => {
  const walker = document.createTreeWalker(passage, NodeFilter.SHOW_TEXT);
  while (walker.nextNode() && !walker.currentNode.data.includes(word));
  const range = new Range(), start = walker.currentNode.data.indexOf(word);
  range.setStart(walker.currentNode, start);
  range.setEnd(walker.currentNode, start + word.length);
  const box = range.getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}"""


def point_of(app, selector, word):
    return app.page.evaluate(POINT_OF, [app[selector].first.element_handle(), word])


@pytest.fixture
def app(visit, sample):
    app = visit(sample)
    app.click("nav >> text=Words")
    return app


def test_a_click_on_a_word_shows_its_renderings(visit, real):
    app = visit(real("mark"))
    app.enter(".search input", "4:36")
    app.page.mouse.click(*point_of(app, ".segment[aria-current=true]", "πλοίῳ"))
    app[".view-occurrences"].wait_for()
    assert {"ship", "boat"} <= set(app.texts(".occurrences tr.open td"))
    assert {"ship", "boat"} <= set(app.texts(".passage mark"))
    assert app[".occurrences td.unsure"].count() == app[".occurrences td:has-text('?')"].count() > 0


def test_pointing_lights_the_counterparts(visit, real):
    app = visit(real("ruth"))
    app.enter(".search input", "2:4")
    app.click("text=Parallel columns")
    segment = real("ruth").segment_numbers["Ruth 2:4"]
    app.page.mouse.move(*point_of(app, f"[data-passage='{segment}'][data-of=en-kjv]", "Boaz"))
    app.page.wait_for_function("CSS.highlights.get('counterpart')?.size > 4")
    lit = app.page.evaluate("[...CSS.highlights.get('counterpart')].map(String)")
    assert lit.count("Boaz") > 3 and len(set(lit)) == 2
    assert any(re.sub("[^א-ת]", "", word) == "בעז" for word in lit)


def test_a_corrected_link_stays_for_the_next_visitor(visit, sample):
    def first_cell():
        app = visit(sample)
        app.click("nav >> text=Words")
        app.enter(".page-header input[name=value]", "Fährmann")
        app.click(".occurrences td button")
        return app

    app = first_cell()
    word = app.texts(".relinking .wording [aria-pressed=false]")[-1]
    app.click(".relinking .wording [aria-pressed=false] >> nth=-1")
    assert first_cell().texts(".occurrences td.chosen")[0].endswith(f"{word} ✓")


def test_zero_here_gives_what_a_plain_count_says(app, sample):
    counts = {
        name: Counter(
            word
            for at in range(len(sample.segments))
            for word in re.findall(r"\w+(?:['’]\w+)*", sample.passage(at, name).lower())
        )
        for name in ("Plain", "Verse")
    }

    def listed():
        while app[".view-term-counts .more"].count():
            app.click(".view-term-counts .more")
        return {word.lower() for word in app.texts(".term-table th[scope=row]")}

    app.turn_to("frequencies")
    app.click("text=All, as lines")
    app.click("[data-about*=stop_words]")
    terms = listed()
    assert terms >= set(counts["Plain"] + counts["Verse"])
    app.click("[data-action=zero-here][data-value=Plain]")
    assert listed() == terms - set(counts["Plain"])
    assert "none of them" in app.texts(".panes-of-terms article:has([data-version=Plain])")[0]
    pane = ".panes-of-terms article:has([data-version=Verse])"
    own = set(counts["Verse"]) - set(counts["Plain"])
    assert f"{len(own)} of them" in app.texts(pane)[0]
    assert set() < {word.lower() for word in app.texts(f"{pane} mark")} <= own
    app.click("[data-action=zero-here][data-value=Verse]")
    assert listed() == terms - set(counts["Plain"]) - set(counts["Verse"])
    app.click(".view-term-lines [data-value=or]")
    assert listed() == terms - (set(counts["Plain"]) & set(counts["Verse"]))


def test_axes_are_dragged_and_hidden_and_the_table_follows(app):
    app.turn_to("frequencies")
    app.click("text=All, as lines")
    names = app.texts("[data-movable]")
    app.drag("[data-movable]", (0.5, 0.5), (40, 0.5))
    assert app.texts("[data-movable]") == [*names[1:], names[0]]
    app.click("svg [data-action=hide-axis]")
    assert app.texts(".term-table thead th")[2:] == [*names[2:], names[0]]
    app.click("[data-action=sort-terms][data-value=term]")
    words = app.texts(".term-table th[scope=row]")
    assert words == sorted(words, key=str.lower)
    app.click(".term-table [data-action=term]")
    assert words[0] in app.texts(".layers [data-term] text")


def test_a_concordance_sorts_and_leads_to_the_passage(app):
    app.enter(".page-header input[name=value]", "the")
    app.turn_to("concordance")
    app.click("[data-value=right]")
    following = [text.lower().split()[1].strip(".,!?;:") for text in app.texts(".kwic .after")]
    assert following == sorted(following)
    app.click(".kwic th button >> nth=3")
    assert app.texts(".selection .open") == app.texts(".kwic th")[3:4]


def test_the_renderings_download(app):
    app.enter(".page-header input[name=value]", "Fährmann")
    app.click(".view-renderings summary >> text=Export")
    rows = read_table(app.download(".view-renderings [data-action=download]"))
    assert next(row for row in rows if row["version"] == "Literal")["rendering"] == "Ferryman"


@pytest.mark.parametrize(
    ("name", "script"),
    [("mark", "[a-z]"), ("mark", "[α-ω]"), ("ruth", "[א-ת]"), ("tao", "[一-龥]")],
)
def test_drawn_words_neither_touch_nor_leave_the_frame(visit, real, name, script):
    app = visit(real(name))
    app.click("nav >> text=Words")
    if script != "[a-z]":
        app.choose("language", real(name).base.language)
    app.turn_to("clouds")
    app.set("grouping", "version" if name == "tao" else "section")
    app.set("weighting", "tf")
    app.set("most_words", "200")
    for layout in ("spiral", "station", "stack"):
        app.set("layout", layout)
        assert sum(bool(re.search(script, one)) for one in app.texts("svg [data-term]")) > 5
        assert_no_clashes(app)
    if name != "tao":
        app.turn_to("radcloud")
        assert app["svg [data-term]"].count() > 9
        assert_no_clashes(app)


def test_no_label_clashes_on_any_page(visit, real):
    app = visit(real("mark"))
    app.click("nav >> text=Words")
    app.enter(".page-header input[name=value]", "ship, boat")
    for page in PAGES:
        app.turn_to(page)
        assert app[".views .excuse"].count() == 0
        assert_no_clashes(app)


def test_markup_stays_text(visit, tmp_path):
    trap = "<img src=x onerror=alert(1)>"
    verses = [f"The {word} sails {trap} home" for word in ("ship", "boat", "raft")]
    table = "".join(f"{one},{one} now,so {one}\n" for one in verses)
    app = visit(import_corpus(write(tmp_path, {"t.csv": f"Base,{trap},</svg>'\n{table}"})))
    app.click("nav >> text=Words")
    app.enter(".page-header input[name=value]", f"{trap}, sails")
    for page in PAGES:
        app.turn_to(page)
        assert app["img[src=x]"].count() == 0
    assert f"“{trap}”" in app.texts(".selection .chip")


def test_who_first_has_a_word(visit, tmp_path):
    table = "line\tOld 1600\tMiddle 1700\tNew 1800\n1\tThe gospel\tThe good news\tGood news of it"
    files = {"t.tsv": table, "metadata.csv": "file,language\nt.tsv,en"}
    app = visit(import_corpus(write(tmp_path, files)))
    app.click(".top nav >> text=Words")
    app.enter(".page-header form input", "good news")
    assert "is in 2 of 3 versions, and first in Middle 1700." in app.texts(".finding")[0]
    app.click(".view-renderings >> text=Export")
    uses = read_table(app.download(".view-renderings >> text=CSV"))
    assert [(row["year"], row["count"]) for row in uses] == [("1700", "1"), ("1800", "1")]
