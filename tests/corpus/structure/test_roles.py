"""Roles in plays, poems and books, however they were set out."""

import io
import zipfile
from itertools import pairwise

import pytest
from support import read_one, with_role, write

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Role
from hexapla.corpus.passages.apparatus import asides_of, matched_speakers
from hexapla.corpus.passages.places import places
from hexapla.corpus.passages.quoting import citation, referenced_segment

SPEECHES = [
    ("Anna", "Who keeps the ferry at this hour?"),
    ("Otto", "I keep it, and I keep it tied."),
    ("Anna", "Then loose it, for I must cross."),
    ("Otto", "The river stands too high tonight."),
    ("Anna", "I will pay you twice the fare."),
    ("Otto", "Get in, then, and sit still."),
]
LINES = [f"The {word} goes to the sea," for word in ("river", "boat", "oar", "rope", "sail")]


def spoken(version):
    return [(one.speaker.title(), version.blocks[one.block].text) for one in places(version)]


@pytest.mark.parametrize(
    "pattern",
    [
        "{NAME}.\n{words}\n\n",
        "{NAME}. {words}\n\n",
        "{name}.\n{words}\n\n",
        "{NAME}.--{words}\n\n",
        "{name}: {words}\n",
        "_{name}._ {words}\n\n",
        "{name} (zu ihm.)\n{words}\n\n",
        "{NAME}.\n[_Aside._] {words}\n\n[_They move about._]\n\n",
    ],
)
def test_a_play_in_any_convention(pattern):
    text = "".join(pattern.format(name=one, NAME=one.upper(), words=two) for one, two in SPEECHES)
    assert spoken(read_one("a.txt", text)) == SPEECHES


def test_a_numbered_speaker():
    text = "".join(f"{1 + at % 2}. Hexe.\n{words}\n\n" for at, (_, words) in enumerate(SPEECHES))
    assert with_role(read_one("a.txt", text), Role.SPEAKER) == ["1. Hexe", "2. Hexe"] * 3


def book(heading):
    chapter = "\n".join(LINES)
    return "".join(f"{heading(number)}\n\n{chapter}\n\n" for number in (1, 2, 3))


@pytest.mark.parametrize(
    "heading",
    [
        lambda number: f"BOOK {'I' * number}.",
        lambda number: f"{('Erster', 'Zweiter', 'Dritter')[number - 1]} Gesang",
        lambda number: f"第{'一二三'[number - 1]}章",
        lambda number: f"Fejezet {number}",
        str,
    ],
)
def test_headings_in_any_language(heading):
    version = read_one("a.txt", book(heading))
    assert [place.section for place in places(version)] == [("1",), ("2",), ("3",)]


@pytest.mark.parametrize("marked", [True, False])
def test_what_surrounds_a_published_poem_is_set_aside(marked):
    poem = [f"Line {word} of the song of the river runs on" for word in "abcdefghijklmno"]
    numbered = [f"{line}      {at}" if at % 5 == 0 else line for at, line in enumerate(poem, 1)]
    numbered[1] += "[1]"
    canto = "ARGUMENT.\n\nIn which the river is crossed, and what came of it is told at length.\n\n"
    canto += "\n".join(numbered) + "\n\n[1] A note on the river.\n\n"
    text = (
        "The Project Gutenberg eBook of The River\n\n"
        + "*** START OF THE PROJECT GUTENBERG EBOOK THE RIVER ***\n\n" * marked
        + "CONTENTS\n\nCANTO I.\n\nCANTO II.\n\nPREFACE.\n\nI have done what I could.\n\n"
        + f"CANTO I.\n\n{canto}CANTO II.\n\n{canto}"
        + ("*** END OF THE PROJECT GUTENBERG EBOOK ***" if marked else "End of Project Gutenberg")
        + "\n\nThe licence follows, and is long."
    )
    version = read_one("a.txt", text)
    assert with_role(version) == ["\n".join(poem)] * 2
    assert with_role(version, Role.NOTE).count("A note on the river.") == 2
    assert "I have done what I could." in with_role(version, Role.FRONT)


@pytest.mark.parametrize(
    ("opening", "closing"),
    [
        ('<TEI xmlns="http://www.tei-c.org/ns/1.0">', "</TEI>"),
        ('<!DOCTYPE TEI.2 SYSTEM "tei2.dtd" [<!ENTITY own "x">]><TEI.2>', "</TEI.2>"),
    ],
)
def test_tei(opening, closing):
    version = read_one(
        "a.xml",
        f"""{opening}<teiHeader><title>Unread</title></teiHeader><text>
        <front><p>A preface.</p></front><body><div type="act" n="1"><head>Act I</head>
        <sp><speaker>ANNA.</speaker><stage>aside</stage>
          <lg><l>The f&auml;hre is <choice><sic>tyed</sic><corr>tied</corr></choice>,</l>
          <l>and <app><lem>I</lem><rdg>we</rdg></app> must<note>Or: will.</note> cross.</l>
          </lg></sp>
        <sp who="#otto"><p>Get
          in.</p></sp></div></body></text>{closing}""",
    )
    assert spoken(version) == [
        ("Anna", "The fähre is tied,\nand I must cross."),
        ("Otto", "Get in."),
    ]
    assert [with_role(version, role) for role in (Role.FRONT, Role.STAGE, Role.NOTE)] == [
        ["A preface."],
        ["aside"],
        ["Or: will."],
    ]


