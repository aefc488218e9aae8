import pytest

from hexapla.corpus import HexaplaError
from hexapla.corpus.importing.metadata import parse_year
from hexapla.corpus.languages.language_codes import language_code
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file


def read(name, text):
    """By version, each compared block's key and text."""
    return {
        version.id: [version.blocks[at][2::-2] for at in version.compared_blocks]
        for version in read_file(InputFile(name, text.encode())).versions
    }


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.tsv", '1.9\tNone\n1.10\t"Go, he said\n'),
        ("a.txt", '1.9\tNone\r\n\r\n1.10\t"Go, he said'),
        ("a.tsv", 'Key\tText\n1.9\tNone\t\n1.10\t"Go, he said\t\n'),
        ("a.tsv", 'None\t1.9\n"Go, he said\t1.10\n'),
        ("a.csv", 'verse,text\n1.9,None\n1.10,"""Go, he said"\n'),
    ],
)
def test_keyed_text(name, text):
    assert read(name, text) == {"a": [("1.9", "None"), ("1.10", '"Go, he said')]}


@pytest.mark.parametrize("separator", ",;\t|")
def test_a_table_with_a_title_and_empty_rows(separator):
    rows = ["My table", "", "LINE,One 1891,Two", '1,NA,"first\nsecond"', ",,", "2,'=1+1,"]
    assert read("t.csv", "\n".join(rows).replace(",", separator)) == {
        "One 1891": [("1", "NA"), ("2", "=1+1")],
        "Two": [("1", "first\nsecond")],
    }


def test_a_column_of_remarks_is_no_version():
    assert list(read("t.csv", "line,One,Two,Remarks\n1,a,b,check this\n2,c,d,\n")) == ["One", "Two"]


def test_wrapped_prose_is_rejoined_and_verse_keeps_its_lines():
    prose = (
        "The ferryman had slept for an hour when the knocking began, and he\n"
        "lay still for a long time in the hope that whoever it was would go\naway."
    )
    verse = "The river runs,\nThe boat is old,\nThe night is long\nAnd very cold."
    assert read("a.txt", prose)["a"] == [("", prose.replace("\n", " "))]
    assert read("a.txt", verse)["a"] == [("", verse)]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.txt", " \n", "empty"),
        ("a.csv", "line,One,Two\n", "no rows"),
        ("a.csv", "line,One,One\n1,a,b\n2,c,d\n", "columns are called"),
        ("a.csv", "line,One,Two\n1,a,b\n2,c,d,e\n3,f,g\n", "more cells"),
        ("a.csv", 'line,One,Two\n1,"a,b\n2,c,d\n3,e,f\n', "quotation mark"),
    ],
)
def test_an_ambiguous_file_is_refused_by_name(name, text, cause):
    with pytest.raises(HexaplaError, match=f"{name}.*{cause}"):
        read(name, text)


@pytest.mark.parametrize(
    ("text", "year"),
    [("c. 1766", 1766), ("1749-1752", 1749), ("1832?", 1832), ("380 BC", -380), ("n.d.", None)],
)
def test_years(text, year):
    assert parse_year(text) == year


@pytest.mark.parametrize("name", ["German", "de-DE", "Deutsch", "DE", "ger"])
def test_language_names(name):
    assert language_code(name) == "de"
