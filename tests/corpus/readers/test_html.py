"""Of a web page, what a person sees is what is read."""

import pytest
from support import read_one, with_role, zipped

from hexapla.corpus import HexaplaError
from hexapla.corpus.model import Role
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file


def page(body, css=""):
    return f"<html><head><style>{css}</style></head><body>{body}</body></html>"


def texts(body, css=""):
    return with_role(read_one("a.html", page(body, css)))


def notes(version):
    return [(one.key, one.text, one.anchor) for one in version.blocks if one.role is Role.NOTE]


def test_a_play_by_the_roles_in_its_markup():
    name = '<b epub:type="z3998:persona">{}</b>'.format
    speech = '<tr><td epub:type="z3998:persona">{}</td><td epub:type="z3998:song">{}</td></tr>'
    direction = '<i epub:type="z3998:stage-direction">{}</i>'.format
    rows = [
        speech.format("Anna", '<p>Row me over,<a epub:type="noteref" href="n.xhtml#a">4</a></p>'),
        f"<tr><td/><td>{direction('Enter ' + name('Otto') + '.')}</td></tr>",
        speech.format(
            "Rowers",
            "<div><header><p>Strophe 1</p></header><p><span>Pull away,</span><br/>"
            f"<span>Night and day. {direction('Exeunt.')}</span></p></div>",
        ),
    ]
    version = read_one(
        "a.xhtml",
        page(
            '<section epub:type="z3998:dramatis-personae"><h2>People</h2><p>Anna</p></section>'
            '<section epub:type="se:argument"><p>She wants to cross.</p></section>'
            f'<section epub:type="z3998:scene"><p>{name("Anna")} and a dog.</p>'
            f"<table>{''.join(rows)}</table><p>The light fades.</p></section>"
        ),
    )
    assert [(one.role, one.text) for one in version.blocks] == [
        (Role.FRONT, "People"),
        (Role.FRONT, "Anna"),
        (Role.NOTE, "She wants to cross."),
        (Role.STAGE, "Anna and a dog."),
        (Role.SPEAKER, "Anna"),
        (Role.TEXT, "Row me over,"),
        (Role.MARK, "4"),
        (Role.STAGE, "Enter Otto."),
        (Role.SPEAKER, "Rowers"),
        (Role.MARK, "Strophe 1"),
        (Role.TEXT, "Pull away,\nNight and day."),
        (Role.STAGE, "Exeunt."),
        (Role.STAGE, "The light fades."),
    ]


def test_a_play_in_a_bare_table():
    rows = [(name, f"This is speech {at}.") for at, name in enumerate(["Anna", "Otto"] * 2)]
    table = "".join(f"<tr><td>{name}</td><td>{words}</td></tr>" for name, words in rows)
    version = read_one("a.html", page(f"<table>{table}<tr><td><td><i>They row.</i></table>"))
    assert list(zip(with_role(version, Role.SPEAKER), with_role(version), strict=True)) == rows
    assert with_role(version, Role.STAGE) == ["They row."]


@pytest.mark.parametrize(
    ("unseen", "css"),
    [
        ("<del>old </del>", ""),
        ("<s>old </s>", ""),
        ("<span hidden>old </span>", ""),
        ('<span style="color: red; DISPLAY : none">old </span>', ""),
        ('<span style="visibility:hidden">old </span>', ""),
        ('<span class="sr-only">old </span>', ""),
        ('<span class="a b">old </span>', "/* { */ i, body p > span.b { display: none }"),
        ('<b id="x" style="display:inline">old </b>', "#x { display: none !important }"),
        ("<b>old </b>", "@media screen { b { text-decoration: line-through } }"),
        ("<textarea>old</textarea>", ""),
    ],
)
def test_what_is_hidden_or_struck_out_is_not_read(unseen, css):
    assert texts(f"<p>The {unseen}<ins>boat</ins> sank.</p>", css) == ["The boat sank."]


@pytest.mark.parametrize(
    "css",
    [
        "@media print { b { display: none } }",
        "b::after, div b, body > b, body { display: none }",
        "p b.x { display: inline } b { display: none }",
    ],
)
def test_a_rule_that_does_not_apply_hides_nothing(css):
    assert texts('<p>The <b class="x">boat</b> sank.</p>', css) == ["The boat sank."]


