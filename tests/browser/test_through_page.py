from support import assert_no_clashes

MOVING = "document.getAnimations().filter((one) => one.effect.target.closest('.stepped')).length"


def test_marks_lead_to_the_text_and_the_words_move(visit, sample):
    app = visit(sample)
    app.click("[data-action=stepping]")
    app["[data-action=step-version]"].focus()
    app.press("ArrowRight")
    assert app.page.evaluate(MOVING) and len(app.texts(".chip[data-version]")) == 1
    app.page.emulate_media(reduced_motion="reduce")
    app.press("ArrowRight")
    assert not app.page.evaluate(MOVING) and app.texts(".steps .controls .hint") == ["3 of 5"]

    app.click("[data-action=layout] >> text=Through the work")
    app.click("[data-action=through][data-value=fingerprint]")
    app.click(".view-fingerprint [data-value=passage]")
    assert_no_clashes(app)
    box = app["[data-block]"].first.bounding_box()
    app.click("[data-block]", position={"x": 5, "y": box["height"] * 2.5 / 12})
    assert app.texts(".passage .title h3") == ["1:3"]

    app.click("[data-action=through][data-value=timelines]")
    app.enter(".followed-words input", "lantern")
    assert_no_clashes(app)
    app.drag("[data-columns]", (0.01, 0.02), (0.99, 0.5))
    assert app.texts(".chip[data-action=pin]") == ["1:6", "2:2"]

    app.click("[data-action=through][data-value='text arc']")
    assert_no_clashes(app)
    assert app[".ray"].count() == 2
