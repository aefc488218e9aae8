"""Word links with the real encoder, against people's."""

from functools import cache

import numpy as np
import pytest
from peoples_links import PeoplesLinks, by_confidence
from prerequisites import Need, missing

from hexapla.corpus.align.learning.encoder import Encoder, is_downloaded, is_installed
from hexapla.corpus.errors import EncoderError, EncoderWarning
from hexapla.corpus.languages.words import splitter_for
from hexapla.textproc.study.study import Studies
from hexapla.textproc.word_links.encoded.word_vectors import WordEncoder

# The least share of words right, and the highest alignment error rate.
FLOORS = {"en-ru": (0.9, 0.14), "grc-la": (0.855, 0.265), "ruth": (0.885, 0.18)}


@pytest.fixture(scope="module")
def words():
    if not is_installed():
        missing(Need.ENCODER)
    try:
        return WordEncoder(Encoder())
    except EncoderError:
        missing(Need.ENCODER)


@pytest.fixture(scope="module")
def gold(testdata, words):
    """The model is loaded once for all sets."""

    @cache
    def set_of(name):
        people = PeoplesLinks(testdata, name)
        corpus = people.corpus()
        return people, corpus, people.found_in(corpus, semantic=True)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("hexapla.textproc.word_links.encoded.cosines.WordEncoder", lambda _: words)
        yield set_of


@pytest.mark.parametrize("name", FLOORS)
def test_the_encoder_brings_the_links_nearer_to_peoples(gold, name):
    people, corpus, found = gold(name)
    without = people.found_in(corpus)
    assert people.words_right(found) >= max(FLOORS[name][0], people.words_right(without))
    assert people.error_rate(found) <= min(FLOORS[name][1], people.error_rate(without))


def test_confidence_is_still_the_chance_of_being_right(gold):
    verdicts = [one for people, _, found in map(gold, FLOORS) for one in people.verdicts(found)]
    assert all(abs(said - right) < 0.1 for _, said, right in by_confidence(verdicts))


def test_an_ancient_language_is_trusted_less(gold):
    modern, ancient = (
        Studies(gold(name)[1], encoder=Encoder()).counterparts(language).trust("version")
        for name, language in (("en-ru", "ru"), ("ruth", "en"))
    )
    assert modern > 0.9
    assert 0.2 < ancient < 0.6


def test_the_end_of_a_long_speech_is_read_like_its_beginning(words):
    speech = "The king rode to the old castle by the sea. " * 70 + "My sister drinks cold milk."
    english, german = words.vectors(
        [
            splitter_for("en").pieces(speech),
            splitter_for("de").pieces("Kalte Milch trinkt meine Schwester."),
        ]
    )
    assert (german @ english.T).argmax(axis=1).tolist() == [703, 704, 702, 700, 701]


def test_each_character_of_a_text_without_spaces_has_a_vector(words):
    (found,) = words.vectors([splitter_for("zh").pieces("我们喜欢喝牛奶。")])
    assert np.linalg.norm(found, axis=1) == pytest.approx(np.ones(7), abs=1e-3)


def test_the_model_is_known_to_be_on_disk(words):
    assert is_downloaded()
    assert not is_downloaded("not a model's name")


def test_a_folder_that_holds_no_model_is_done_without(words, sample, tmp_path, monkeypatch):
    monkeypatch.setattr("hexapla.textproc.word_links.encoded.cosines.WordEncoder", WordEncoder)
    with pytest.warns(EncoderWarning, match="could not be loaded"):
        links = Studies(sample, encoder=Encoder(str(tmp_path))).counterparts("en")
    assert links.pairs("Plain", 0)