def test_much_hidden_text_is_warned_of():
    content = page("<p>The boat sank.</p><p hidden>Nobody saw it.</p>").encode()
    (notice,) = read_file(InputFile("a.html", content)).notices
    assert notice.warning
    assert "a.html has 14 characters" in notice.message


def test_an_epub_follows_its_own_style_sheet_and_keeps_a_hidden_note():
    book = {
        "META-INF/container.xml": '<c><rootfile full-path="a.opf"/></c>',
        "a.opf": '<package><item id="a" href="t/a.xhtml"/><itemref idref="a"/></package>',
        "t/a.xhtml": '<html><head><link rel="stylesheet" href="../a.css"/></head><body><p>The '
        '<b class="c1">old </b>boat<a href="#n">1</a> sank.</p>'
        '<aside id="n" epub:type="footnote" hidden="">1. A skiff.</aside></body></html>',
        "a.css": ".c1 { display: none }",
    }
    version = read_one("a.epub", zipped(book))
    assert (with_role(version), notes(version)) == (["The boat sank."], [("1", "A skiff.", 8)])


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<p><img alt="W"/>ater rose.</p>', "Water rose."),
        ('<p><img alt="“W">\nater rose.”</p>', "“Water rose.”"),
        ('<p><img alt="Drop cap R">AIN fell.</p>', "RAIN fell."),
        ('<div><img alt="R"></div> <p>Rain fell.</p>', "Rain fell."),
        ('<div><img alt="A"></div> <p>fter rain it rose.</p>', "After rain it rose."),
        ('<p><img alt="A"> boat sank.</p>', "A boat sank."),
        ('<div class="dropcap">A</div><p>boat met a boat.</p>', "A boat met a boat."),
        ('<div class="dropcap">R</div>\n<p>ain fell.</p>', "Rain fell."),
        ('<div style="float:left">Д</div><p>ождь шёл.</p>', "Дождь шёл."),
        ('<p><span class="lettrine">L’</span> eau monte.</p>', "L’eau monte."),
        ('<p><span class="x">R</span>\nain fell.</p>', "Rain fell."),
        ('<div><img alt="B"></div><p>Rain fell.</p>', "Rain fell."),
        ('<p><img alt="A boat">Rain fell on the kni<img alt="ȝ">t.</p>', "Rain fell on the kniȝt."),
    ],
)
def test_a_drop_capital_joins_its_word(body, expected):
    assert texts(body, ".x { float: left; display: block }") == [expected]


@pytest.mark.parametrize(
    "below",
    [
        "<p><sup>1</sup>In flood.</p><p><sup>2</sup> A skiff.</p>",
        "<p><sup>1</sup> In flood.<br><sup>2</sup> A skiff.</p>",
        "<p>1. In flood.</p><p>2. A skiff.</p>",
        "<p>¹ In flood.</p><p>[2] A skiff.</p>",
        '<p class="footnote"><sup>1</sup>In flood.</p><p class="footnote">2. A skiff.</p>',
        "<hr><p>1. In flood.</p><p>2) A skiff.</p>",
        "<h2>Notes</h2><ol><li>In flood.<li>A skiff.</ol>",
        '<div class="footnotes"><p>[1] In flood.</p><p>[2] A skiff.</p></div>',
    ],
)
def test_a_raised_mark_finds_its_note_without_a_link(below):
    body = '<p>It rose.<sup>1</sup> The boat<span style="vertical-align: super">2</span> sank.</p>'
    version = read_one("a.html", page(body + below))
    assert with_role(version) == ["It rose. The boat sank."]
    assert notes(version) == [("1", "In flood.", 8), ("2", "A skiff.", 17)]


def test_notes_are_numbered_anew_and_may_have_several_paragraphs():
    body = """<p>It rose<sup>1, 2</sup> fast.</p><p><sup>1</sup> In May.</p><p>Or June.</p>
    <p><sup>2</sup> Again.</p><p>It fell.<sup>1</sup></p><p><sup>1</sup> Slowly.</p>
    <p>We left.</p>"""
    version = read_one("a.html", page(body))
    assert with_role(version) == ["It rose fast.", "It fell.", "We left."]
    assert with_role(version, Role.NOTE) == ["In May.\nOr June.", "Again.", "Slowly."]


