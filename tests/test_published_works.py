"""Works as their publishers give them out, scored by the labels in the test data."""

import json
import runpy

import pytest
import reshaping
from reshaping import chapters_of, passages_by_base, printed, shuffled
from support import assert_nothing_lost, read_table, write

from hexapla.apps.cli import app
from hexapla.corpus import import_corpus, load
from hexapla.corpus.review.verdicts import Verdict, assess

WORKS = ("antigone", "aeneid", "meditations", "fleurs", "candide", "dollshouse")
ALWAYS, NEARLY_ALWAYS = (
    ("base", "divisions", "kept", "clean"),
    ("landmarks", "citations", "set aside"),
)


@pytest.fixture(scope="module")
def scores(testdata, tmp_path_factory):
    """For each work and check: how many hold, and how many there are."""
    gold, folder = testdata / "gold" / "works", tmp_path_factory.mktemp("works")
    score = runpy.run_path(str(gold / "score.py"))["score"]
    truths = json.loads((gold / "truth.json").read_text("utf-8"))

    def run(*arguments):
        app([str(one) for one in arguments], standalone_mode=False)

    def scored(work):
        project = folder / f"{work}.hexapla"
        run("import", testdata / "corpora" / work, "-o", project)
        corpus = load(project)
        assert {assess(corpus, one.id).verdict for one in corpus.versions} == {Verdict.ALIGNED}
        tables = {name: folder / f"{work}-{name}.csv" for name in ("parallel", "segments")}
        for name, path in tables.items():
            run("export", project, name, "-o", path)
        return score(truths[work], *map(read_table, tables.values()))

    return {work: scored(work) for work in WORKS}


@pytest.mark.parametrize("work", WORKS)
def test_the_base_and_the_divisions_are_right_and_the_text_is_whole_and_clean(scores, work):
    assert [check for check in ALWAYS if scores[work][check][0] < scores[work][check][1]] == []


@pytest.mark.parametrize("check", NEARLY_ALWAYS)
def test_passages_meet_and_are_cited_rightly_and_the_rest_is_set_aside(scores, check):
    right, asked = map(sum, zip(*(scores[work][check] for work in WORKS), strict=True))
    assert right >= 0.95 * asked > 0


@pytest.fixture(scope="module")
def shapes(testdata):
    """One book in German and English, in many shapes."""
    de, en = (chapters_of(testdata, "mark", name) for name in ("de-textbibel", "en-weymouth"))
    other_de, other_en = (chapters_of(testdata, "ruth", name) for name in ("de-menge", "en-web"))
    german, english = printed("de", de), printed("en", en)
    essay = printed("en", other_en, reshaping.unheaded)

    def headed(heading, **options):
        return printed("de", de, heading), printed("en", en, heading, **options)

    return {
        "plain": (german, english),
        "bound": (german, f"RUTH\n\n{printed('en', other_en)}\n\nMARK\n\n{english}"),
        "bound base": (f"{german}\n\nRUT\n\n{printed('de', other_de)}", english),
        "named": headed(reshaping.named),
        "titled": headed(reshaping.titled, gap="\n\n"),
        "dated": headed(reshaping.dated),
        "prefaced": (german, f"{essay}\n{printed('en', en, reshaping.unheaded)}"),
        "dropped": headed(reshaping.numbered, order=sorted(shuffled(16, 9))),
        "shuffled": headed(reshaping.titled, order=shuffled(16, 16)),
        "selected": headed(reshaping.titled, order=shuffled(16, 8)),
    }


def passages_of(folder, shape):
    corpus = import_corpus(write(folder, {"de.txt": shape[0], "en.txt": shape[1]}), base="de")
    assert_nothing_lost(corpus)
    assert (len(corpus.sections), assess(corpus, "en").verdict) == (16, Verdict.ALIGNED)
    return passages_by_base(corpus, "en")


@pytest.fixture(scope="module")
def plain(shapes, tmp_path_factory):
    return passages_of(tmp_path_factory.mktemp("plain"), shapes["plain"])


@pytest.mark.parametrize(
    "shape",
    [
        "bound",
        "bound base",
        "named",
        "titled",
        "dated",
        "prefaced",
        "dropped",
        "shuffled",
        "selected",
    ],
)
def test_a_reshaped_book_gives_the_same_passages(shapes, plain, tmp_path, shape):
    found, whole = passages_of(tmp_path, shapes[shape]), " ".join(shapes[shape][1].split())
    assert found.keys() == plain.keys()
    same = sum(found[ours] == (theirs if theirs in whole else "") for ours, theirs in plain.items())
    assert same >= 0.99 * len(plain)
