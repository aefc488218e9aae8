"""Word links are learnt once, and after an edit only in the part that it touches."""

import pytest
from support import GREEK, keyed, story, told, write

from hexapla.corpus import import_corpus
from hexapla.corpus.editing.blocks import mend
from hexapla.corpus.editing.segments import join_segments
from hexapla.textproc.study.study import Studies
from hexapla.textproc.word_links import learning
from hexapla.textproc.word_links.reuse import parts


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    verses = story(1000)
    files = {
        "source.tsv": keyed(told(verses, 1, GREEK, freedom=0)),
        "close.tsv": keyed(told(verses, 2, freedom=0)),
    }
    return import_corpus(write(tmp_path_factory.mktemp("story"), files), base="source")


@pytest.fixture
def learnt(monkeypatch, tmp_path):
    """The parts that were learnt, with an empty cache and in parts of about 250 verses."""
    monkeypatch.setenv("HEXAPLA_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(parts, "_CELLS_AT_ONCE", 90_000)
    calls, propose = [], learning.propose
    monkeypatch.setattr(learning, "propose", lambda *given: calls.append(given) or propose(*given))
    return calls


def links_of(corpus):
    links = Studies(corpus).counterparts(corpus.version("close").language)
    return [links.pairs("close", segment) for segment in range(len(corpus.segments))]


def test_a_project_reopens_without_learning(corpus, learnt):
    first = links_of(corpus)
    assert len(learnt) > 3
    learnt.clear()
    assert (links_of(corpus), learnt) == (first, [])


@pytest.mark.parametrize(
    "edit",
    [
        lambda corpus: mend(corpus, "close", corpus.link(20, "close").spans[0], "aaa new words"),
        lambda corpus: mend(corpus, "source", corpus.link(20, "source").spans[0], "αα ββ"),
        lambda corpus: join_segments(corpus, 20),
    ],
)
def test_an_edit_is_learnt_in_its_part_alone_and_as_if_afresh(
    corpus, learnt, edit, monkeypatch, tmp_path
):
    links_of(corpus)
    learnt.clear()
    found = links_of(edit(corpus))
    assert len(learnt) == 1
    monkeypatch.setenv("HEXAPLA_HOME", str(tmp_path / "other"))
    assert found == links_of(edit(corpus))


def test_a_damaged_or_unwritable_cache_costs_only_time(corpus, learnt, monkeypatch, tmp_path):
    first, files = links_of(corpus), sorted(tmp_path.rglob("*.npz"))
    files[0].write_bytes(b"")
    files[1].write_bytes(files[1].read_bytes()[:500])
    files[2].write_bytes(files[2].read_bytes()[:300] + b"!!!" + files[2].read_bytes()[303:])
    learnt.clear()
    assert (links_of(corpus), len(learnt)) == (first, 3)
    monkeypatch.setenv("HEXAPLA_HOME", str(files[0]))
    assert links_of(corpus) == first
