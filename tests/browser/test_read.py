from support import keyed, read_table, story, told, write

from hexapla.corpus import import_corpus

TITLE = ".passage h3"
NAMES = ".passage .entry .name"


def test_it_opens_on_the_most_disputed_passage(visit, sample):
    app = visit(sample)
    ranked = app.texts(".listed b")
    assert app.texts(TITLE) == ranked[:1]
    app.press("n")
    assert app.texts(TITLE) == ranked[1:2]
    app.click(".segment >> nth=3")
    assert app.texts(TITLE) == ["1:4"]
    app.press("j", "j", "k")
    assert app.texts(TITLE) == ["1:5"]
    app.click("[data-action=undo]")
    assert app.texts(TITLE) == ["1:6"]
    app.click("[data-columns]", position={"x": 3, "y": 20})
    assert app.texts(TITLE) == ["1:1"]


def test_differences_and_order(visit, sample):
    app = visit(sample)
    app.enter(".search input", "2:2")
    app.choose("reference", "Plain")
    assert app.texts(".entry:has-text('Story') mark.own") == []
    assert app.texts(".entry:has-text('Stage') mark.own") == ["Don't"]
    app.choose("order", "eddy")
    assert app.texts(NAMES)[:2] == ["Original", "Verse"]
    app.choose("reference", "")
    assert app.texts(".entry mark.own") == []


def test_search(visit, sample):
    app = visit(sample)
    app.enter(".search input", "LANTERN")
    assert app.texts(".listed b") == ["1:6", "2:2"]
    app.click(".listed button")
    assert app.texts(".passage mark.hit") == ["lantern"] * 5


def test_filters_recompute_and_reach_the_tables(visit, sample):
    app = visit(sample)
    app.click("text=Filter passages")
    app.choose("speaker", "Fährmann")
    app.choose("section", "2")
    assert sorted(app.texts(".listed b")) == ["2:2", "2:4", "2:6"]
    before = app.texts(".listed .figure")
    app.click(".versions >> text=Verse")
    assert app.texts(".listed .figure") == before
    app.click("text=Filter versions")
    app["select[name=Form]"].select_option(label="prose")
    assert app.ready().texts(".listed .figure") != before
    app.click("text=Tables")
    rows = read_table(app.download(".tables [data-value='viv.csv']"))
    assert [(row["segment"], row["versions"]) for row in rows] == [
        (f"2:{n}", "4") for n in (2, 4, 6)
    ]
    app.enter("[data-group=words] input", "900")
    assert "No passage passes" in app.texts("main")[0]


def test_a_long_text_comes_as_it_is_scrolled(visit, tmp_path):
    tale = story(400)
    files = {f"v{seed}.tsv": keyed(told(tale, seed=seed)) for seed in range(3)}
    app = visit(import_corpus(write(tmp_path, files)))
    app.enter(".search input", "Tale 1:1")
    app.click("text=Parallel columns")
    assert app["tbody tr[data-anchor]"].count() < 100
    assert app.texts("tr[aria-current] .wording") == [told(tale, seed=at)[0] for at in range(3)]
    last = int(app["tr[data-anchor]"].last.get_attribute("data-anchor"))
    app[".columns .scroller"].evaluate("pane => pane.scrollTop = pane.scrollHeight")
    app[f"tr[data-anchor='{last + 5}']"].wait_for()
    assert 0 < app[f"tr[data-anchor='{last}']"].bounding_box()["y"] < 720


def test_two_visitors_do_not_share_a_selection(visit, sample):
    one, other = visit(sample), visit(sample)
    one.click(".versions >> text=Verse")
    one.click(".segment >> nth=0")
    other.click(".segment >> nth=5")
    one.press("j")
    assert one.texts(".selection .chip") == ["1:2", "Verse"]
    assert other.texts(".selection .chip") == ["1:6"]


def test_markup_in_a_text_or_a_name_stays_text(visit, tmp_path):
    name, script = "<script>alert(1)<script>&amp;", "</script><script>alert(2)</script> {{ 7 * 7 }}"
    image = '"><img src=x onerror=alert(3)>'
    table = f"line\tspeaker\t{script}\tb\n1\t{image}\tone {image}\tone boat\n2\tx\ttwo\ttwo boats\n"
    files = {
        f"{name}.tsv": f"1\tone {script}\n2\ttwo *boats*\n",
        "t.tsv": table,
        "metadata.csv": f"file,language,<b>field\nt.tsv,en,<i>\n{name}.tsv,en,<u>\n",
    }
    app = visit(import_corpus(write(tmp_path, files), title=script, keep_keys=True))
    app.click(".segment")
    for step in (f".versions >> text={name}", "text=Parallel columns", "nav >> text=Compare"):
        app.click(step)
        assert f"one {script}" in app.texts(".wording")
        assert app[".project :is(script, img, u)"].count() == 0
    assert name in app.texts(".versions .name")
    assert app.page.title().startswith(script)


def test_hebrew_runs_right_to_left(visit, real):
    app = visit(real("ruth"))
    direction = "element => getComputedStyle(element).direction"
    assert app[".running"].evaluate(direction) == "rtl"
    assert app[".source .wording"].evaluate(direction) == "rtl"
    assert app[".entry .wording"].last.evaluate(direction) == "ltr"


def test_twins_are_pointed_out_on_the_first_screen(visit, real):
    assert "are one text" in visit(real("tao")).texts(".banner")[0]
