"""How the encoder is trusted, cached and done without, shown with stand-ins for its model."""

import zlib

import numpy as np
import pytest
from support import GREEK, keyed, story, told, write

from hexapla.apps import table
from hexapla.apps.exports.choices import Choices
from hexapla.apps.exports.methods import methods
from hexapla.corpus import import_corpus
from hexapla.corpus.align.learning import encoder
from hexapla.corpus.editing.blocks import mend
from hexapla.corpus.errors import EncoderError, EncoderWarning
from hexapla.textproc.study.study import Studies
from hexapla.textproc.word_links.encoded import cosines
from hexapla.textproc.word_links.encoded.word_vectors import as_printed_today

VERSES = story(200)
TEXTS = {
    "source": told(VERSES, 1, GREEK, freedom=0),
    "known": told(VERSES, 2, freedom=0),
    "unknown": told(VERSES, 3, freedom=0),
}
# The tellings go word for word, so their places are a dictionary.
DICTIONARY = {
    word.strip(",.").lower(): source.strip(",.").lower()
    for verses in zip(TEXTS["known"], TEXTS["source"], strict=True)
    for word, source in zip(*map(str.split, verses), strict=True)
}


class Bilingual:
    """It knows the source's words and those of one version."""

    def __init__(self):
        self.read = []

    def vectors(self, passages):
        self.read += ["".join(passage) for passage in passages]
        return [np.array([self.vector(word.lower()) for word in one[1::2]]) for one in passages]

    def vector(self, word):
        seed = zlib.crc32(DICTIONARY.get(word, word).encode())
        return np.random.default_rng(seed).choice([-1 / 8, 1 / 8], 64)


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    files = {f"{name}.tsv": keyed(verses) for name, verses in TEXTS.items()}
    files["metadata.csv"] = "file,language\nsource.tsv,grc\nknown.tsv,en\nunknown.tsv,en\n"
    folder = write(tmp_path_factory.mktemp("story"), files)
    return import_corpus(folder, base="source", keep_keys=True)


@pytest.fixture
def model(monkeypatch, tmp_path):
    monkeypatch.setenv("HEXAPLA_HOME", str(tmp_path))
    monkeypatch.setattr(encoder, "is_installed", lambda: True)
    model = Bilingual()
    monkeypatch.setattr(cosines, "WordEncoder", lambda _: model)
    return model


def linked(corpus, name="bilingual"):
    return Studies(corpus, encoder=encoder.Encoder(name)).counterparts("en")


def test_each_version_is_trusted_as_far_as_the_encoder_reads_it(corpus, model):
    links = linked(corpus)
    assert links.trust("known") > 0.9
    assert links.trust("unknown") == 0
    assert np.median(links.likeness("known")) == pytest.approx(1)
    assert np.isnan(links.likeness("unknown")).all()
    assert "model bilingual, except for unknown" in links.method


def test_of_a_version_that_it_cannot_read_only_a_sample_is_encoded(corpus, model):
    linked(corpus)
    assert set(TEXTS["known"]) <= set(model.read)
    assert 0 < len(set(TEXTS["unknown"]) & set(model.read)) < len(VERSES) / 3


def test_only_a_new_passage_or_a_new_model_is_encoded(corpus, model):
    linked(corpus)
    model.read.clear()
    linked(corpus)
    assert model.read == []
    edited = mend(corpus, "known", corpus.link(20, "known").spans[0], "aaa new words")
    linked(edited)
    assert model.read == [TEXTS["source"][20], "aaa new words"]
    linked(corpus, "another")
    assert set(TEXTS["known"]) <= set(model.read)


def test_a_later_study_has_the_encoder_of_the_earlier(corpus, model):
    earlier = Studies(corpus, encoder=encoder.Encoder("bilingual"))
    assert Studies(corpus, earlier).counterparts("en").trust("known") > 0.9


def test_without_its_model_the_links_are_those_without_one(corpus, model, monkeypatch):
    def offline(_):
        raise EncoderError("There is no network.")

    monkeypatch.setattr(cosines, "WordEncoder", offline)
    with pytest.warns(EncoderWarning, match="no network"):
        links = linked(corpus)
    assert "could not be used" in links.method
    assert links.pairs("known", 3) == Studies(corpus).counterparts("en").pairs("known", 3) != {}
    monkeypatch.setattr(cosines, "WordEncoder", lambda _: model)
    assert linked(corpus).trust("known") > 0.9


def test_without_the_extra_python_warns_and_goes_on(sample, monkeypatch):
    monkeypatch.setattr(encoder, "is_installed", lambda: False)
    with pytest.warns(EncoderWarning, match=r"without a language model.*pip install"):
        found = table(sample, "word-links", semantic=True)
    assert found.equals(table(sample, "word-links"))


@pytest.mark.parametrize(
    ("old", "printed"),
    [
        ("Ἐν ἀρχῇ ἦν ὁ λόγος", "Εν αρχή ήν ο λόγος"),
        ("אֶל־רוּת", "אל רות"),
        ("là, péché", "là, péché"),
    ],
)
def test_the_encoder_sees_a_text_as_it_would_be_printed_today(old, printed):
    assert as_printed_today(old) == printed


def test_an_export_says_how_its_words_were_linked(corpus, model):
    for named, said in ((None, "without a language"), (encoder.Encoder("tiny"), "model tiny")):
        study = Choices().study(Studies(corpus, encoder=named))
        Choices().export(study, "word-links")
        assert said in dict(methods(study, {"word-links": {}}))["Linking of words"]
