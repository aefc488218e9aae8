import pytest
from support import assert_nothing_lost, read_one, story, told, write

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.editing import blocks, links, segments
from hexapla.corpus.editing.whole_versions import (
    confirmed_links,
    with_base,
    with_metadata,
    with_replaced,
    without_version,
)
from hexapla.corpus.model import Role, Status
from hexapla.corpus.runtime.progress import quietly
from hexapla.corpus.spans import Point

TALE = story(60)
TEXTS = {name: told(TALE, seed=seed) for seed, name in enumerate("abc")}
TAIL = "Set in type by the printer, who is not the author."


def file_of(sentences):
    return "\n\n".join([" ".join(sentences[:30]), " ".join(sentences[30:]), TAIL])


@pytest.fixture(scope="module")
def corrected(tmp_path_factory):
    files = {f"{name}.txt": file_of(text) for name, text in TEXTS.items()}
    corpus = import_corpus(write(tmp_path_factory.mktemp("tale"), files), base="a")
    corpus = blocks.change_role(corpus, "b", range(2, 3), Role.BACK)
    corpus = links.step_edge(corpus, "b", 10, end=True, forward=True, by_clause=False)
    corpus = links.omit(links.confirm(corpus, "b", 40), "c", 20)
    corpus = blocks.mend(corpus, "b", corpus.link(5, "b").spans[0], f"Mended {TEXTS['b'][5]}")
    return segments.join_segments(corpus, 50)


def confirmed(corpus, name):
    assert_nothing_lost(corpus)
    return {
        corpus.passage(at, "a"): corpus.passage(at, name)
        for at, link in enumerate(corpus.alignments[name].links)
        if link.status is Status.CONFIRMED
    }


def lost(corpus):
    return [notice.message for notice in corpus.notices if notice.kind == "not kept"]


def test_a_new_file_keeps_what_still_stands_and_tells_of_the_rest(corrected):
    sentences = ["A new start.", *TEXTS["b"][:40], "Quite otherwise.", *TEXTS["b"][41:]]
    result = with_replaced(corrected, "b", read_one("new.txt", file_of(sentences)), quietly)
    moved = f"{TEXTS['b'][10]} {TEXTS['b'][11].split()[0]}"
    assert confirmed(result, "b") == {TEXTS["a"][10]: moved}
    assert result.passage(5, "b").startswith("Mended ")
    assert result.version("b").blocks[-1].role is Role.BACK
    assert result.alignments["c"] == corrected.alignments["c"]
    (message,) = lost(result)
    assert " at sentence 41 " in message


def test_a_new_file_for_the_base(corrected):
    new = read_one("new.txt", file_of(["A new start.", *TEXTS["a"]]))
    result = with_replaced(corrected, "a", new, quietly)
    assert all(confirmed(result, name) == confirmed(corrected, name) for name in "abc")
    assert (len(result.segments), lost(result)) == (len(corrected.segments) + 1, [])


def test_another_base(corrected):
    result = with_base(corrected, "b", quietly)
    assert (result.base_id, lost(result)) == ("b", [])
    assert all(confirmed(result, name) == confirmed(corrected, name) for name in "abc")
    (message,) = lost(with_base(corrected, "c", quietly))
    assert "“c” at sentence 21 " in message


def test_removing(corrected):
    assert list(without_version(corrected, "b").alignments) == ["a", "c"]
    with pytest.raises(HexaplaError, match="base cannot be removed"):
        without_version(corrected, "a")


def test_metadata(corrected):
    dated = with_metadata(
        corrected, "c", {"year": "c. 1766", "language": "German", "place": "Bath"}
    )
    first = dated.versions[0]
    assert (first.id, first.year, first.language) == ("c", 1766, "de")
    cleared = with_metadata(dated, "c", {"year": "", "place": ""}).version("c")
    assert (cleared.year, cleared.metadata) == (None, {})
    with pytest.raises(HexaplaError, match="No year"):
        with_metadata(corrected, "c", {"year": "soon"})


def test_a_passage_that_was_only_split_is_no_confirmed_link_and_no_lost_work(tmp_path):
    files = {f"{name}.txt": file_of(TEXTS[name]) for name in "ab"}
    corpus = import_corpus(write(tmp_path, files), base="a")
    corpus = segments.split_segment(corpus, 0, Point(0, TEXTS["a"][0].index(" ") + 1))
    assert (confirmed_links(corpus), confirmed_links(links.confirm(corpus, "b", 9))) == (0, 1)
    assert lost(with_base(corpus, "b", quietly)) == []
