from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import spearmanr
from support import hexapla, keyed, read_table, story, told, write

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Version
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.study.style_measures import styles
from hexapla.textproc.translators import resampling
from hexapla.textproc.translators.facts import uncertain_years
from hexapla.textproc.translators.findings_in_words import of_grouping
from hexapla.textproc.translators.groups import grouping, importance
from hexapla.textproc.translators.kinship import groups_of, kinship


def rejections(runs, longer):
    """Viv rises steeply with length, and no group has an effect of its own."""
    chance, count = np.random.default_rng(1), 0
    for _ in range(runs):
        labels = chance.choice(4, 120, p=[0.4, 0.3, 0.2, 0.1])
        lengths = chance.lognormal(2.5 + longer * (labels == 1), 0.7).round()
        values = 0.1 * np.log1p(lengths) + chance.normal(0, 0.2 / np.sqrt(1 + lengths))
        groups = [np.flatnonzero(labels == label) for label in range(4)]
        tested = resampling.permutation_test(values, groups, resampling.strata(lengths))
        count += tested.p.min() < 0.05
    return count / runs


@pytest.mark.parametrize("longer", [0, 0.8])
def test_with_no_effect_one_run_in_twenty_rejects(longer):
    assert 0.02 <= rejections(400, longer) <= 0.08


def test_an_interval_is_near_the_normal_one():
    values = np.random.default_rng(0).normal(size=400)
    reach = 1.96 * values.std() / 20
    expected = (values.mean() - reach, values.mean() + reach)
    assert resampling.interval(values) == pytest.approx(expected, abs=0.01)


def test_rank_correlation_agrees_with_scipy():
    one, other = np.random.default_rng(0).integers(0, 9, (2, 40))
    assert resampling.rank_correlation(one, other) == pytest.approx(spearmanr(one, other), abs=0.03)


def play(folder, freedoms):
    """The first speaker has most to say. Each is translated with a freedom of their own."""
    speakers = [at for at in range(len(freedoms)) for _ in range(10 * (len(freedoms) - at))]
    verses = story(len(speakers))
    texts = [[told(verses, seed=seed, freedom=one) for one in freedoms] for seed in range(3)]
    files = {
        f"v{seed}.tsv": keyed([own[speaker][at] for at, speaker in enumerate(speakers)])
        for seed, own in enumerate(texts)
    }
    corpus = import_corpus(write(folder, files), keep_keys=True)
    pairs = zip(corpus.segments, speakers, strict=True)
    segments = tuple(segment._replace(speaker=f"S{speaker}") for segment, speaker in pairs)
    return Studies(replace(corpus, segments=segments)).study(Settings())


def test_a_planted_effect_is_found_and_put_in_words(tmp_path):
    found = grouping(play(tmp_path, [0.1, 0.1, 0.1, 0.3]), "speaker")
    assert found.groups[3].p < 0.01
    assert found.groups[3].low > max(group.high for group in found.groups[:3])
    assert "“S3” are translated more variously" in of_grouping(found)


def test_a_planted_othello_effect(tmp_path):
    found = importance(play(tmp_path, np.linspace(0.35, 0.05, 7)))
    assert found.correlation > 0.8
    assert found.p < 0.05
    assert found.shares.sum() == pytest.approx(1)


def test_the_export_holds_the_means_of_the_viv_table(sample_project, tmp_path):
    for table in ("viv", "groups"):
        hexapla("export", sample_project, table, "--by", "Speaker", "-o", tmp_path / f"{table}.csv")
    passages, groups = (read_table(tmp_path / f"{table}.csv") for table in ("viv", "groups"))
    assert len(groups) == 2
    for group in groups:
        own = [float(row["viv"]) for row in passages if row["speaker"] == group["group"]]
        assert (int(group["count"]), float(group["mean"])) == (
            len(own),
            pytest.approx(np.mean(own)),
        )
        assert min(own) <= float(group["low"]) < float(group["high"]) <= max(own)


@pytest.mark.parametrize("method", ["segments", "tfidf", "delta"])
def test_true_groups_have_support_and_accidents_have_not(tmp_path, method):
    verses = story(150)
    files = {f"v{at}.tsv": keyed(told(verses, tongue=at // 5, seed=at)) for at in range(10)}
    found = kinship(
        Studies(import_corpus(write(tmp_path, files), keep_keys=True)).study(Settings()), method
    )
    support = dict(zip(groups_of(found.merges), found.support(), strict=True))
    assert all(share == 1 for group, share in support.items() if len(group) == 5)
    assert 0 < np.mean([share for group, share in support.items() if len(group) < 5]) < 0.75


def test_style_by_hand(tmp_path):
    files = {
        "a.tsv": keyed(["One two. Three four five?", "Six."]),
        "b.tsv": keyed(["One, two three.", ""]),
    }
    found = styles(Studies(import_corpus(write(tmp_path, files), keep_keys=True)).study(Settings()))
    assert [found[name].tolist() for name in ("Length", "Sentence length", "Omitted")] == [
        [1, 0.5],
        [2, 3],
        [0, 50],
    ]


@pytest.mark.parametrize(
    ("year", "written", "span"),
    [
        (1766, "", None),
        (-380, "380 BC", None),
        (1766, "c. 1766", (1756, 1776)),
        (1749, "1749-52", (1749, 1752)),
        (350, "4th century", (300, 400)),
    ],
)
def test_uncertain_years(year, written, span):
    assert uncertain_years(Version("v", (), year=year, metadata={"year as given": written})) == span
