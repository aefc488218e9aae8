"""Each measure against a plain reference, written from its formula."""

import math
import re
from collections import Counter

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform
from support import keyed, story, told, write

from hexapla.corpus import import_corpus
from hexapla.textproc.measures.scaling import classical_mds, stress_mds, turned_to
from hexapla.textproc.study.filters import PassageFilter, VersionFilter
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.terms.term_matrix import TermSettings

TALE = story(30)
TEXTS = {name: told(TALE, seed=seed, freedom=0.3) for seed, name in enumerate("abcde")}
TEXTS["c"][4] = ""
for name in "bcde":
    TEXTS[name][9] = ""


@pytest.fixture(scope="module")
def studies(tmp_path_factory):
    files = {f"{name}.tsv": keyed(verses) for name, verses in TEXTS.items()}
    files["metadata.csv"] = "file,language\n" + "".join(f"{name},en\n" for name in TEXTS)
    return Studies(import_corpus(write(tmp_path_factory.mktemp("tale"), files), keep_keys=True))


def words(text):
    return re.findall(r"\w+", text.lower())


def cosine(one, other):
    dot = sum(weight * other.get(term, 0) for term, weight in one.items())
    return dot / math.hypot(*one.values()) / math.hypot(*other.values())


def entropy_vectors(bags):
    rows = []
    for term in set().union(*bags):
        total = sum(bag[term] for bag in bags)
        shares = [bag[term] / total for bag in bags if bag[term]]
        weight = 1 + sum(p * math.log(p) for p in shares) / math.log(len(bags))
        rows.append([weight * math.log(1 + bag[term]) for bag in bags])
    return np.array(rows).T


def reference_distances(method, texts, names):
    bags = [Counter(words(text)) for text in texts]
    if method == "standard":
        mean_words = sum(bag.total() for bag in bags) / len(bags)
        return squareform(pdist(entropy_vectors(bags))) / math.sqrt(mean_words)
    if method == "shakervis":
        # Classical scaling of Euclidean distances gives the principal components.
        vectors = entropy_vectors(bags)
        left, sizes, _ = np.linalg.svd(vectors - vectors.mean(axis=0), full_matrices=False)
        return squareform(pdist(left[:, :2] * sizes[:2]))
    if method == "tfidf":
        passages = [set(words(text)) for name in names for text in TEXTS[name] if text]
        spread = Counter(term for passage in passages for term in passage)
        bags = [{t: n * math.log(len(passages) / spread[t]) for t, n in b.items()} for b in bags]
    else:
        bags = [
            Counter(f" {word} "[at : at + 3] for word in words(text) for at in range(len(word)))
            for text in texts
        ]
    return np.array([[1 - cosine(one, other) for other in bags] for one in bags])


def reference_eddy(method, names):
    eddy = np.full((len(TALE), len(names)), np.nan)
    for verse in range(len(TALE)):
        present = [at for at, name in enumerate(names) if TEXTS[name][verse]]
        if len(present) > 1:
            texts = [TEXTS[names[at]][verse] for at in present]
            eddy[verse, present] = reference_distances(method, texts, names).sum(1) / len(present)
    return eddy


@pytest.mark.parametrize("names", ["abcde", "ace", "bd"])
@pytest.mark.parametrize("method", ["standard", "shakervis", "tfidf", "ngrams"])
def test_eddy_and_viv(studies, method, names):
    versions = VersionFilter(hidden=frozenset(TEXTS) - set(names))
    study = studies.study(Settings(method=method, versions=versions))
    eddy = reference_eddy(method, names)
    # Where the second and third components tie, the plane is not defined.
    rows = [row for row in range(len(TALE)) if method != "shakervis" or not tied(row, names)]
    assert len(rows) > 20
    np.testing.assert_allclose(study.variation.eddy[rows], eddy[rows], atol=1e-7)
    known = np.ma.masked_invalid(eddy[rows])
    np.testing.assert_allclose(study.viv[rows], known.mean(axis=1).filled(np.nan), atol=1e-7)
    spread = study.variation.viv(spread=True)[rows]
    np.testing.assert_allclose(spread, known.std(axis=1).filled(np.nan), atol=1e-7)


def tied(row, names):
    bags = [Counter(words(TEXTS[name][row])) for name in names if TEXTS[name][row]]
    if len(bags) < 4:
        return False
    vectors = entropy_vectors(bags)
    sizes = np.linalg.svd(vectors - vectors.mean(axis=0), compute_uv=False)
    return sizes[1] - sizes[2] < 1e-6