@pytest.mark.parametrize(
    "body",
    [
        "<p>It rose.[1] We left.</p><p><sup>1</sup>In May.</p>",
        '<p>It rose.<sup><a href="#n">[1]</a></sup> We left.</p>'
        '<ol><li id="n"><a href="#back">↑</a> In May.</ol>',
        '<p>It rose.<a href="#n"><span><sup>1</sup></span></a> We left.</p>'
        '<p><a name="n"></a><sup>1</sup>In May.</p>',
    ],
)
def test_other_ways_to_join_a_mark_and_its_note(body):
    version = read_one("a.html", page(body))
    assert (with_role(version), notes(version)) == (["It rose. We left."], [("1", "In May.", 8)])


def test_numbered_paragraphs_are_no_notes():
    body = "<p>1. It rose<sup>2</sup> by night.</p><p>2. We left the house.</p>"
    assert texts(body)[-1].endswith("We left the house.")


def test_what_is_raised_but_marks_no_note():
    body = "<p>M<sup>r</sup> Otto had 9 m<sup>2</sup> on the 2<sup>nd</sup> floor.<sup>7</sup></p>"
    assert texts(body) == ["Mr Otto had 9 m² on the 2nd floor."]
    assert texts("<p>It rose<sup>a</sup> and fell<sup>b</sup>.</p>") == ["It rose and fell."]
    verses = """<p><sup>1</sup>It rose. <sup>2</sup>It fell. <sup>3</sup>We left.</p>
    <p><sup>1</sup>We came.</p><p><sup>2</sup>We saw.</p><p><sup>3</sup>We slept.</p>"""
    assert texts(verses) == ["It rose. It fell. We left.", "We came.", "We saw.", "We slept."]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "<p>The ferry lay be-<br>side the<br>old bridge.</p>",
            "The ferry lay beside the old bridge.",
        ),
        ("<p>It lay be-\nside the bridge.</p>", "It lay beside the bridge."),
        ("<p>A half-moon, a half-<br>moon.</p>", "A half-moon, a half-moon."),
        ('<p class="verse">It lay be-<br>side us.</p>', "It lay be-\nside us."),
        (
            "<p><ruby>\n<rb>川</rb>\n<rp>(</rp><rt>かわ</rt><rp>)</rp></ruby>を\n渡る。</p>",
            "川を渡る。",
        ),
        ('<p class="line">It rose,</p><p class="line">It fell.</p>', "It rose,\nIt fell."),
        ('<p style="white-space: pre-line">It rose,\nIt fell.</p>', "It rose,\nIt fell."),
        ("<p>She said <q>Row</q>.</p>", "She said “Row”."),
        ("<blockquote><footer>Yours, Anna.</footer></blockquote>", "Yours, Anna."),
    ],
)
def test_words_and_lines(body, expected):
    assert texts(body) == [expected]


def test_a_table_with_merged_cells_and_a_note():
    table = """<table><tr><th>Line<th>One<th>Two<th hidden>Draft
    <tr><td>1<td>The river is high.<sup>1</sup><td rowspan="2">It is high, so get in.
    <tr><td>2<td>Get into the boat.
    <tr><td>3<td>We reach the bank.<td>We come to the shore.</table><p><sup>1</sup> In May.</p>"""
    one, two = read_file(InputFile("a.html", page(table).encode())).versions
    assert with_role(one) == ["The river is high.", "Get into the boat.", "We reach the bank."]
    assert with_role(one, Role.NOTE) == ["In May."]
    assert with_role(two) == ["It is high, so get in.", "We come to the shore."]
    assert two.blocks[-1].key == "3"


@pytest.mark.parametrize("name", ["a.xml", "a.txt", "a"])
@pytest.mark.parametrize("prolog", ["", '<?xml version="1.0"?>\n'])
@pytest.mark.parametrize("root", ["ledger", "article"])
def test_xml_of_an_unknown_kind_is_not_taken_for_html(name, prolog, root):
    content = f"{prolog}<{root}><stamp>7</stamp><owner/><body><p>It rose.</p></body></{root}>"
    with pytest.raises(HexaplaError, match=f"kind of XML.*<{root}>"):
        read_one(name, content)
