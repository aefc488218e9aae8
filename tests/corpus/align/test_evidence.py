import numpy as np
import pytest
from support import keyed, story, told, write

from hexapla.corpus import import_corpus
from hexapla.corpus.align.evidence.evidence_weights import EVIDENCE, Evidence
from hexapla.corpus.align.evidence.support import Support
from hexapla.corpus.align.line_links import align_lines

SOURCE, TARGET = (told(story(30), 1, seed=seed) for seed in (1, 2))


def against_the_tenth_unit(pair, lattice):
    start, end = lattice.edge_units
    return Support(-1000.0 * np.logical_and(start <= 9, end > 9))


@pytest.fixture
def new_kind(monkeypatch):
    row = Evidence(against_the_tenth_unit, keyed=1, running=1, sentences=1, fitted=1)
    monkeypatch.setitem(EVIDENCE, "a new kind", row)


@pytest.mark.parametrize("other", [{"b.tsv": keyed(TARGET)}, {"b.txt": " ".join(TARGET)}])
def test_one_row_brings_new_evidence_to_keys_and_running_text(tmp_path, new_kind, other):
    corpus = import_corpus(write(tmp_path, {"a.tsv": keyed(SOURCE), **other}), base="a")
    assert [at for at, text in enumerate(corpus.passages("b")) if not text] == [9]


def test_the_same_row_brings_it_to_sentences(new_kind):
    assert [link.source for link in align_lines(SOURCE, TARGET) if not link.target] == [(9,)]
