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


@pytest.mark.parametrize("title", ["THE END OF THE ROAD", "A NOTE FROM HOME", "FIN", "THE INDEX"])
@pytest.mark.parametrize("place", [1, 3])
def test_a_chapters_title_may_speak_of_notes_or_an_end(title, place):
    titles = ["EBB", "FLOOD", "NEAP"]
    titles.insert(place, title)
    text = book([f"CHAPTER {at}\n\n{one}" for at, one in enumerate(titles, 1)])
    assert with_role(read_one("a.txt", text)) == PARAGRAPHS[:12]


@pytest.mark.parametrize("title", ["THE END OF THE ROAD", "NOTES FROM HOME"])
def test_so_may_a_title_among_other_titles(title):
    version = read_one("a.txt", book(["EBB", "FLOOD", "NEAP", title, "CALM"]))
    assert with_role(version) == PARAGRAPHS[:15]
    assert len(sections(version)) == 5


def test_what_follows_the_end_of_a_volume_is_no_text():
    second = "END OF VOL. I.\n\nPrinted at the quay.\n\n\nVOL. II.\n\nCHAPTER I"
    version = read_one("a.txt", book(["VOL. I.\n\nCHAPTER I", "CHAPTER II", second, "CHAPTER II"]))
    assert with_role(version) == PARAGRAPHS[:12]
    assert sections(version) == ["1.1", "1.2", "2.1", "2.2"]


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        (["CHAP. I. Low water.", "CHAP. II. The turn.", "CHAP. III. The flood."], "1 2 3"),
        (["Chapter 1.I.", "Chapter 1.II.", "Chapter 2.I.", "Chapter 2.II."], "1.1 1.2 2.1 2.2"),
        (["Chapter 3.1", "Chapter 3.2"], "3.1 3.2"),
        (["BOOK I\n\nChapter 1.1", "Chapter 1.2", "BOOK II\n\nChapter 2.1"], "1.1 1.2 2.1"),
        (["CHAPITRE I", "CHAPITRE II", "CHAPITRE DERNIER"], "1 2 3"),
        (["ACTE I\n\nSCÈNE I", "SCÈNE DERNIÈRE", "ACTE II\n\nSCÈNE I"], "1.1 1.2 2.1"),
        (["CHAPTER I", "CHAPTER II", "CONCLUSION."], "1 2 Conclusion"),
        (["CHAPTER I", "CHAPTER II\n\nCONCLUSION"], "1 2"),
        (["LETTER I", "LETTER II\n\nTHE LAST LETTER"], "1 2"),
    ],
)
def test_other_ways_to_number_a_division(headings, expected):
    version = read_one("a.txt", book(headings))
    assert sections(version) == expected.split()
    assert with_role(version) == PARAGRAPHS[: 3 * len(headings)]


def test_a_speaker_whose_name_is_abridged_is_no_chapter():
    speeches = ["I cannot tell.", "1. Who calls?", "2. Not I.", "3. Nor I.", *SENTENCES[:4]]
    text = "\n\n".join(f"CH. {one}\n\nANNA. {SENTENCES[9]}" for one in speeches)
    assert with_role(read_one("a.txt", text), Role.HEADING) == []


@pytest.mark.parametrize("form", ["[{}] ", "{}.--", "{}.—"])
def test_a_run_in_number_may_have_brackets_or_a_dash(form):
    text = "\n\n".join(form.format(at + 1) + PARAGRAPHS[at] for at in range(6))
    version = read_one("a.txt", text)
    assert with_role(version) == PARAGRAPHS[:6]
    assert sections(version) == [*"123456"]


@pytest.mark.parametrize("form", ["[{}] ", "({}) ", "§ {}. ", "{} "])
@pytest.mark.parametrize("first_has_one", [True, False])
def test_numbers_between_sentences_are_sections(form, first_has_one):
    def chapter(number):
        marks = [form.format(at + 1) * (first_has_one or at > 0) for at in range(4)]
        parts = [mark + PARAGRAPHS[4 * number + at] for at, mark in enumerate(marks)]
        return f"CHAPTER {number + 1}\n\n{parts[0]} {parts[1]}\n\n{parts[2]} {parts[3]}"

    version = read_one("a.txt", "\n\n".join(map(chapter, range(3))))
    assert with_role(version) == PARAGRAPHS[:12]
    assert sections(version) == [f"{chapter}.{at}" for chapter in "123" for at in "1234"]


def test_note_marks_between_sentences_are_no_sections():
    text = [f"{SENTENCES[2 * at]} [{at + 1}] {SENTENCES[2 * at + 1]}" for at in range(8)]
    notes = [f"[{at + 1}] {PARAGRAPHS[10 + at]}" for at in range(8)]
    version = read_one("a.txt", "\n\n".join(text + notes))
    assert with_role(version, Role.NOTE) == PARAGRAPHS[10:18]
    assert sections(version) == [""]


def diary(form):
    return "\n\n".join(f"{form.format(at + 3)}{PARAGRAPHS[at]}" for at in range(4))


@pytest.mark.parametrize(
    ("form", "first"),
    [("_{} mars._--", "3 mars"), ("_June {}._ ", "June 3"), ("{}. Mai. ", "3. Mai")],
)
def test_a_date_that_opens_a_paragraph_is_a_division(form, first):
    version = read_one("a.txt", diary(form))
    assert with_role(version) == PARAGRAPHS[:4]
    assert sections(version)[0] == first


def test_a_sentence_with_a_date_is_text():
    text = diary("We sailed on June {}. ")
    assert with_role(read_one("a.txt", text)) == text.split("\n\n")


