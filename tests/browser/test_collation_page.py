import docx
from support import assert_no_clashes


def test_a_range_is_collated_in_three_forms_saved_and_read(visit, sample):
    app = visit(sample)
    app.click("[data-action=layout][data-value=collation]")
    app.enter(".view-collation input[data-about*=citation]", "1:1-3")
    assert "in 5 versions" in app.texts(".view-collation h3")[0]
    assert_no_clashes(app)
    app.click(".view-collation [data-value=graph]")
    assert_no_clashes(app)
    app.click(".view-collation [data-value=apparatus]")
    app.set("copy_text", "Verse")
    saved = docx.Document(app.download(".view-collation .saving [data-value$=docx]"))
    printed = [one.text.split("\t")[1] for one in saved.paragraphs if one.style.name == "Copy-text"]
    assert printed == app.texts(".copy-text")
    assert printed[0] == sample.passage(0, "Verse").split("\n")[0]
    name = app.texts(".edited h4")[1]
    app.click(".edited:nth-of-type(2) .apparatus-entry")
    assert name in app.texts(".passage .title")[0]
