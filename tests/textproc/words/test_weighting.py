import random

import numpy as np
import pytest
from scipy.stats import chi2_contingency
from support import keyed, story, told, write

from hexapla.corpus import import_corpus
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.words.categories import Category, categories
from hexapla.textproc.words.weighting import folds_of, log_likelihood, weights


def study_of(folder, **versions):
    files = {f"{name}.tsv": keyed(verses) for name, verses in versions.items()}
    return Studies(import_corpus(write(folder, files), keep_keys=True)).study(Settings())


@pytest.mark.parametrize("table", [[[30, 970], [10, 1990]], [[1, 99], [40, 60]]])
def test_keyness_is_the_g_test(table):
    (a, b), (c, d) = table
    expected = chi2_contingency(table, correction=False, lambda_="log-likelihood").statistic
    sign = np.sign(a / (a + b) - c / (c + d))
    assert log_likelihood(a, a + b, a + c, a + b + c + d) == pytest.approx(sign * expected)


@pytest.mark.parametrize("weighting", ["keyness", "tfidf", "svm"])
def test_a_planted_habit_is_found(tmp_path, weighting):
    verses = told(story(120))
    study = study_of(tmp_path, a=[f"{one} Forsooth." for one in verses], b=verses)
    found = weights(study, categories(study, "version"), weighting)
    assert found.labels[found.values[0].argmax()].lower() == "forsooth"
    assert found.accuracy is None or found.accuracy > 0.95


def test_collocations_do_not_cross_punctuation(tmp_path):
    verses = [f"{one} Dear me, forsooth" for one in told(story(60))]
    study = study_of(tmp_path, a=verses, b=verses)
    found = weights(study, categories(study, "version"), "collocations")
    assert found.labels[found.values[0].argmax()] == "Dear me"
    assert "me forsooth" not in found.labels


def test_no_segment_is_in_two_folds():
    segments = np.random.default_rng(0).integers(0, 50, 400)
    folds = folds_of(segments)
    assert set(folds) == set(range(5))
    assert all(len(set(folds[segments == one])) == 1 for one in set(segments))


def test_the_svm_cannot_learn_groups_of_random_segments(tmp_path):
    """With a segment on both sides of a split, its other versions would give its group away."""
    verses = story(200)
    study = study_of(tmp_path, **{f"v{at}": told(verses, seed=at) for at in range(4)})
    shuffled = random.Random(0).sample(range(200), 200)
    groups = tuple(
        Category(str(half), tuple(study.columns), tuple(shuffled[half::2])) for half in (0, 1)
    )
    assert 0.35 < weights(study, groups, "svm").accuracy < 0.65
