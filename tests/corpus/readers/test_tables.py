"""Keys, numbers and comments in tables of text, and the markers of USFM."""

import pytest
from support import read_one, with_role, write

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.keys import covering_key, parse_key
from hexapla.corpus.model import Role
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file

OLD = ["The lamp went out at ten.", "Nobody spoke a word.", "Then the bell rang.", "We went home."]
NEW = ["At ten the light failed.", "Not one of us spoke.", "A bell sounded then.", "Home we went."]
VERSES = [(1, 1), (1, 2), (2, 1), (2, 2)]


def reading_of(name, lines):
    return read_file(InputFile(name, "\n".join(lines).encode()))


def read(name, lines):
    return {
        version.id: [(one.key, one.text) for one in version.blocks if one.role is Role.TEXT]
        for version in reading_of(name, lines).versions
    }


def lines_of(pattern):
    """Its fields are the chapter, the verse, the row's number, and the two texts."""
    rows = enumerate(zip(VERSES, OLD, NEW, strict=True), 1)
    return [pattern.format(c=c, v=v, n=n, old=old, new=new) for n, ((c, v), old, new) in rows]


def keyed_as(pattern, texts=OLD):
    return list(zip(lines_of(pattern), texts, strict=True))


@pytest.mark.parametrize(
    ("name", "header", "line", "key"),
    [
        ("a.tsv", "", "Tale\t{c}\t{v}\t{old}", "Tale {c}:{v}"),
        ("a.txt", "", "1 Tales\t{c}\t{v}\t{old}", "1 Tales {c}:{v}"),
        ("a.csv", "", "Tale,{c},{v},{old}", "Tale {c}:{v}"),
        ("a.csv", "", "{c};{v};{old}", "{c}:{v}"),
        ("a.csv", "", "Tale,{c}.0,{v}.0,{old}", "Tale {c}:{v}"),
        ("a.csv", "chapter,verse,text", "{c}.0,{v}.0,{old}", "{c}:{v}"),
        ("a.tsv", "", "Tale\t{c}:{v}\t{old}", "Tale {c}:{v}"),
        ("a.tsv", "", "70{n}\tTale\t{c}\t{v}\t{old}", "Tale {c}:{v}"),
        ("a.tsv", "", "{n}\t{c}\t{v}\t{old}", "{c}:{v}"),
        ("a.txt", "", "{c}|{v}|{old}", "{c}:{v}"),
        ("a.csv", "", "{c}|{v}|{old}", "{c}:{v}"),
        ("a.txt", "", "Tale|{c}|{v}| {old}", "Tale {c}:{v}"),
        ("a.txt", "", "{c}:{v}|{old}", "{c}:{v}"),
        ("a.txt", "sura|aya|text", "{c}|{v}|{old}", "{c}:{v}"),
        ("a.csv", "id,b,c,v,t", "700{c}00{v},7,{c},{v},{old}", "7.{c}:{v}"),
        ("a.csv", "kirja,luku,jae,text", "Tale,{c},{v},{old}", "Tale {c}:{v}"),
        ("a.csv", "# chapter,verse,text", "{c},{v},{old}", "{c}:{v}"),
    ],
)
def test_a_key_in_several_columns(name, header, line, key):
    assert read(name, [header, *lines_of(line)]) == {"a": keyed_as(key)}


@pytest.mark.parametrize("line", ["Tale\t{c}\t{v}\t{old}\t{new}", "Tale|{c}|{v}|{old}|{new}"])
def test_and_beside_two_versions(line):
    key = "Tale {c}:{v}"
    assert read("a.txt", lines_of(line)) == {"a 1": keyed_as(key), "a 2": keyed_as(key, NEW)}


def test_a_faulty_number_makes_no_header_of_the_first_verse():
    first, *rest = lines_of("Tale\t{c}\t{v}\t{old}")
    (passages,) = read("a.tsv", [first.replace("1", "?", 1), *rest]).values()
    assert [text for _, text in passages] == OLD


