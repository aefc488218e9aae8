"""Headings of every kind, and the labels that are no text, in a file taken alone."""

import textwrap

import pytest
from support import read_one, story, told, with_role, write

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Role
from hexapla.corpus.passages.places import places
from hexapla.corpus.passages.references import references_of

SENTENCES = told(story(120))
PARAGRAPHS = [" ".join(SENTENCES[at : at + 4]) for at in range(0, 120, 4)]
STANZA = "The tide goes out across the sand,\nThe boats lie over on their sides,\nAnd no one waits."


def book(headings, gap="\n\n\n", under=""):
    """Three paragraphs under each heading."""
    parts = (
        "\n\n".join([heading, *filter(None, [under]), *PARAGRAPHS[3 * at : 3 * at + 3]])
        for at, heading in enumerate(headings)
    )
    return gap.join(parts)


def sections(version):
    return [".".join(one) for one in dict.fromkeys(place.section for place in places(version))]


def references(folder, text, **options):
    return references_of(import_corpus(write(folder, {"a.txt": text}), **options))


@pytest.mark.parametrize("gap", ["\n\n", "\n\n\n\n"])
@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        (["Marea: Canto I", "Marea: Canto II", "Marea: Canto III"], ["1", "2", "3"]),
        (["Marea • Canto I", "Marea • Canto II", "Marea • Canto III"], ["1", "2", "3"]),
        (["1. Low Water", "2. The Turn", "3. The Flood"], ["1", "2", "3"]),
        (["LOW WATER", "THE TURN", "THE FLOOD"], ["Low Water", "The Turn", "The Flood"]),
        (["The Quay", "The Bar", "The Quay", "Open Sea"], None),
        (["Am 3. März 1801", "Am 9. März", "Den 2. April."], None),
        (["MARCH 3.", "MARCH 9.", "APRIL 2."], ["March 3", "March 9", "April 2"]),
    ],
)
def test_a_division_has_a_number_a_title_or_a_date(headings, expected, gap):
    version = read_one("a.txt", book(headings, gap))
    assert with_role(version) == PARAGRAPHS[: 3 * len(headings)]
    assert len(sections(version)) == len(headings)
    assert expected in (None, sections(version))


def test_a_volumes_number_on_the_title_page_starts_nothing():
    version = read_one("a.txt", "WORKS\n\nVOLUME IV\n\n\n" + book(["I", "II", "III"]))
    assert sections(version) == ["1", "2", "3"]


def test_an_argument_belongs_to_its_heading_to_the_last_line():
    argument = "The pilot comes down to the quay before dawn, and finds that the boat has gone; "
    headings = [
        textwrap.fill(f"CANTO {n}. {argument * 2}he waits.", 70) for n in ("I", "II", "III")
    ]
    assert with_role(read_one("a.txt", book(headings))) == PARAGRAPHS[:9]


def test_the_numbered_poems_of_an_appendix_are_no_part_of_the_last_canto():
    appendix = "".join(f"\n\n{number}\n\n{STANZA}" for number in ("I", "II", "III"))
    text = f"{book(['CANTO I', 'CANTO II', 'CANTO III'])}\n\n\nAPPENDIX{appendix}"
    assert with_role(read_one("a.txt", text)) == PARAGRAPHS[:9]


def test_part_numbers_divide_only_their_poem(tmp_path):
    poems = [("EBB", STANZA), ("THE BAR", f"I\n\n{STANZA}\n\nII\n\n{STANZA}")]
    poems += [("FLOOD", STANZA), ("NEAP", f"I\n\n{STANZA}\n\nII\n\n{STANZA}")]
    text = "\n\n\n\n".join(f"{title}\n\n{body}" for title, body in poems)
    assert sections(read_one("a.txt", text))[:4] == ["Ebb", "The Bar.1", "The Bar.2", "Flood"]
    assert references(tmp_path, text, unit="stanza")[0] == "Ebb, 1-3"