def test_a_case_worked_by_hand(tmp_path):
    """Of “red boat” and “blue boat”, only the colours count: each weighs ln 2."""
    table = "line,One,Two\n1,red boat,blue boat\n2,the old river,the old river\n"
    study = Studies(import_corpus(write(tmp_path, {"t.csv": table}))).study(Settings())
    distance = math.sqrt(2) * math.log(2) / math.sqrt(2)
    np.testing.assert_allclose(study.variation.eddy, [[distance / 2] * 2, [0, 0]], atol=1e-12)


def test_similarity_by_segments(studies):
    distances = [
        reference_distances("standard", texts, "abcde")[0, -1]
        for verse in range(len(TALE))
        if len(texts := [TEXTS[name][verse] for name in TEXTS if TEXTS[name][verse]]) > 1
    ]
    expected = 1 - np.mean(distances) / (math.sqrt(2) * math.log(2))
    similarity = studies.study(Settings(method="ngrams")).similarity
    assert similarity[0, 4] == similarity[4, 0] == pytest.approx(expected)


def test_similarity_of_whole_texts(studies):
    bags = [Counter(words(" ".join(verses))) for verses in TEXTS.values()]
    terms = sorted(set().union(*bags))
    counts = np.array([[bag[term] for term in terms] for bag in bags])
    weights = counts * np.log(5 / (counts > 0).sum(axis=0))
    left, sizes, _ = np.linalg.svd(weights, full_matrices=False)
    rank = 1 + np.argmax(np.cumsum(sizes**2) >= 0.8 * (sizes**2).sum())
    for method, vectors in (("tfidf", weights), ("lsi", (left * sizes)[:, :rank])):
        expected = (1 - squareform(pdist(vectors, "cosine"))).clip(0)
        actual = studies.study(Settings(similarity=method)).similarity
        np.testing.assert_allclose(actual, expected, atol=1e-9)


def test_burrows_delta(studies):
    study = studies.study(Settings(similarity="delta", passages=PassageFilter(words=(None, 12))))
    bags = [Counter(words(" ".join(one[at] for at in study.segments))) for one in TEXTS.values()]
    terms = sorted(set().union(*bags))
    assert 20 < len(terms) <= 150
    shares = np.array([[bag[term] / bag.total() for term in terms] for bag in bags])
    scores = (shares - shares.mean(axis=0)) / shares.std(axis=0, ddof=1)
    assert study.similarity[0, 1] == pytest.approx(1 / (1 + np.abs(scores[0] - scores[1]).mean()))


@pytest.mark.parametrize("scale", [classical_mds, stress_mds])
def test_points_of_a_plane_are_found_again(scale):
    points = np.array([[0.0, 0], [3, 0], [0, 4], [5, 5], [1, 2]])
    plane = scale(squareform(pdist(points)))
    assert plane.shown == pytest.approx(1)
    np.testing.assert_allclose(turned_to(plane.points, points), points - points.mean(0), atol=1e-3)


def test_a_regular_tetrahedron_shows_two_thirds():
    assert classical_mds(1 - np.eye(4)).shown == pytest.approx(2 / 3)


def test_a_very_short_passage_does_not_top_the_ranking(tmp_path):
    rows = [
        "1,Yes indeed,Aye truly",
        "2,we rowed across that wide dark stream before dawn broke over them,"
        "they ferried over a broad black river ere morning came upon them",
        *(f"{line},the boat is on the river,the boat is on the river" for line in range(3, 9)),
    ]
    corpus = import_corpus(write(tmp_path, {"t.csv": "\n".join(["line,One,Two", *rows])}))
    study = Studies(corpus).study(Settings())
    assert study.viv[0] > study.viv[1]
    assert study.ranking[:2].tolist() == [1, 0]


@pytest.mark.parametrize(
    ("terms", "labels"),
    [
        (TermSettings(), {"the", "mice", "mouse", "boats", "boat", "and"}),
        (TermSettings("stems"), {"the", "mice", "mouse", "boats", "and"}),
        (TermSettings("lemmas"), {"the", "mouse", "boat", "and"}),
        (TermSettings(stop_words=False), {"mice", "mouse", "boats", "boat"}),
    ],
)
def test_kinds_of_term(tmp_path, terms, labels):
    table = "line,One,Two\n1,the mice and the boats,The mouse and the boat\n2,boats,mouse\n"
    files = {"t.csv": table, "metadata.csv": "file,language\nt.csv,en\n"}
    study = Studies(import_corpus(write(tmp_path, files))).study(Settings(terms=terms))
    assert set(study.matrix.labels) == labels