def test_an_outside_entity_is_never_read(tmp_path):
    (tmp_path / "secret.txt").write_text("private")
    doctype = f'<!DOCTYPE TEI [<!ENTITY far SYSTEM "{(tmp_path / "secret.txt").as_uri()}">]>'
    version = read_one(
        "a.xml", f"{doctype}<TEI><text><body><p>See &far; here.</p></body></text></TEI>"
    )
    assert with_role(version) == ["See &far; here."]


def test_html():
    version = read_one(
        "a.html",
        """<html><head><title>Unread</title><script>var unread;</script></head><body>
        <nav><a href="/">Home</a></nav><h2>Chapter 1</h2>
        <p>The river<a href="#n1"><sup>1</sup></a> was <i>high</i>.
        <span class="pagenum">7</span></p>
        <h2>Chapter 2</h2><p>One line<br>And another</p><p id="n1">In flood.</p>
        <footer>Made with care</footer></body></html>""",
    )
    assert with_role(version) == ["The river was high.", "One line\nAnd another"]
    assert with_role(version, Role.NOTE) == ["In flood."]


def test_an_epub_is_read_in_the_order_of_its_spine():
    pages = {"a": "<p>It comes second.</p>", "b": "<p>It comes first.</p>", "n": "<p>Contents.</p>"}
    items = "".join(
        f'<item id="{name}" href="{name}.xhtml" properties="{"nav" * (name == "n")}"/>'
        for name in pages
    )
    spine = "".join(f'<itemref idref="{name}"/>' for name in "nba")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as book:
        book.writestr("META-INF/container.xml", '<c><rootfile full-path="x/book.opf"/></c>')
        book.writestr("x/book.opf", f"<package>{items}<spine>{spine}</spine></package>")
        for name, page in pages.items():
            book.writestr(f"x/{name}.xhtml", f"<html><body>{page}</body></html>")
    assert with_role(read_one("a.epub", content.getvalue())) == [
        "It comes first.",
        "It comes second.",
    ]


def test_speakers_are_matched_by_what_they_say(tmp_path):
    names = {"Anna": "LA DAME", "Otto": "LE PASSEUR"}
    files = {
        "a.txt": "".join(f"{name.upper()}. {words}\n\n" for name, words in SPEECHES),
        "b.txt": "".join(f"{names[name]}.--{words}\n\n" for name, words in SPEECHES),
    }
    corpus = import_corpus(write(tmp_path, files), base="a")
    assert corpus.unit == "speech"
    assert matched_speakers(corpus, corpus.version("b")) == {
        "ANNA": "LA DAME",
        "OTTO": "LE PASSEUR",
    }


@pytest.mark.parametrize(
    ("unit", "count"), [(None, 15), ("line", 15), ("stanza", 3), ("paragraph", 3), ("sentence", 3)]
)
def test_units(tmp_path, unit, count):
    files = {"a.txt": book(lambda number: f"Book {number}")}
    assert len(import_corpus(write(tmp_path, files), unit=unit).segments) == count


@pytest.mark.parametrize("label", ["*", "1"])
def test_a_stray_mark_does_not_shift_the_notes(label):
    text = "\n\n".join(
        [
            f"A mark has lost its note.[{label}] It stands here.",
            *(
                f"The boat is of {wood}.[{label}] It floats.\n\n[{label}] On {wood}."
                for wood in ("oak", "elm", "ash")
            ),
        ]
    )
    blocks = read_one("a.txt", text).blocks
    noted = {
        note.text: before.text[: note.anchor]
        for before, note in pairwise(blocks)
        if note.role is Role.NOTE
    }
    assert noted == {f"On {wood}.": f"The boat is of {wood}." for wood in ("oak", "elm", "ash")}


def test_a_line_is_cited_and_found_with_its_note(tmp_path):
    text = book(lambda number: f"Book {number}")
    noted = text.replace("rope goes", "rope[1] goes", 1).replace("Book 2", "[1] Of hemp.\n\nBook 2")
    files = {"a.txt": text, "b 1901.txt": noted}
    corpus = import_corpus(write(tmp_path, files), base="a", title="Tides")
    version = corpus.version("b 1901")
    assert [referenced_segment(corpus, one) for one in ("Tides 2.4", "II.iv", "b 1.4")] == [8, 8, 3]
    assert citation(corpus, version, 8) == "Tides 2.4 (b 1901)"
    (note,) = asides_of(version, corpus.link(3, version.id).spans, Role.NOTE)
    assert version.blocks[note.block].text == "Of hemp."


@pytest.mark.parametrize(("margin", "is_direction"), [("[_Aside_", True), ("[again", False)])
def test_an_open_bracket_in_the_margin_of_a_speech(margin, is_direction):
    verse = "\n".join([f"{LINES[0]}      {margin}", *LINES[1:]])
    text = "".join(f"{name.upper()}.\n{words}\n\n" for name, words in [*SPEECHES, ("Anna", verse)])
    version = read_one("a.txt", text)
    assert with_role(version, Role.STAGE) == ["[Aside"] * is_direction
    assert (margin[2:5] in with_role(version)[-1]) != is_direction


@pytest.mark.parametrize("name", ["2nd Man", "1er Garde", "3. Bote"])
def test_a_speaker_who_is_numbered(name):
    speeches = [*SPEECHES, (name, "The boat is gone."), *SPEECHES, (name, "I saw it go.")]
    text = "".join(f"{speaker.upper()}. {words}\n\n" for speaker, words in speeches)
    assert spoken(read_one("a.txt", text)) == [(one.title(), words) for one, words in speeches]