@pytest.mark.parametrize("name", ["a.txt", "a.csv"])
def test_bars_and_quotation_marks_after_the_key_are_text_and_comments_are_not(name):
    texts = ['"Go, he said.', "It rained. | It stopped. |", 'So I went."']
    comments = ["#=====", "# Name: A tale, retold | 1901", "#", "# Source: a cellar"]
    lines = ["# Begun", *(f"3|{at}|{text}" for at, text in enumerate(texts, 1)), "", *comments]
    version = read_one(name, "\n".join(lines))
    assert (with_role(version), with_role(version, Role.BACK)) == (texts, comments)
    assert with_role(version, Role.FRONT) == ["# Begun"]


@pytest.mark.parametrize(
    ("saved", "typed"),
    [
        ("9:01 9:02 10:11 23:59", "9:1 9:2 10:11 23:59"),
        ("23:01 23:02 24:01:00 119:105", "23:1 23:2 24:1 119:105"),
        ("01:01:00_AM 12:05:00_PM 01:07:00_PM 24:01:00", "1:1 12:5 13:7 24:1"),
        ("14:58 14:59 0.625 0.625694444", "14:58 14:59 14:60 14:61"),
        ("01:01 01:02 02:01 10:01", None),
        ("1:01:00 1:01:07 1:02:00 1:03:00", None),
        ("00:01:00 00:02:00 00:03:00 01:00:00", None),
    ],
)
@pytest.mark.parametrize("header", ["", "verse,A,B"])
def test_keys_that_a_spreadsheet_took_for_times(saved, typed, header):
    keys = [key.replace("_", " ") for key in saved.split()]
    rows = [
        [key, old, new][: 3 if header else 2] for key, old, new in zip(keys, OLD, NEW, strict=True)
    ]
    passages, *_ = read("a.csv", [header, *map(",".join, rows)]).values()
    assert [key for key, _ in passages] == (typed or saved).split()


def test_keys_that_became_dates_are_warned_of():
    keys = ["01. Nov", "01. Dez", "1.13", "1.14"]
    (notice,) = reading_of("a.tsv", map("\t".join, zip(keys, OLD, strict=True))).notices
    assert "“01. Nov”" in notice.message


@pytest.mark.parametrize(
    "numbers",
    [
        "0.9 0.4 0.7 0.2",
        "12 7 31 7",
        "0.9 unsure 0.7 0.2",
        "40% 9% NA 75%",
        "-1,5 2,25 1e-3 0",
        "TRUE FALSE TRUE TRUE",
    ],
)
@pytest.mark.parametrize("place", range(4))
@pytest.mark.parametrize("keys", [True, False])
def test_a_column_of_numbers_is_no_version_and_no_key(numbers, place, keys):
    rows = [line.split("\t") for line in ["verse\tA\tB", *lines_of("{c}:{v}\t{old}\t{new}")]]
    for row, number in zip(rows, ["score", *numbers.split()], strict=True):
        row[:] = row[not keys :]
        row.insert(place, number)
    lines = ["\t".join(row) for row in rows]
    key = "{c}:{v}" if keys else "{n}"
    assert read("t.tsv", lines) == {"A": keyed_as(key), "B": keyed_as(key, NEW)}
    (notice,) = reading_of("t.tsv", lines).notices
    assert "“score” of t.tsv holds only numbers" in notice.message


@pytest.mark.parametrize("line", ["{old}\t{new}\t0.{v}", "0.{v}\t{old}\t{new}"])
def test_nor_does_it_make_a_header_of_the_first_row(line):
    assert read("t.tsv", lines_of(line)) == {"t 1": keyed_as("{n}"), "t 2": keyed_as("{n}", NEW)}


