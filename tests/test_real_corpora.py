"""Known facts about real translations."""

import numpy as np
import pytest
from scipy.stats import spearmanr
from support import assert_nothing_lost, missing

from hexapla.apps.examples import build_demo, demo_is_installed
from hexapla.corpus.progress import quietly
from hexapla.textproc.study import Desk, Settings


def passage(corpus, key, version):
    return corpus.passage(corpus.segment_numbers[key], version)


def test_mark(real):
    mark = real("mark")
    assert (mark.base_id, len(mark.versions), len(mark.segments)) == ("grc-tischendorf", 41, 678)
    assert_nothing_lost(mark)
    shifted = {notice.version for notice in mark.notices if notice.kind == "shifted"}
    assert shifted == {"en-drc", "en-cpdv", "la-clementine"}
    for version in ("en-drc", "en-cpdv", "en-kjv"):
        assert "death" in passage(mark, "Mark 9:1", version)
        assert "Salt is good" in passage(mark, "Mark 9:50", version)


def test_revisions_are_nearest_to_what_they_revise(real):
    study = Desk(real("mark")).study(Settings())
    names = list(study.columns)
    nearest = dict(zip(names, (study.similarity - np.eye(26)).argmax(axis=1), strict=True))
    assert names[nearest["en-web"]] == "en-nheb"
    assert names[nearest["en-tcnt"]] == "en-oeb"


def test_viv_does_not_just_find_long_verses(real):
    study = Desk(real("mark")).study(Settings())
    assert abs(spearmanr(study.viv, study.words).statistic) < 0.2


def test_ruth(real):
    ruth = real("ruth")
    assert (ruth.base_id, len(ruth.segments)) == ("hbo-wlc", 85)
    assert not [notice for notice in ruth.notices if notice.kind == "shifted"]


def test_tao(real):
    tao = real("tao")
    assert (tao.base.language, len(tao.languages["en"]), len(tao.segments)) == ("zh", 12, 81)
    assert tao.version("Legge 1891").year == 1891
    (twin,) = [notice.message for notice in tao.notices if notice.kind == "same text"]
    assert "Carus" in twin
    assert "Suzuki" in twin
    doubted = [
        tao.passage(number, name)
        for name, alignment in tao.alignments.items()
        for number, link in enumerate(alignment.links)
        if link.doubtful
    ]
    assert doubted == ["[NONE]"]


@pytest.fixture(scope="module")
def demo():
    if not demo_is_installed():
        missing("the demo extra is not installed")
    return build_demo(quietly)


def test_the_demo_is_mended(demo):
    assert (len(demo.versions), len(demo.segments)) == (11, 678)
    assert "salt is good" in passage(demo, "Mark 9:50", "wyc").lower()
    assert "wyne" in passage(demo, "Mark 2:22", "tyn")
    assert passage(demo, "Mark 9:44", "wmth") == ""
    assert_nothing_lost(demo)
