from support import keyed, story, told, write

from hexapla.corpus import import_corpus

CHOSEN = ".selection [data-version]"
HOSTILE = ["$$x^2$$", "<img src=x onerror=alert(1)>", "@label{safe} $x", r"\[a\] & <b>b"]


def test_the_heat_map_zooms_to_one_verse_which_a_click_opens(visit, tmp_path):
    keys = [f"Tale {chapter}:{verse}" for chapter in range(1, 61) for verse in range(1, 41)]
    verses = story(len(keys))
    files = {f"v{seed}.txt": keyed(told(verses, seed=seed), keys) for seed in range(3)}
    app = visit(import_corpus(write(tmp_path, files)))
    app.click("nav >> text=Compare")
    plot = app.zoom("heat map")
    assert plot.across == [0, 2400]
    assert not [name for name in plot.names() if ":" in name]
    assert "mean of" in plot.tip(1210.5, 1.5)[2]

    plot.host.focus()
    while (ends := plot.across)[1] - ends[0] > 8:
        app.page.keyboard.press("+")
    assert "Tale 31:1" in plot.names()
    assert plot.tip(1201.5, 1.5)[:2] == ["Tale 31:2", "v1"]
    plot.click(1201.5, 1.5)
    assert app.texts(".selection .chip") == ["Tale 31:2", "v1"]
    assert plot.across == ends
    assert plot.ask("layer('outlines').data.left") == [1201, 0]

    plot.select("box", (1198.5, 0.5), (1200.5, 1.5))
    assert app.texts(CHOSEN) == ["v0", "v1"]
    assert plot.ask("layer('outlines').data.left") == [1198, 1199, 1200, 0, 0]
    app.click(".view-heat-map [data-action=zoom]")
    assert app[".view-heat-map svg"].count() == 1
    assert app.page.evaluate("Bokeh.documents.length") == 1


def test_a_loop_selects_and_a_selection_elsewhere_keeps_the_zoom(visit, sample):
    app = visit(sample)
    app.click("nav >> text=Compare")
    plot = app.zoom("version map")
    points = plot.ask("layer('points').data")
    at = points["version"].index("Verse")
    x, y, reach = points["x"][at], points["y"][at], (plot.across[1] - plot.across[0]) / 40
    plot.select("loop", (x - reach, y - reach), (x + reach, y - reach), (x, y + reach))
    assert app.texts(CHOSEN) == ["Verse"]
    assert app.texts(".view-heat-map text[data-version][font-weight=bold]") == ["Verse"]

    whole, identity = plot.across, plot.ask("plot.id")
    plot.host.locator("[title='Zoom in']").click()
    zoomed = plot.across
    assert whole[0] < zoomed[0] < zoomed[1] < whole[1]
    app.click(".view-heat-map text[data-version=Plain]")
    chosen = plot.ask("layer('points').selected.indices")
    assert {points["version"][at] for at in chosen} == {"Verse", "Plain"}
    assert (plot.across, plot.ask("plot.id")) == (zoomed, identity)

    app.click("nav >> text=Dashboard")
    app.page.wait_for_selector(".board.laid-out")
    app.click("text=Clear")
    plot = app.zoom("passage plots")
    points = plot.ask("layer('points').data")
    at = points["version"].index("Verse")
    plot.click(points["x"][at], points["y"][at])
    assert app.texts(".view-eddy-lines text[data-version][font-weight=bold]") == ["Verse"]


def test_names_stay_text_in_tooltips_and_labels(visit, tmp_path):
    verses = story(12)
    files = {f"v{seed}.txt": keyed(told(verses, seed=seed, freedom=0.4)) for seed in range(4)}
    rows = [f"v{at}.txt,{name},la" for at, name in enumerate(HOSTILE)]
    files["metadata.csv"] = "\n".join(["file,label,language", *rows])
    app = visit(import_corpus(write(tmp_path, files)))
    app.click("nav >> text=Compare")
    heat_map = app.zoom("heat map")
    assert sorted(heat_map.tip(3.5, row + 0.5)[1] for row in range(4)) == sorted(HOSTILE)
    assert {HOSTILE[0], *HOSTILE[2:]} < set(heat_map.names("left"))
    plot = app.zoom("version map")
    points = plot.ask("layer('points').data")
    for name, x, y in zip(HOSTILE, points["x"], points["y"], strict=True):
        label, nearest, _ = plot.tip(x, y)
        assert label == name
        assert nearest.removeprefix("Nearest: ") in HOSTILE
    assert sorted(plot.ask("layer('labels').data.text")) == sorted(HOSTILE)
    assert app[".live a, .live img, .live b"].count() == 0
    assert app.page.evaluate("typeof MathJax") == "undefined"
