import pytest
from support import SAMPLE, keyed, story, told, write

from hexapla.corpus import HexaplaError, import_corpus

ENGLISH = "1\tThe river is high and the boat is old.\n2\tTake the lantern and get into the boat.\n"
OTHER = "1\tThe river stands high, and my boat is old.\n2\tTake up the lantern and step in.\n"
GERMAN = "1\tDer Fluss steht hoch und das Boot ist alt.\n2\tNimm die Laterne und steig ein.\n"


def kinds(corpus):
    return {(notice.kind, notice.version) for notice in corpus.notices}


def test_the_only_version_in_its_language_is_the_base(tmp_path):
    files = {"a 1900.tsv": ENGLISH, "b 1800.tsv": OTHER, "c.tsv": GERMAN}
    corpus = import_corpus(write(tmp_path, files))
    assert corpus.base_id == "c"
    assert ("base", "c") in kinds(corpus)
    facts = [(version.id, version.language, version.year) for version in corpus.versions]
    assert facts == [("b 1800", "en", 1800), ("a 1900", "en", 1900), ("c", "de", None)]


def test_otherwise_the_first_column_or_the_oldest(tmp_path):
    assert (
        import_corpus(write(tmp_path, {"a 1900.tsv": ENGLISH, "b 1800.tsv": OTHER})).base_id
        == "b 1800"
    )
    table = "line,Z 1900,A 1800\n1,The river is high.,The river runs high.\n2,Get in.,Step in.\n"
    assert import_corpus(write(tmp_path / "t", {"t.csv": table})).base_id == "Z 1900"


def test_metadata(tmp_path):
    metadata = (
        "File;Year;Language;Place;Base\na.tsv;c. 1766;English;Bath;yes\nb.tsv;;;;\nz.tsv;1;;;\n"
    )
    files = {"a.tsv": ENGLISH, "b.tsv": OTHER, "metadata.csv": metadata}
    corpus = import_corpus(write(tmp_path, files))
    assert (corpus.base_id, corpus.base.year) == ("a", 1766)
    assert corpus.base.metadata == {"place": "Bath", "year as given": "c. 1766"}
    assert (corpus.version("b").year, corpus.version("b").metadata) == (None, {})
    assert any("z.tsv" in notice.message for notice in corpus.notices)


def test_one_bad_file_does_not_lose_the_others(tmp_path):
    files = {"a.tsv": ENGLISH, "b.tsv": OTHER, "empty.txt": "", "old.doc": b"\xd0\xcf\x11\xe0 "}
    corpus = import_corpus(write(tmp_path, files | {".DS_Store": b"\0\1"}))
    assert [version.id for version in corpus.versions] == ["a", "b"]
    unread = [notice.message for notice in corpus.notices if notice.kind == "unread"]
    assert len(unread) == 2
    assert "empty.txt" in unread[0]
    assert "old.doc" in unread[1]


def test_one_version_works_and_says_so(tmp_path):
    corpus = import_corpus(write(tmp_path, {"a.tsv": ENGLISH}))
    assert len(corpus.segments) == 2
    assert ("one version", "a") in kinds(corpus)


def test_one_text_under_two_names_is_pointed_out(tmp_path):
    tale = story(30)
    first = keyed(told(tale))
    files = {"a.tsv": first, "b.tsv": first.replace(",", ";"), "c.tsv": keyed(told(tale, seed=1))}
    found = kinds(import_corpus(write(tmp_path, files), base="a"))
    assert {version for kind, version in found if kind == "same text"} == {"b"}


def test_an_unknown_base_lists_the_choices():
    with pytest.raises(HexaplaError, match=r"nobody.*Original"):
        import_corpus(SAMPLE, base="nobody")


def test_the_sample_mixes_a_table_keyed_text_and_running_text(sample):
    assert (sample.segments[3].id, sample.segments[3].speaker) == ("1:4", "Fährmann")
    assert sample.passage(3, "story") == "What use is a coat to a man who lies on the river bed?"
    assert sample.passage(3, "stage") == "A coat's no use at the bottom of the river."
    assert not [notice for notice in sample.notices if notice.warning]
