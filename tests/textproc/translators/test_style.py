"""Style against published definitions and plain references; chrF and BLEU against NLTK."""

import itertools
import math
import random
import re

import numpy as np
import pytest
from nltk.translate.bleu_score import corpus_bleu
from nltk.translate.chrf_score import corpus_chrf
from support import hexapla, keyed, read_table, story, told, write

from hexapla.apps import figure, table
from hexapla.corpus import import_corpus
from hexapla.textproc.measures.lexical_diversity import factor_shares, last_uses
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.translators.kinship import kinship
from hexapla.textproc.translators.style_traits import showing_most


def corpus_of(folder, languages=None, **texts):
    files = {f"{name}.tsv": keyed(verses) for name, verses in texts.items()}
    listed = [f"{name}.tsv,{(languages or {}).get(name, 'en')}" for name in texts]
    files["metadata.csv"] = "\n".join(["file,language", *listed])
    return import_corpus(write(folder, files), keep_keys=True, base=f"{next(iter(texts))}.tsv")


def words_of(text):
    return re.findall(r"\w+", text.lower())


def plain_mtld(words):
    factors, seen, count = 0, set(), 0
    for word in words:
        seen.add(word)
        count += 1
        if len(seen) / count <= 0.72:
            factors, seen, count = factors + 1, set(), 0
    factors += (1 - len(seen) / count) / 0.28 if count else 0
    return len(words) / (factors or 1)


@pytest.fixture(scope="module")
def three(tmp_path_factory):
    verses = story(160)
    texts = {name: told(verses, seed=at, freedom=0.3) for at, name in enumerate("abc")}
    texts["b"][7], texts["c"][9], texts["a"][9] = "", "No.", "No."
    return corpus_of(tmp_path_factory.mktemp("three"), **texts)


def test_variety_is_that_of_the_plain_definitions(three):
    for row in table(three, "style").itertuples():
        words = words_of(" ".join(three.passages(row.version)))
        windows = [len(set(words[at : at + 100])) / 100 for at in range(len(words) - 99)]
        blocks = [len(set(words[at : at + 1000])) / 1000 for at in range(0, len(words) - 999, 1000)]
        assert (row.tokens, row.types) == (len(words), len(set(words)))
        assert (row.mattr, row.sttr) == pytest.approx((np.mean(windows), np.mean(blocks)))
        assert row.mtld == pytest.approx((plain_mtld(words) + plain_mtld(words[::-1])) / 2)


@pytest.mark.parametrize("words", ["a", "abc", "aa", "aab", "abcab", "abcdefga"])
def test_the_factors_of_a_very_short_text(words):
    factors = factor_shares(last_uses(np.array([*map(ord, words)]))).sum()
    assert len(words) / factors == pytest.approx(plain_mtld(words))


def test_every_language_by_hand(tmp_path):
    corpus = corpus_of(
        tmp_path,
        {"greek": "grc", "german": "de"},
        greek=["τί φής; οὐκ οἶδα.", "λέγε."],
        english=["Mr. Smith’s daughter sang. Up! the", "Song ended."],
        german=["Schon schön, SCHÖN", "und schon"],
    )
    found = table(corpus, "style").set_index("version")
    english = found.loc["english"]
    assert found.sentence_length[["greek", "english"]].tolist() == pytest.approx([5 / 3, 4])
    assert (english.word_length, english.density, english.lix) == (34 / 8, 6 / 8, 4 + 100 / 8)
    assert found.loc["german", ["tokens", "types", "hapaxes"]].tolist() == [5, 3, 1]
    assert math.isnan(found.sentence_length["german"])
    assert found[["sttr", "mattr", "lix_margin"]].isna().all(axis=None)
    assert table(corpus, "style", accents=False).set_index("version").types["german"] == 2
    assert "do not compare" in figure(corpus, "style").svg
    fewer = figure(corpus, "style", language="en", other_languages=False)
    assert "1 in English, 1 in Ancient Greek," in fewer.caption and "german" not in fewer.svg


def sentences(seed, length, count=120):
    """All versions have the same words, and each breaks off where it likes."""
    chance = random.Random(seed)
    verses = (random.Random(at).choices(range(100, 400), k=length + 3) for at in range(count))
    kept = (verse[: chance.randint(length - 3, length + 3)] for verse in verses)
    return [" ".join(f"W{word}" for word in verse) + "." for verse in kept]


def test_a_planted_difference_is_named_and_leads_to_its_passage(tmp_path):
    texts = {name: sentences(at, 12) for at, name in enumerate("abc")}
    texts["c"] = [verse.replace(" ", ". ", 1) for verse in texts["c"]]
    texts["c"][40] = texts["a"][40].replace(" ", ". ")
    corpus = corpus_of(tmp_path, **texts)
    assert "c has shorter sentences than any other" in figure(corpus, "style").finding
    assert "do not clearly differ" in figure(corpus, "style", without="c").finding
    assert "cannot be told apart" in figure(corpus, "style", segment=["1:1", "1:2"]).finding
    study = Studies(corpus).study(Settings())
    found = showing_most(study, corpus.version("c"), "sentence_length")
    assert (found.is_high, found.segments[0]) == (False, 40)


def test_an_interval_holds_the_true_mean_about_nineteen_times_in_twenty(tmp_path):
    corpus = corpus_of(tmp_path, **{f"v{at}": sentences(at, 8, 40) for at in range(60)})
    found = table(corpus, "style")
    assert 0.88 <= (abs(found.sentence_length - 8) <= found.sentence_length_margin).mean() < 1
    # Seven equally likely lengths have a standard deviation of 2, and t is 2.36 for 8 stretches.
    assert found.sentence_length_margin.mean() == pytest.approx(2.36 * 2 / 40**0.5, rel=0.15)


def by_nltk(corpus, method, scored, reference):
    both = zip(corpus.passages(reference), corpus.passages(scored), strict=True)
    references, hypotheses = zip(*filter(all, both), strict=True)
    if method == "chrf":
        return corpus_chrf(references, hypotheses)
    return corpus_bleu([[words_of(one)] for one in references], [*map(words_of, hypotheses)])


@pytest.mark.parametrize("method", ["chrf", "bleu"])
def test_the_scores_are_those_of_nltk(three, method):
    found = kinship(Studies(three).study(Settings()), method)
    listed = table(three, "similarity", method=method).set_index("version")
    for (row, one), (column, other) in itertools.combinations(enumerate("abc"), 2):
        expected = [by_nltk(three, method, one, other), by_nltk(three, method, other, one)]
        assert found.one_way[[row, column], [column, row]] == pytest.approx(expected)
        assert listed[one][other] == listed[other][one] == pytest.approx(np.mean(expected))
    assert found.support()[-1] == 1


@pytest.mark.parametrize("method", ["chrf", "bleu"])
def test_equal_versions_score_one_and_strangers_nothing(tmp_path, method):
    corpus = corpus_of(tmp_path, a=["No.", "Go on."], b=["No.", "Go on."], c=["xyz", "zyx"])
    assert table(corpus, "similarity", method=method).a.tolist() == [1, 1, 0]


def test_the_command_writes_the_table(sample_project, tmp_path):
    hexapla("export", sample_project, "style", "-o", tmp_path / "style.csv")
    assert {row["language"] for row in read_table(tmp_path / "style.csv")} == {"de", "en"}
