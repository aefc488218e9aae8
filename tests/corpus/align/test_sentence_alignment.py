import importlib.util
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import GREEK, assert_nothing_lost, read_one, story, told, write

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.align.core.stream import stream_of
from hexapla.corpus.align.core.units import units_at
from hexapla.corpus.align.learning.encoder import Encoder
from hexapla.corpus.align.learning.text_pair import new_pair
from hexapla.corpus.align.line_links import align_lines
from hexapla.corpus.align.modes.by_sentences import sentence_pins
from hexapla.corpus.align.modes.running import place_running

TALE = story(150)


def pairs(links):
    return {(link.source, link.target) for link in links}


def test_sentences_that_are_joined_split_and_left_out():
    source, target = told(TALE, 1), told(TALE, 2, GREEK)
    source[20:22] = [" ".join(source[20:22])]
    target[100:120] = []
    target[50:52] = [" ".join(target[50:52])]
    wanted = {((20,), (20, 21)), ((49, 50), (50,)), ((105,), ()), ((148,), (128,))}
    assert wanted <= pairs(align_lines(source, target))


def test_an_import_of_lines_still_gives_each_segment_its_own_text(tmp_path):
    source, truth = told(TALE, 1), told(TALE, 2, GREEK)
    truth[100:120] = [""] * 20
    target = [*truth[:50], " ".join(truth[50:52]), *filter(None, truth[52:])]
    files = {"a.txt": "\n".join(source), "b.txt": "\n".join(target)}
    corpus = import_corpus(write(tmp_path, files), base="a")
    assert list(corpus.passages("b")) == truth
    assert_nothing_lost(corpus)


@pytest.mark.parametrize(
    ("sentences_a_line", "broken", "by_lines"),
    [(1, False, True), (3, False, False), (1, True, False)],
)
def test_paragraphs_and_verse_are_not_linked_by_lines(sentences_a_line, broken, by_lines):
    sentences = told(TALE, 1)
    starts = range(0, len(sentences), sentences_a_line)
    lines = [" ".join(sentences[at : at + sentences_a_line]) for at in starts]
    if broken:
        lines = [line.replace(" ", "\n\n", 1) for line in lines]
    base = stream_of(read_one("a.txt", "\n\n".join(sentences)))
    target = stream_of(read_one("b.txt", "\n\n".join(lines)))
    units = units_at(base, base.line_starts)
    found = sentence_pins(units, place_running(new_pair(units, target)), None)
    assert (found is not None) == by_lines


LINES = st.lists(
    st.sampled_from(["", " ", "*", "Anna rows.", "Otto sings, and rows!", "道"]), max_size=9
)


@given(LINES, LINES)
def test_every_line_appears_once(source, target):
    links = align_lines(source, target)
    assert sorted(at for link in links for at in link.source) == [*range(len(source))]
    assert sorted(at for link in links for at in link.target) == [*range(len(target))]
    assert all(
        (link.source and link.target) or len(link.source + link.target) == 1 for link in links
    )


class Dictionary:
    """In place of a model: each sentence stands for the vector of its meaning."""

    def __init__(self, meanings):
        self.meanings, self.seen = meanings, 0

    def encode(self, texts, **options):
        self.seen += len(texts)
        seeds = (zlib.crc32(str(self.meanings[text.strip()]).encode()) for text in texts)
        return np.array([np.random.default_rng(seed).normal(size=64) for seed in seeds])


def test_an_encoder_decides_what_words_cannot_and_is_asked_once(monkeypatch):
    source = [f"{chr(0x4E00 + at) * 20}。" for at in range(12)]
    target = [f"{letter * 5} " * 7 + "end." for letter in "abcdefghijkl"]
    model = Dictionary({text: at % 12 for at, text in enumerate(source + target)})
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: True)
    monkeypatch.setattr(Encoder, "_model", model)
    for _ in range(2):
        links = align_lines(source, target[:4] + target[5:], encoder=Encoder("dictionary"))
        assert {((3,), (3,)), ((4,), ()), ((5,), (4,))} <= pairs(links)
        assert model.seen == 23


def test_without_the_extra_the_flag_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(HexaplaError, match=r'pip install "\.\[semantic\]"'):
        Encoder()
