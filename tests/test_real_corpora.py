"""Known facts about real translations."""

import numpy as np
import pytest
from prerequisites import Need, missing
from scipy.stats import spearmanr
from support import assert_nothing_lost

from hexapla.apps.projects.examples import build_demo, demo_is_installed
from hexapla.corpus.passages.apparatus import matched_speakers
from hexapla.corpus.passages.places import places
from hexapla.corpus.passages.quoting import referenced_segment
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file
from hexapla.corpus.runtime.progress import quietly
from hexapla.textproc.study.study import Settings, Studies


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
    study = Studies(real("mark")).study(Settings())
    names = list(study.columns)
    nearest = dict(zip(names, (study.similarity - np.eye(26)).argmax(axis=1), strict=True))
    assert names[nearest["en-web"]] == "en-nheb"
    assert names[nearest["en-tcnt"]] == "en-oeb"


def test_viv_does_not_just_find_long_verses(real):
    study = Studies(real("mark")).study(Settings())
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
        missing(Need.DEMO)
    return build_demo(quietly)


def test_the_demo_is_mended(demo):
    assert (len(demo.versions), len(demo.segments)) == (11, 678)
    assert "salt is good" in passage(demo, "Mark 9:50", "wyc").lower()
    assert "wyne" in passage(demo, "Mark 2:22", "tyn")
    assert passage(demo, "Mark 9:44", "wmth") == ""
    assert_nothing_lost(demo)


def test_othello(real):
    play = real("othello")
    assert (play.base_id, play.unit, len(play.languages)) == ("shakespeare", "speech", 4)
    assert_nothing_lost(play)
    (speech,) = [
        at for at, text in enumerate(play.passages("shakespeare")) if text == "He's married."
    ]
    assert [play.passage(speech, name) for name in ("wieland", "baudissin", "guizot")] == [
        "Er hat sich verheurathet.",
        "Er ist vermählt.",
        "Il est marié.",
    ]
    assert matched_speakers(play, play.version("guizot"))["IAGO"] == "JAGO"
    assert play.segments[referenced_segment(play, "Othello I.iii")].speaker == "DUKE"


@pytest.mark.parametrize(
    ("name", "first", "last"),
    [
        ("chapman.txt", "The man, O Muse, inform", "both in limb and voice."),
        ("pope.txt", "The man for wisdom's various arts", "knew their lawful lord."),
        ("cowper.txt", "Muse make the man thy theme", "the Mentor known to all."),
        ("bryant.epub", "Tell me, O Muse, of that sagacious", "peace between the foes."),
        ("butcher-lang.txt", "Tell me, Muse, of that man", "in fashion and in voice."),
        ("butler.txt", "Tell me, O Muse, of that ingenious", "two contending parties."),
    ],
)
def test_only_the_poem_of_an_odyssey_is_compared(testdata, name, first, last):
    content = (testdata / "corpora" / "odyssey" / name).read_bytes()
    (version,) = read_file(InputFile(name, content)).versions
    texts = [version.blocks[at].text for at in version.compared_blocks]
    assert texts[0].startswith(first)
    assert texts[-1].endswith(last)
    assert len({place.section for place in places(version)}) == 24
