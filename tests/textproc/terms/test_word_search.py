import pytest

from hexapla.corpus.passages.quoting import referenced_segment
from hexapla.textproc.measures.differences import differences
from hexapla.textproc.study.study import Studies
from hexapla.textproc.terms.word_search import find


@pytest.mark.parametrize(
    ("language", "query", "found"),
    [
        ("de", "FAHRMANN", {0: ["Original"]}),
        ("en", "river bed", {3: ["story"]}),
        ("en", "drown*", {3: ["Plain"]}),
        ("en", "*can*y", {6: ["Literal"]}),
        ("en", "(.+", {}),
        ("en", "river the river", {}),
    ],
)
def test_search(sample, language, query, found):
    assert find(Studies(sample).tokens(language), query).versions == found


@pytest.mark.parametrize(("query", "segment"), [("2:3", 8), ("2.3", 8), ("2", 6), ("river", None)])
def test_references(sample, query, segment):
    assert referenced_segment(sample, query) == segment


def test_differences():
    assert differences([1, 9, 3, 5], [1, 2, 3, 4, 5, 6]) == ({1}, {3: range(3, 4), 4: range(5, 6)})
