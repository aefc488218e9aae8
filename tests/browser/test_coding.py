from coders import coded, with_procedures
from support import assert_no_clashes

from hexapla.corpus import save

LITERAL = '.passage .wording[data-of="Literal"]'
SELECT = """text => {
  const node = document.createTreeWalker(text, NodeFilter.SHOW_TEXT).nextNode();
  getSelection().setBaseAndExtent(node, 1, node, 3);
}"""
MARKED = """[...CSS.highlights].filter(([name]) => name.startsWith("code-"))
  .flatMap(([, ranges]) => [...ranges].map(String))"""


def test_words_are_coded_by_a_key_and_a_colleagues_copy_is_merged(visit, sample, tmp_path):
    corpus = with_procedures(sample)
    app = visit(corpus)
    app.enter(".search input", "1:1")
    app.click(".passage h3")
    app[LITERAL].evaluate(SELECT)
    app.press("1")
    app.enter(".coding-bar input", "A")
    app.press(".", ">", "5", "j", "2", "k")
    assert sorted(app.page.evaluate(MARKED)) == ["Ferryman", "wake up"]

    app.page.reload()
    app.ready().press("C", "j", "u", "k")
    assert app.texts(".coding-bar [data-action=name-coder]") == ["A"]
    assert len(app.texts(".passage .codings li")) == 2

    save(coded(corpus, "Literal", 0, "Borrowing", "B"), tmp_path / "b.hexapla")
    app.click("[data-action=codes-page]")
    app["[data-upload=copy]"].set_input_files(tmp_path / "b.hexapla")
    app[".view-agreement svg"].wait_for()
    assert_no_clashes(app)
    assert app.texts(".disagreements .code") == ["Borrowing", "Modulation", "Borrowing"]
    app.click("[data-action=open-code] >> nth=-1")
    assert app.texts(".beside .snippet") == ["wake up"]
