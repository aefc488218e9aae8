"""A reader, a table and each kind of measure come in by one call, and a broken one is named."""

import json

import pytest
from support import write

from hexapla.apps import table
from hexapla.apps.plugins import Distance, Measure, Reader, Similarity, Table, TableMaker, register
from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.errors import PluginWarning
from hexapla.corpus.readers.format_table import FORMATS
from hexapla.textproc.measures.distances import METHODS
from hexapla.textproc.measures.similarity import MEASURES
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.study.style_measures import STYLES, styles
from hexapla.textproc.tables.built_in_tables import TABLES


@pytest.fixture
def added():
    items = []

    def add(item):
        register(item)
        items.append(item)

    yield add
    for item in items:
        item.registry.remove(item.name)


@pytest.fixture
def pair(tmp_path):
    files = {
        "t.tsv": "line\tA\tB\n1\tthe boat\tthe ship",
        "metadata.csv": "file,language\nt.tsv,en",
    }
    return import_corpus(write(tmp_path, files))


def broken(*_):
    raise KeyError("a slip")


def test_a_reader_of_running_text(tmp_path, added):
    added(Reader("mirror", lambda file: file.suffix == ".mirror", lambda file: file.text[::-1]))
    corpus = import_corpus(write(tmp_path, {"a.mirror": ".ni teG .emoc sah yrref ehT"}))
    assert list(corpus.passages("a")) == ["The ferry has come.", "Get in."]


def test_a_reader_of_keyed_text(tmp_path, added):
    added(Reader("verses", lambda file: file.suffix == ".json", lambda file: json.loads(file.text)))
    corpus = import_corpus(write(tmp_path, {"a.json": '{"2:1": "Get in.", "2:2": "Row."}'}))
    assert [one.id for one in corpus.segments] == ["2:1", "2:2"]


def test_a_reader_that_fails_loses_no_other_file(tmp_path, added):
    added(Reader("blind", broken, broken))
    added(Reader("clumsy", lambda file: file.suffix == ".odd", broken))
    with pytest.warns(PluginWarning, match="“blind”.*a slip"):
        corpus = import_corpus(write(tmp_path, {"a.txt": "Get in.", "b.odd": "Row."}))
    (unread,) = [one.message for one in corpus.notices if one.kind == "unread"]
    assert "b.odd" in unread and "“clumsy”" in unread
    assert corpus.passage(0, "a") == "Get in."


def test_a_table(pair, added):
    added(TableMaker("ids", "The ids", lambda study: Table(["id"], [[x] for x in study.columns])))
    assert list(table(pair, "ids")["id"]) == ["A", "B"]


@pytest.mark.parametrize("build", [broken, lambda study: Table(["one"], [[1, 2]])])
def test_a_table_that_fails_is_named(pair, added, build):
    added(TableMaker("faulty", "", build))
    with pytest.raises(HexaplaError, match="table “faulty” of the plug-in"):
        table(pair, "faulty")


def test_a_distance(pair, added):
    added(Distance("plain", "Plain", "", lambda matrix, _: matrix.counts, cosine=True))
    # The cosine is a half, and Eddy is the mean of that distance and the version's own 0.
    assert list(table(pair, "eddy", method="plain")["eddy"]) == pytest.approx([0.25, 0.25])


def test_a_similarity(pair, added):
    added(Similarity("shared", "Shared", "", lambda counts: (counts @ counts.T).toarray() / 2))
    assert list(table(pair, "similarity", method="shared")["A"]) == [1, 0.5]


def test_a_measure_and_one_that_fails(pair, added):
    added(Measure("Letter B", "", lambda text: sum(word[0] == "b" for word in text.words)))
    added(Measure("Faulty", "", broken))
    with pytest.warns(PluginWarning, match="“Faulty”"):
        found = styles(Studies(pair).study(Settings()))
    assert list(found["Letter B"]) == [1, 0]


def test_a_name_cannot_be_taken_twice():
    with pytest.raises(HexaplaError, match="a table called “eddy” already"):
        register(TableMaker("eddy", "", broken))


@pytest.mark.parametrize("registry", [FORMATS, TABLES, METHODS, MEASURES, STYLES])
def test_what_is_built_in_is_known_as_such(registry):
    assert len(registry) > 3
    assert not [name for name in registry if registry.plugin_of(name)]