@pytest.mark.parametrize(
    ("header", "line"), [("verse,count", "{c}:{v},{n}"), ("line,a,b", "{n},4,{v}")]
)
def test_a_table_of_numbers_alone_is_refused(header, line):
    with pytest.raises(HexaplaError, match=r"t\.csv.*only numbers"):
        read("t.csv", [header, *lines_of(line)])


@pytest.mark.parametrize("cited", ["{c}.10{v}-10{n}", "To a Friend Who Sails Away", "26{c}d", ""])
@pytest.mark.parametrize("order", ["reference\tA\tB", "A\tB\treference"])
def test_the_references_of_an_export_are_neither_version_nor_key(order, cited):
    line = order.replace("A", "{old}").replace("B", "{new}").replace("reference", cited)
    lines = [f"segment\tsection\tspeaker\t{order}", *lines_of("{c}.{v}\t{c}\t\t" + line)]
    assert read("t.tsv", lines) == {"A": keyed_as("{c}.{v}"), "B": keyed_as("{c}.{v}", NEW)}
    assert not reading_of("t.tsv", lines).notices


def test_a_translation_may_still_be_called_reference():
    lines = ["segment\tsection\tspeaker\treference\tB", *lines_of("{n}\t\t\t{old}\t{new}")]
    assert list(read("t.tsv", lines)) == ["reference", "B"]


@pytest.mark.parametrize(
    ("keys", "whole"),
    [
        (["Tale 1:8", "Tale 1:9", "Tale 1:10"], "Tale 1:8-10"),
        (["1:31", "2:1"], "1:31 & 2:1"),
        (["dawn", "dusk"], "dawn & dusk"),
    ],
)
def test_one_key_for_several(keys, whole):
    assert covering_key(keys) == whole
    assert parse_key(whole).members() == [parse_key(key) for key in keys]


def test_an_ampersand_may_be_part_of_a_name(tmp_path):
    text = "\n".join(lines_of("Sun & Moon {c}:{v}\t{old}"))
    assert import_corpus(write(tmp_path, {"a.tsv": text})).segments[2].section == (
        "Sun & Moon",
        "2",
    )


@pytest.mark.parametrize(
    ("marked", "text", "notes"),
    [
        (r" Night fell | We slept | ", "Night fell | We slept |", []),
        (r" \wj Come | Sit |\wj* now", "Come | Sit | now", []),
        (r' \w Night|night\w* \+nd fell|x-a="b"\+nd*', "Night fell", []),
        (r' \qt-s |who="Ann"\*Come\qt-e\* \zaln-s |x-b="1"\*in\zaln-e\*.', "Come in.", []),
        (r" \rb 夜|よる\rb*です", "夜です", []),
        (r"\f + \ft Or dusk.\f*Night fell.", "Night fell.", ["Or dusk."]),
        (r"\x - \xt Job 3\x*\wj Come.\wj*", "Come.", ["Job 3"]),
        (
            r" Night\f + \cat Time\cat*\ft  or \fv 2\fv* dusk\f* fell.",
            "Night fell.",
            ["Time or 2 dusk"],
        ),
        (r" Night\f + \ft Left open \q1 fell.", "Night\nfell.", ["Left open"]),
        (
            r" Night \esb \ms Stars \p Many\f + \ft Few\f* \esbe \p fell.",
            "Night fell.",
            ["Stars\nMany + Few"],
        ),
        (r" Count: \tr \th1-2 All\tcr3 12", "Count: All 12", []),
        (" Night\n\\rem Ask Ann\nfell.", "Night fell.", ["Ask Ann"]),
        (r" Night\fm †\fm* fell.", "Night fell.", []),
    ],
)
def test_usfm(marked, text, notes):
    version = read_one("a.usfm", f"\\id RUT\n\\c 2\n\\p\n\\v 3{marked}\n\\v 4 Day came.")
    verses = [(one.key, one.text) for one in version.blocks if one.role is Role.TEXT]
    assert verses == [("Ruth 2:3", text), ("Ruth 2:4", "Day came.")]
    assert with_role(version, Role.NOTE) == notes
