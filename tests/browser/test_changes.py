from planted_changes import ADDED, MISSING, clause
from support import assert_no_clashes

OPEN = ".changes li[aria-current] b"


def test_changes_are_judged_from_the_keyboard_and_found_on_the_map(visit, with_changes):
    app = visit(with_changes)
    app.click(".top nav >> text=Original")
    app.turn_to("changes")
    assert_no_clashes(app)
    app.click("text[data-action=changes-of] >> text=Birch")
    app.click(".switch >> text=Added")
    first, second, third = app.texts(".changes li b")
    app.press("c", "x")
    assert app.texts(".changes li b") == [first, third]
    assert app.texts(".changes .flag.confirmed") == ["confirmed"]
    assert app.texts(".changed mark.current") == [clause(third, "Birch", 1)]
    app.press("u")
    assert app.texts(OPEN) == [second]

    target = app[".view-change-map [data-columns]"]
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    target.click(position={"x": box["width"] * 40.5 / 160, "y": box["height"] / 8})
    assert app.ready().texts(".passage h3")[0] in MISSING
    assert app.texts(".changed .absent") == ["No text for this passage."]


def test_read_ranks_by_sense_and_says_why(visit, with_changes):
    app = visit(with_changes)
    assert app.texts(".list h3") == ["Most disputed"]
    app.click("text=By sense")
    listed = app.texts(".listed b")
    assert app.texts(".passage h3") == listed[:1]
    app.press("n")
    assert app.texts(".passage h3") == listed[1:2]
    app.click(f".listed li:nth-child({listed.index(ADDED[0]) + 1}) button")
    words = clause(ADDED[0], "Birch", 1)
    assert f"Birch adds “{words}”." in app.texts(".reasons p")
    assert app.texts(".passage mark.added") == [words]
    app.page.reload()
    assert app.ready().texts(".list h3") == ["Differences of sense"]
