"""Weak evidence says that it is weak, wherever it goes."""

import io
import re
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from support import keyed, story, told, write

from hexapla.apps import figure, table
from hexapla.apps.exports.workbook import workbook
from hexapla.apps.views.context import ViewContext
from hexapla.apps.views.printout import Printout
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import import_corpus
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.translators.findings_in_words import of_grouping, of_trend
from hexapla.textproc.translators.groups import Group, Grouping
from hexapla.viz.core.axes import colour_legend

WARNING = "with only 4 dated versions that is weak evidence"


@pytest.fixture(scope="module")
def copied(tmp_path_factory):
    """Eight versions, of which the fourth takes three verses in four from the first."""
    verses = story(80)
    texts = [told(verses, seed=at, freedom=0.3) for at in range(8)]
    texts[3] = [texts[0 if at % 4 else 3][at] for at in range(len(verses))]
    files = {f"v{at}.tsv": keyed(text) for at, text in enumerate(texts)}
    corpus = import_corpus(write(tmp_path_factory.mktemp("copied"), files), keep_keys=True)
    dated = (replace(one, year=1800 + 10 * int(one.id[1])) for one in corpus.versions)
    return replace(corpus, versions=tuple(dated))


def test_borrowing_among_four_is_weak_in_the_finding_the_caption_and_the_table(copied):
    found = figure(copied, "borrowing", years="-1830")
    assert found.finding.startswith("v3 seems to draw on v0")
    assert WARNING in found.finding and WARNING in found.caption
    assert WARNING in figure(copied, "sources", years="-1830").finding
    assert table(copied, "borrowing", years="-1830").caution.str.startswith(WARNING).all()


def test_borrowing_among_eight_is_not(copied):
    found = figure(copied, "borrowing")
    assert found.finding.startswith("v3 seems to draw on v0") and "weak" not in found.caption
    assert found.table.caution.isna().all()


def test_a_workbook_has_the_finding_of_its_view(copied):
    context, view = ViewContext(Studies(copied).study(Settings())), VIEWS["borrowing"]
    printed = Printout.of(view, context, view.options())
    book = openpyxl.load_workbook(io.BytesIO(workbook([printed.export()])))
    assert dict(book["Methods"].values)["Finding"] == printed.result.finding


@pytest.mark.parametrize("name", ["borrowing", "sources", "groups", "timeline", "dendrogram"])
@pytest.mark.parametrize("years", ["-1830", "1800-"])
def test_a_finding_is_one_sentence(copied, name, years):
    assert not re.search(r"\. ", figure(copied, name, years=years).finding)


def group(name, first, size, mean, p):
    return Group(name, np.arange(first, first + size), mean, mean - 0.1, mean + 0.1, 0.4, p)


def test_a_small_group_is_never_the_headline():
    groups = [group("Nurse", 0, 9, 0.9, 0.001), group("King", 9, 40, 0.5, 0.02)]
    said = of_grouping(Grouping("speaker", True, groups, "Viv"))
    assert "“King”" in said and "Nurse" not in said
    pairs = [group("verse", 0, 2, 0.9, 0.001), group("prose", 2, 2, 0.1, 0.001)]
    assert of_grouping(Grouping("form", False, pairs, "Eddy")).endswith("none is singled out.")


@pytest.mark.parametrize(
    ("count", "ending"), [(5, "needs at least 6."), (6, "weak evidence."), (8, "p = 0.010).")]
)
def test_a_trend_needs_six_and_is_weak_below_eight(count, ending):
    assert of_trend("Length", "the year", count, "version", 0.9, 0.01).endswith(ending)


def test_a_measure_that_needs_other_versions_says_so_of_two(copied):
    for name in ("similarity", "pair lines"):
        assert "means nothing" in figure(copied, name, method="delta", only=["v0", "v1"]).finding
    assert "similarity of" in figure(copied, "similarity", method="bleu", only=["v0", "v1"]).finding


def test_a_legend_covers_its_data():
    parts = colour_legend(0, 0, "Similarity", (0.3, 0.84), covering=np.array([0.2, np.nan, 0.91]))
    assert re.findall(r">([\d.]+)<", "".join(parts)) == ["0.20", "0.91"]
