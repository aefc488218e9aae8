"""Closeness in every view that has it, on a tale whose translators' freedom is planted."""

import re
from dataclasses import replace

import numpy as np
import pytest
from pages import Page
from support import GREEK, keyed, story, told, write

from hexapla.apps import figure, table
from hexapla.corpus import HexaplaError, import_corpus, save

VERSES = story(240)
FREEDOMS = {"close": 0.05, "twin": 0.05, "loose": 0.4}
LONG = [at for at, verse in enumerate(VERSES) if sum(map(len, verse)) > 20]
SHORT = next(at for at, verse in enumerate(VERSES) if sum(map(len, verse)) == 4)
FREE, SLIPPED = LONG[2], LONG[6]
SCENE, ASIDE = range(160, 200), range(100, 104)


def name(verse):
    return f"Tale {1 + verse // 40}:{1 + verse % 40}"


def uneven():
    """Close, but for a scene, an aside, a long verse, a cry, and a verse that is cut too early."""
    own, freer, wild = (told(VERSES, 1, seed=9, freedom=one) for one in (0.05, 0.35, 0.9))
    for at in (*SCENE, *ASIDE):
        own[at] = freer[at]
    own[FREE], own[SHORT], words = wild[FREE], wild[SHORT], own[SLIPPED].split()
    own[SLIPPED], own[SLIPPED + 1] = " ".join(words[:3]), " ".join([*words[3:], own[SLIPPED + 1]])
    return own


@pytest.fixture(scope="module")
def tale(tmp_path_factory):
    texts = {
        "base": told(VERSES, letters=GREEK, freedom=0),
        **{one: told(VERSES, 1, seed=at, freedom=FREEDOMS[one]) for at, one in enumerate(FREEDOMS)},
        "uneven": uneven(),
        "abroad": told(VERSES, 2, freedom=0),
    }
    codes = {"base": "el", "abroad": "fi"}
    rows = [f"{one}.tsv,{codes.get(one, 'sw')},{1800 + 20 * at}" for at, one in enumerate(texts)]
    files = {f"{one}.tsv": keyed(verses) for one, verses in texts.items()}
    files["metadata.csv"] = "\n".join(["file,language,year", *rows])
    folder = write(tmp_path_factory.mktemp("tale"), files)
    corpus = import_corpus(folder, base="base.tsv", keep_keys=True)
    segments = [
        one._replace(speaker="Fool" if at in SCENE else "Ghost" if at in ASIDE else "King")
        for at, one in enumerate(corpus.segments)
    ]
    return replace(corpus, segments=tuple(segments))


def test_a_mean_is_that_of_the_table_weighed_by_words(tale):
    passages = table(tale, "closeness").query("version == 'loose'")
    words = [sum(map(len, verse)) for verse in VERSES]
    found = figure(tale, "closeness").table.set_index("version").loc["loose"]
    assert found.closeness == pytest.approx(np.average(passages.closeness, weights=words), abs=1e-4)
    assert found.low < found.closeness < found.high
    by_speaker = table(tale, "groups", measure="closeness", only="loose").set_index("group")
    expected = np.average(passages.closeness.iloc[SCENE], weights=np.array(words)[SCENE])
    assert by_speaker.loc["Fool", "mean"] == pytest.approx(expected, abs=1e-4)


def test_only_true_differences_within_a_language_are_named(tale):
    found = figure(tale, "closeness")
    assert re.search(
        r"Among 4 versions in Swahili, .*close.*loose \(0\.\d+\) is freest", found.finding
    )
    assert "abroad" not in found.finding
    assert "4 in Swahili, 1 in Finnish" in found.caption and "never merit" in found.caption
    assert "cannot be told apart" in figure(tale, "closeness", only=["close", "twin"]).finding
    assert "none is ranked" in figure(tale, "closeness", only=["loose", "abroad"]).finding


def test_the_freest_passage_is_no_cry_and_no_slip_of_the_alignment(tale):
    found = figure(tale, "freest passages", version="uneven", most=50).table
    assert (found.segment[0], found.text[0]) == (name(FREE), uneven()[FREE])
    assert not {name(SHORT), name(SLIPPED), name(SLIPPED + 1)} & set(found.segment)
    every = figure(tale, "freest passages", select="uneven", doubtful=True).table
    assert every.set_index("segment").doubtful[name(SLIPPED)] == 1


def test_a_free_scene_is_found_and_an_even_version_has_none(tale):
    assert "is freest around Tale 5:" in figure(tale, "closeness course", version="uneven").finding
    assert "no further than chance" in figure(tale, "closeness course", version="loose").finding
    said = figure(tale, "closeness by group", version="uneven").finding
    assert re.search("freer with speaker “Fool” .* than with speaker “King”", said)
    assert "no more than chance" in figure(tale, "closeness by group", version="loose").finding


def test_one_translation_has_groups_a_timeline_and_a_heat_map(tale):
    for view in ("groups", "heat map"):
        with pytest.raises(HexaplaError, match="choose closeness as the measure"):
            figure(tale, view, only="uneven")
    said = figure(tale, "groups", measure="closeness", only="uneven").finding
    assert "“Fool” are translated less closely" in said and "Ghost" not in said
    assert len(figure(tale, "heat map", measure="closeness", only="uneven").table) == len(VERSES)
    dots = figure(tale, "timeline", upward="closeness", language="fi").table
    assert dots.set_index("version").Closeness.idxmin() == "loose"


@pytest.mark.parametrize(("measure", "column"), [("variation", "eddy"), ("closeness", "closeness")])
def test_the_legend_of_the_heat_map_covers_its_data(tale, measure, column):
    found = figure(tale, "heat map", measure=measure)
    low, high = map(float, re.findall(r">(\d\.\d\d)</text>", found.svg))
    values = found.table[column]
    assert low <= values.min() < low + 0.011 and high - 0.011 < values.max() <= high + 1e-6


def test_a_trend_needs_six_versions(tale):
    assert "dashed line" in figure(tale, "timeline", upward="Words").svg
    found = figure(tale, "timeline", upward="Words", without="twin")
    assert "dashed line" not in found.svg and "needs at least 6 versions" in found.finding


def test_a_click_on_a_version_opens_its_freest_passage_with_its_strange_words(tale, tmp_path):
    save(tale, tmp_path / "tale.hexapla")
    (tmp_path / "served").mkdir()
    state = '{"display":{"workspace":"original"},"original":{"view":"closeness"}}'
    page = Page(tmp_path / "tale.hexapla", tmp_path / "served", state)
    assert "loose" in page.words("view-freest-passages", "//h3")
    page.act("freest", "uneven")
    assert page.words("passage", "//h3") == name(FREE)
    marks = page.region("view-freest-passages").xpath("//li[1]/div[2]//mark/text()")
    marked = set(re.findall(r"\w+", " ".join(marks).lower()))
    faithful = set(re.findall(r"\w+", told(VERSES, 1, freedom=0)[FREE].lower()))
    assert len(marked - faithful) > 3 * len(marked & faithful)
