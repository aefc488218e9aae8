import tempfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import GREEK, LATIN, assert_nothing_lost, keyed, read_one, story, told, write

from hexapla.corpus import import_corpus
from hexapla.corpus.align.core.drifts import straightened
from hexapla.corpus.align.core.route import Route
from hexapla.corpus.align.core.stream import stream_of
from hexapla.corpus.align.core.units import units_at
from hexapla.corpus.review.notices import all_notices

TALE = story(300)
BASE = keyed(told(TALE, tongue=1, freedom=0))


def share_right(corpus, version, truth):
    passages = [passage.replace("\n", " ") for passage in corpus.passages(version)]
    return sum(ours == true for ours, true in zip(passages, truth, strict=True)) / len(truth)


@pytest.mark.parametrize(("tongue", "letters"), [(1, LATIN), (2, LATIN), (3, GREEK)])
def test_running_text_is_cut_into_its_verses(tmp_path, tongue, letters):
    truth = told(TALE, tongue, letters)
    corpus = import_corpus(write(tmp_path, {"a.tsv": BASE, "b.txt": " ".join(truth)}), base="a")
    assert share_right(corpus, "b", truth) > 0.97
    assert_nothing_lost(corpus)


def test_text_with_no_punctuation_is_cut_by_the_word(tmp_path):
    truth = [verse.lower().replace(",", "").replace(".", "") for verse in told(TALE, 1)]
    corpus = import_corpus(write(tmp_path, {"a.tsv": BASE, "b.txt": " ".join(truth)}), base="a")
    assert share_right(corpus, "b", truth) > 0.8


def test_a_long_omission_and_a_long_addition(tmp_path):
    truth = told(TALE, 1)
    truth[100:150] = [""] * 50
    text = " ".join(told(story(40, seed=5), 1) + [verse for verse in truth if verse])
    corpus = import_corpus(write(tmp_path, {"a.tsv": BASE, "b.txt": text}), base="a")
    assert share_right(corpus, "b", truth) > 0.97
    assert corpus.alignments["b"].additions[0].after == -1


def test_a_route_that_omits_much_and_adds_as_much_is_straightened():
    units = units_at(stream_of(read_one("a.txt", " ".join(told(TALE)))), np.arange(0, 3001, 100))
    drift = Route(np.array([0, 5, 8, 9, 9, 30]), np.array([0, 500, 500, 600, 900, 3000]))
    assert straightened(drift, units).target.tolist() == [0, 500, 900, 3000]
    omission = Route(np.array([0, 5, 8, 30]), np.array([0, 500, 500, 2700]))
    assert straightened(omission, units) is None


def test_a_moved_passage_is_linked_where_it_belongs(tmp_path):
    truth = told(TALE, 1)
    text = " ".join(truth[:60] + truth[70:200] + truth[60:70] + truth[200:])
    corpus = import_corpus(write(tmp_path, {"a.tsv": BASE, "b.txt": text}), base="a")
    assert share_right(corpus, "b", truth) > 0.97
    assert corpus.alignments["b"].moved == set(range(60, 70))
    assert_nothing_lost(corpus)


def test_a_different_work_is_named_and_spoils_nothing(tmp_path):
    files = {"a.tsv": BASE, **{f"v{at}.txt": " ".join(told(TALE, 1, seed=at)) for at in (1, 2)}}
    clean = import_corpus(write(tmp_path, files), base="a")
    stranger = {"other.txt": " ".join(told(story(300, seed=7), 1))}
    mixed = import_corpus(write(tmp_path, stranger), base="a")
    failed = [notice.version for notice in all_notices(mixed) if notice.kind == "not aligned"]
    assert failed == ["other"]
    assert all(mixed.alignments[name] == clean.alignments[name] for name in ("v1", "v2"))


def test_the_order_of_the_files_changes_nothing(tmp_path):
    files = {f"v{seed}.txt": " ".join(told(TALE[:80], 2, seed=seed)) for seed in range(3)}
    paths = sorted(write(tmp_path, {"a.tsv": keyed(told(TALE[:80])), **files}).iterdir())
    one, other = import_corpus(paths, base="a"), import_corpus(paths[::-1], base="a")
    assert one.alignments == other.alignments


TEXTS = st.lists(
    st.sampled_from(
        ["Anna ", "river ", "boat", ". ", ", ", "\n", "\n\n", "“", "—", "道", "1 ", "?"]
    ),
    max_size=60,
).map(lambda parts: "Once " + "".join(parts))


@given(st.lists(TEXTS, min_size=2, max_size=3))
def test_no_character_is_lost_or_doubled(texts):
    with tempfile.TemporaryDirectory() as folder:
        files = {f"v{number}.txt": text for number, text in enumerate(texts)}
        assert_nothing_lost(import_corpus(write(Path(folder), files)))


def test_a_long_work_is_cut_as_well_when_early_passes_learn_from_a_sample(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "hexapla.corpus.align.learning.text_pair._SAMPLED_WORDS", len(BASE.split()) // 4
    )
    truth = told(TALE, 2)
    corpus = import_corpus(write(tmp_path, {"a.tsv": BASE, "b.txt": " ".join(truth)}), base="a")
    assert share_right(corpus, "b", truth) > 0.97
