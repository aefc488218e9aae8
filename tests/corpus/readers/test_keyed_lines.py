"""Lines such as `1|1|text`, as programs really save them."""

import pytest
from support import read_one

from hexapla.corpus.model import Layout

VERSES = [
    (1, 1, "The tide went out."),
    (1, 2, "We walked, and sang; the dog ran ahead."),
    (1, 3, '"Wait," said the pilot.'),
    (2, 1, "It came back, as ever, at dusk."),
    (2, 2, "Nobody was lost."),
]
CREDITS = "\n# Typed by hand\n#\n# In May, 2001\n"


@pytest.mark.parametrize(
    ("line", "above", "below"),
    [
        ("{}|{}|{}", "", CREDITS + "||\n||\n"),
        ("{}|{}|{}", "||\n" * 3, "||\n" * 9),
        ("{}|{}|{}|", "", CREDITS),
        ("{}.0|{}|{}", "", CREDITS),
        ("{}.0|{}.0|{}", "# Keys\n", CREDITS),
        ("{:.0E}|{:.0E}|{}", "", CREDITS),
        ("{},{},{}", "", CREDITS),
        ("{};{};{}", "", ";;\n"),
        ("{}:{},{},", "", ""),
        ("{}|{}|{}", "```txt\n", "```\n"),
        ("{}:{}\t{}", "```\n", "```\n"),
    ],
)
def test_the_keys_and_texts_are_the_same(line, above, below):
    lines = "".join(line.format(*verse) + "\n" for verse in VERSES)
    version = read_one("a.txt", above + lines + below)
    found = [(version.blocks[at].key, version.blocks[at].text) for at in version.compared_blocks]
    assert found == [(f"{chapter}:{verse}", text) for chapter, verse, text in VERSES]


def test_a_spreadsheets_quotes_come_off():
    version = read_one("a.txt", '1,1,We left.\n1,2,"We rowed, and sang."\n1,3,We slept.\n')
    assert [block.text for block in version.blocks] == [
        "We left.",
        "We rowed, and sang.",
        "We slept.",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "In 1801, we left.\nIn 1802, we rowed.\nIn 1803, we slept.\n",
        "1,000 men left.\n2,000 men rowed.\n3,000 men slept.\n",
    ],
)
def test_numbers_that_open_sentences_are_no_keys(text):
    assert read_one("a.txt", text).layout is Layout.RUNNING
