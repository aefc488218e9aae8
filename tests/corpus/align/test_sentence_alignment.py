import importlib.util
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import GREEK, story, told

from hexapla.corpus import HexaplaError
from hexapla.corpus.align.learning.encoder import Encoder
from hexapla.corpus.align.line_links import align_lines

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