@pytest.mark.parametrize(
    "form",
    [
        "{head} [Footnote: {note}] {tail}",
        "[Sidenote: {note}] {head} {tail}",
        "{head}* {tail}\n\n* {note}",
        "{head}† {tail}\n\n†{note}",
        "{head} ({number}) {tail}\n\n({number}) {note}",
        "{head} [Pg {number}] {tail}\n\n[Footnote: {note}]",
    ],
)
def test_common_forms_of_note(form):
    parts = [(*SENTENCES[3 * at : 3 * at + 3], at + 1) for at in range(4)]
    text = "\n\n".join(form.format(head=a, tail=b, note=c, number=n) for a, b, c, n in parts)
    version = read_one("a.txt", text)
    assert with_role(version) == [f"{head} {tail}" for head, tail, *_ in parts]
    assert with_role(version, Role.NOTE) == [note for _, _, note, _ in parts]


@pytest.mark.parametrize(
    ("first", "step", "are_marks"), [(20, 31, True), (1509, 31, False), (20, 70, False)]
)
def test_ranges_of_the_original_s_lines_are_no_text(first, step, are_marks):
    ranges = [f"[{start}-{start + 30}]" for start in range(first, first + 6 * step, step)]
    parts = [(*SENTENCES[2 * at : 2 * at + 2], mark) for at, mark in enumerate(ranges)]
    version = read_one("a.txt", "\n\n".join(f"{head} {mark}{tail}" for head, tail, mark in parts))
    assert with_role(version, Role.MARK) == ranges * are_marks
    assert with_role(version) == [
        f"{head} {'' if are_marks else mark}{tail}" for head, tail, mark in parts
    ]


@pytest.mark.parametrize(
    "paragraphs",
    [
        [
            "We need both (1) a boat and (2) a tide.",
            "(1) The boat is here.",
            "(2) The tide is not.",
        ],
        ["We *must* take these things.", "* A rope.", "* An oar."],
        ["I wrote to Madame de B* that day.", "* A rope.", "* An oar.", "* A sail."],
    ],
)
def test_the_items_of_a_list_are_no_notes(paragraphs):
    assert with_role(read_one("a.txt", "\n\n".join(paragraphs))) == paragraphs


def test_a_label_that_most_sections_have_is_no_text():
    tales = (
        f"{title}\n\n{PARAGRAPHS[at]}\n\nMORAL.\n\n{SENTENCES[90 + at]}"
        for at, title in enumerate(["The Crab", "The Gull", "The Eel"])
    )
    expected = [one for at in range(3) for one in (PARAGRAPHS[at], SENTENCES[90 + at])]
    assert with_role(read_one("a.txt", "\n\n\n\n".join(tales))) == expected


def test_a_poems_motto_summary_and_signature_are_no_text():
    poems = (
        f"SONNET {at}.\n\n_Mare nostrum {at}_\n\nHE WAITS FOR TIDE {at}.\n\n{STANZA}\n\n{name}."
        for at, name in enumerate(["VANE", "MRS. HOLT", "VANE", "PIET"], 1)
    )
    assert with_role(read_one("a.txt", "\n\n\n".join(poems))) == [STANZA] * 4


def test_an_explanation_after_each_division_is_a_note():
    parts = (
        f"FABLE {at + 1}\n\n{PARAGRAPHS[at]}\n\nEXPLANATION.\n\n{PARAGRAPHS[9 + at]}"
        for at in range(3)
    )
    assert with_role(read_one("a.txt", "\n\n\n".join(parts))) == PARAGRAPHS[:3]


@pytest.mark.parametrize("form", ["{}.\n\n{}", "{}.\n{}", "{}.--{}"])
def test_a_direction_may_follow_the_speakers_name_after_a_comma(form):
    text = f"{play(form, ('ANNA', 'PIET'))}\n\n{form.format('ANNA, à Piet', 'Viens ici.')}"
    version = read_one("a.txt", text)
    assert with_role(version, Role.SPEAKER) == ["ANNA", "PIET"] * 6 + ["ANNA"]
    assert with_role(version, Role.STAGE) == ["à Piet"]


def test_words_said_to_a_speaker_are_no_label():
    text = play("{}.\n{}", ("Anna", "Piet")) + "\n\nAnna, come here."
    assert with_role(read_one("a.txt", text))[-1] == "Anna, come here."


def test_the_persons_and_the_scene_of_a_dialogue_are_no_speakers():
    text = "PERSONS OF THE DIALOGUE: Anna, Piet.\n\nSCENE: A quay.\n\n"
    version = read_one("a.txt", text + play("{}: {}", ("ANNA", "PIET")))
    assert with_role(version) == SENTENCES[:12]


def test_a_name_in_italics_may_speak_only_once():
    text = play("_{}_. {}", ("Anna", "Piet")) + "\n\n_Pilot_. Cast off."
    assert with_role(read_one("a.txt", text), Role.SPEAKER)[-1] == "Pilot"


def test_a_speech_that_holds_a_direction_is_no_direction():
    directions = "\n\n".join(["(Anna waves.)", "(Piet waves.)", "(Anna waves again.)"])
    speeches = "Come, Anna. (Waves.) It is late.\n\n_Anna_ (_softly)_. I know."
    text = "\n\n".join([play("_{}_. {}", ("Anna", "Piet")), directions, speeches])
    version = read_one("a.txt", text)
    assert with_role(version)[-2:] == ["Come, Anna. It is late.", "I know."]
    assert with_role(version, Role.STAGE)[-1] == "(softly)"


def test_reported_speech_makes_no_play_in_a_script_without_capitals():
    lines = [
        f"{who}道：“{words}。”"
        for words in ("水涨了", "上船吧", "天亮了")
        for who in ("船夫", "客人")
    ]
    assert not with_role(read_one("a.txt", "\n".join(lines)), Role.SPEAKER)