def test_verse_without_capitals_keeps_its_lines_and_is_cited_by_them(tmp_path):
    lines = [" ".join(one.lower().split()[:7]) for one in SENTENCES if len(one.split()) > 6]
    lines = [line.rstrip(".,") + ("", ",", ".")[at % 3] for at, line in enumerate(lines[:48])]
    tercets = ["\n  ".join(lines[at : at + 3]) for at in range(0, 48, 3)]
    cantos = [f"Canto {at + 1}\n\n" + "\n\n".join(tercets[8 * at :][:8]) for at in range(2)]
    found = references(tmp_path, "\n\n\n".join(cantos), unit="stanza")
    assert (found[1], found[-1]) == ("1.4-6", "2.22-24")


def test_run_in_numbers_are_sections_and_no_words(tmp_path):
    books = (
        f"BOOK {name}\n\n" + "\n\n".join(f"{at + 1}. {PARAGRAPHS[first + at]}" for at in range(5))
        for name, first in (("I", 0), ("II", 5))
    )
    text = "\n\n\n".join(books)
    assert with_role(read_one("a.txt", text)) == PARAGRAPHS[:10]
    assert references(tmp_path, text, unit="paragraph")[4:7] == ("1.5", "2.1", "2.2")


def test_standard_pages_in_plain_text(tmp_path):
    marks = ["[17a]", "[17b]", "[17c]", "[17d]", "[17e]", "[18a]"]
    text = " ".join(f"{mark} {one}" for mark, one in zip(marks, SENTENCES, strict=False))
    assert references(tmp_path, text) == ("17a", "17b", "17c", "17d", "17e", "18a")


@pytest.mark.parametrize(
    "label", ["* * * * *", "Strophe 1", "ANTISTROPHE II.", "(Str. 2)", "Produced by A Reader"]
)
def test_a_label_is_no_text(label):
    text = "\n\n".join([label, *PARAGRAPHS[:3], label, *PARAGRAPHS[3:6]])
    assert with_role(read_one("a.txt", text)) == PARAGRAPHS[:6]


def test_every_paragraph_of_a_long_note_is_set_aside():
    note = "\n\n".join(f"  {one}" for one in ["[1] It was a Sunday.", *PARAGRAPHS[8:10]])
    text = "\n\n".join([f"{PARAGRAPHS[0]}[1]", note, *PARAGRAPHS[1:4]])
    assert with_role(read_one("a.txt", text)) == PARAGRAPHS[:4]


def test_raised_marks_and_their_notes_are_set_aside_but_a_power_is_not():
    version = read_one("a.txt", "We rowed¹ all night. The lake has 9 km² of water.\n\n¹ Or sailed.")
    assert with_role(version) == ["We rowed all night. The lake has 9 km² of water."]


def play(form, names, first=0):
    turns = (form.format(names[at % 2], SENTENCES[first + at]) for at in range(12))
    return "\n\n".join(turns)


@pytest.mark.parametrize(
    ("form", "names"),
    [("_{}_. {}", ("Mrs. Vane", "Piet")), ("{}. {}", ("MR. VANE", "PIET"))],
)
def test_a_speaker_may_have_a_title(form, names):
    version = read_one("a.txt", play(form, names))
    assert set(with_role(version, Role.SPEAKER)) == set(names)
    assert with_role(version) == SENTENCES[:12]


def test_scenes_are_named_for_places_and_a_song_needs_no_speaker():
    scenes = [f"Before the Inn.\n\n{STANZA}", "The Quay.\n\nAnna.  Piet.", "A Cabin."]
    text = "\n\n\n\n".join(
        f"{opening}\n\n" + play("{}:\n{}", ("ANNA", "PIET"), 12 * at)
        for at, opening in enumerate(scenes)
    )
    version = read_one("a.txt", text)
    assert sections(version) == ["Before the Inn", "The Quay", "A Cabin"]
    assert with_role(version) == [STANZA, *SENTENCES[:36]]
