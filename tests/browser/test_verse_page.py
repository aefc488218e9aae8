import rhymed_poems as poems
from support import assert_no_clashes

from hexapla.corpus import import_corpus


def test_a_line_and_a_verdict_lead_to_the_text(visit, tmp_path):
    folder = tmp_path / "sonnet"
    folder.mkdir()
    for name in ("original", "faithful", "easier", "blank"):
        (folder / f"{name}.txt").write_text(getattr(poems, name.upper()), "utf-8")
    app = visit(import_corpus(folder, base="original.txt"))
    app.click(".top nav >> text=Original")
    app.turn_to("verse")
    app.click(".view-rhyme-schemes g[data-value=easier][data-tip*='uncertain glow']")
    assert "uncertain glow" in app.texts(".passage .chosen .wording")[0]
    app.click(".view-schemes-by-poem g[data-value=blank]")
    assert "risen in the mist" in app.texts(".passage .chosen .wording")[0]
    assert_no_clashes(app)
