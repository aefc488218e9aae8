import pytest
from support import ROOT, assert_no_clashes

CONTRAST = (ROOT / "tests/browser/contrast.js").read_text("utf-8")


@pytest.mark.parametrize(("name", "size"), [("ruth", (1280, 720)), ("othello", (1920, 1080))])
def test_no_label_clashes_and_all_text_has_contrast(visit, real, name, size):
    app = visit(real(name))
    app.page.set_viewport_size({"width": size[0], "height": size[1]})
    for workspace in app.texts(".top nav button"):
        app.click(f".top nav >> text={workspace}")
        for page in app.pages() or [None]:
            if page:
                app.turn_to(page)
            assert_no_clashes(app.ready())
            faint = app.page.evaluate(CONTRAST)
            assert not faint, faint[:5]
    app.click(".top nav >> text=Read")
    app.click("text=Parallel columns")
    assert not app.page.evaluate(CONTRAST)
