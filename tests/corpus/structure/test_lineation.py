import textwrap
import unicodedata

import pytest

from hexapla.corpus.model import Role
from hexapla.corpus.readers.formats.plain_text import paragraphs
from hexapla.corpus.structure.drafts import to_blocks
from hexapla.corpus.structure.verse_or_prose import (
    find_lineation,
    joined_lines,
    spellings_in,
    take_line_numbers,
)

PROSE = (
    "The keeper of the lighthouse climbed the stairs at dusk. He trimmed the wick and wiped the "
    "glass with a rag. Far out a trawler was turning for home. Nothing else moved on the water "
    "that evening. He wrote the hour in his book and sat down to wait for the fog to come in."
)
PERCHES = ("wall", "roof", "mast", "tide")
STYLES = {
    "right": "{line}      {number}",
    "right, close": "{line} {number}",
    "right, round": "{line} ({number})",
    "right, square": "{line}   [{number}]",
    "left": "{number}   {line}",
    "left, close": "{number} {line}",
    "left, round": "({number}) {line}",
    "left, square": "[{number}] {line}",
}


def poem(lines, style="{line}", step=5):
    verses = [f"The gull is on the {PERCHES[at % 4]}," for at in range(lines)]
    numbered = [
        line if at % step else style.format(line=line, number=at)
        for at, line in enumerate(verses, 1)
    ]
    return "\n\n".join("\n".join(numbered[at : at + 4]) for at in range(0, lines, 4))


def read(text):
    """The text that is left, and the numbers that were set aside."""
    drafts = paragraphs(text)
    take_line_numbers(drafts)
    blocks = to_blocks(find_lineation(drafts))
    left = "\n\n".join(block.text for block in blocks if block.role is Role.TEXT)
    return left, [block.key for block in blocks if block.role is Role.MARK]


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_a_sonnet_loses_its_two_numbers(style):
    assert read(poem(14, style)) == (poem(14), ["5", "10"])


@pytest.mark.parametrize("style", STYLES.values(), ids=STYLES)
def test_numbers_start_again_in_each_poem(style):
    text = "\n\n".join(f"A Song\n\n{poem(lines, style)}" for lines in (8, 16, 6, 12))
    assert read(text)[1] == ["5", "5", "10", "15", "5", "5", "10"]


@pytest.mark.parametrize("step", [1, 3, 4, 10])
def test_one_work_of_a_volume_has_numbers(step):
    text = "\n\n".join([poem(300), poem(30, STYLES["right"], step), poem(300)])
    assert read(text)[1] == [str(number) for number in range(step, 31, step)]


def test_the_only_number_of_a_short_poem():
    assert read(poem(8, STYLES["right"])) == (poem(8), ["5"])


def test_a_misprinted_number_is_set_aside_but_not_believed():
    text = poem(30, STYLES["right"]).replace("15", "51")
    assert read(text) == (poem(30), ["5", "10", "", "20", "25", "30"])


def test_a_year_at_the_end_of_a_numbered_poems_line_stays():
    left, numbers = read(poem(20, STYLES["right, close"]).replace("mast,", "mast of 1805", 2))
    assert left == poem(20).replace("mast,", "mast of 1805", 2)
    assert numbers == ["5", "10", "15", "20"]


@pytest.mark.parametrize("label", ["{}.", "({})", "[{}]"])
@pytest.mark.parametrize("text", [PROSE, textwrap.fill(PROSE, 66), "Be brief, and be kind."])
def test_the_numbers_of_sections_and_notes_are_no_line_numbers(label, text):
    assert read("\n\n".join(f"{label.format(at)} {text}" for at in range(1, 16)))[1] == []


def test_note_marks_headings_and_contents_are_no_line_numbers():
    lines = poem(40).replace("\n\n", "\n").split("\n")
    for mark, at in enumerate((1, 2, 3, 9, 10, 17, 30), 1):
        lines[at] += f"  [{mark}]"
    contents = "The Wall      5\nThe Roof      10\nThe Mast      15"
    psalms = [f"Psalm {number}\n\n{poem(4)}" for number in (5, 10)]
    assert read("\n\n".join([contents, "\n".join(lines), *psalms]))[1] == []


@pytest.mark.parametrize("width", [24, 32, 40, 60])
def test_a_column_of_any_width_is_rejoined(width):
    assert read(textwrap.fill(PROSE, width))[0] == PROSE


def test_short_verse_without_capitals_keeps_its_lines():
    verse = (
        "la luna sube despacio\npor encima del pinar,\ny los barcos de la ría\n"
        "no se quieren despertar.\nel farero cuenta estrellas\nsentado frente a la mar,\n"
        "y la niebla de la noche\nno lo deja terminar."
    )
    assert read(verse)[0] == verse


def test_decomposed_accents_take_no_room():
    prose = PROSE.replace("trawler was turning", "ệệệệệệệ ệệệ ệệệệệệệ")
    wrapped = unicodedata.normalize("NFD", textwrap.fill(prose, 60))
    assert read(wrapped)[0] == unicodedata.normalize("NFD", prose)


@pytest.mark.parametrize("hyphen", "-\u2010\u2011\u00ad¬=\u2e17\u058a")
@pytest.mark.parametrize("halves", ["light house", "cafe\u0301 teria", "מגד לור", "LIGHT HOUSE"])
def test_any_hyphen_divides_a_word_of_any_script(hyphen, halves):
    head, tail = halves.split()
    lines = [f"a {head}{hyphen}", f"{tail} b"]
    assert joined_lines(lines, spellings_in(lines)) == f"a {head}{tail} b"


@pytest.mark.parametrize(
    ("lines", "joined"),
    [
        (["a look\u2010out, a look¬", "out"], "a look\u2010out, a look-out"),
        (["Anglo¬", "Saxon"], "Anglo-Saxon"),
        (["Ein-", "und Ausgang"], "Ein- und Ausgang"),
        (["disse-", "-lhe"], "disse-lhe"),
    ],
)
def test_a_hyphen_that_belongs_stays(lines, joined):
    assert joined_lines(lines, spellings_in(lines)) == joined


def test_a_margin_number_does_not_part_a_divided_word():
    lines = ["and so the long grey waves came rolling in upon the"] * 12
    lines[4] = "and so the long grey waves came in upon the light-    5"
    lines[5] = "house and the long grey waves came rolling upon the"
    lines[9] += "    10"
    left, numbers = read("\n".join(lines))
    assert "upon the lighthouse and" in left
    assert numbers == ["5", "10"]
