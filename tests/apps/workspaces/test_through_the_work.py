"""The page Through the work, the scatter plot and the steps, on Mark and on invented texts."""

import json
import re
from dataclasses import replace

import lxml.html
import numpy as np
import pytest
from pages import Page
from scipy.stats import spearmanr
from support import keyed, story, told, write

from hexapla.apps.api.view_request import requested
from hexapla.apps.session.addresses import state_text
from hexapla.corpus import HexaplaError, import_corpus, save
from hexapla.textproc.read.revisions import revision
from hexapla.textproc.study.study import Settings, Studies

REFRAIN = "Sing cuckoo now and sing it loud again"


@pytest.fixture(scope="module")
def mark(real):
    return Studies(real("mark"))


def result(studies, name, **options):
    return requested(studies, name, options)[0].result


def rows_of(found):
    table = found.table()
    return [dict(zip(table.columns, row, strict=True)) for row in table.rows]


@pytest.fixture(scope="module")
def tale(tmp_path_factory):
    """Three versions keep or vary a refrain. The fourth has longer words from 3:1 on."""
    verses, files = story(160), {"metadata.csv": "file,language,year,base\na.tsv,en,1600,yes\n"}
    for at, name in enumerate("abcd"):
        text = told(verses, seed=at)
        text[4], text[100] = f"{REFRAIN}.", f"{REFRAIN}."
        if name == "b":
            text[100] = "Sing cuckoo today and sing out loud again."
        if name == "d":
            text[80:] = [verse.replace("a", "aaa") for verse in text[80:]]
        files[f"{name}.tsv"] = keyed(text)
        files["metadata.csv"] += f"{name}.tsv,en,{1600 + 100 * at},\n" * (at > 0)
    return import_corpus(write(tmp_path_factory.mktemp("tale"), files))


@pytest.fixture
def page(tale, tmp_path):
    (tmp_path / "made").mkdir()
    save(tale, tmp_path / "made" / "tale.hexapla")
    return Page(tmp_path / "made" / "tale.hexapla", tmp_path)


def test_arcs_come_from_a_versions_own_text_where_the_base_has_none(mark):
    arcs = rows_of(result(mark, "arc diagram", above="en-kjv", below="en-asv"))
    worm = [tuple(row.values())[:4] for row in arcs if "worm" in row["words"]]
    assert worm == [
        ("en-kjv", "Mark 9:44", "Mark 9:46", 11),
        ("en-kjv", "Mark 9:46", "Mark 9:48", 11),
    ]


def test_a_refrain_is_kept_by_one_version_and_varied_by_another(tale):
    studies = Studies(tale)
    kept, varied = (result(studies, "arc diagram", above="a", below=name) for name in "cb")
    refrains = [
        [(row["version"], row["in_both"]) for row in rows_of(one) if row["words"] == REFRAIN]
        for one in (kept, varied)
    ]
    assert refrains == [[("a", "yes"), ("c", "yes")], [("a", "no")]]
    assert f"not match is “{REFRAIN}” (8 words, Tale 1:5 and Tale 3:21)" in varied.finding
    with pytest.raises(HexaplaError, match="two different"):
        result(studies, "arc diagram", above="a", below="a")


def test_a_repetition_in_an_addition_is_joined_and_named(tmp_path):
    verses = told(story(30))
    verses[2] = f"{REFRAIN}."
    files = {"a.tsv": keyed(verses), "b.tsv": keyed([*verses, f"{REFRAIN}."])}
    files["metadata.csv"] = "file,language,base\na.tsv,en,yes\nb.tsv,en,\n"
    corpus = import_corpus(write(tmp_path, files))
    assert len(corpus.alignments["b"].additions) == 1
    arcs = [list(row.values()) for row in rows_of(result(Studies(corpus), "arc diagram"))]
    assert ["b", "Tale 1:3", "Tale 1:31", 8, REFRAIN, "no"] in arcs


def test_basic_english_has_less_variety_than_weymouth_in_every_chapter(mark):
    found = result(
        mark, "fingerprint", measure="Variety", cells="section", only=["en-bbe", "en-weymouth"]
    )
    basic, weymouth = (
        np.array([row["value"] for row in rows_of(found) if row["version"] == name])
        for name in ("en-bbe", "en-weymouth")
    )
    assert len(basic) == 16 and (basic < weymouth).all()


def test_a_second_hand_is_found_where_it_begins_and_only_there(tale):
    studies = Studies(tale)
    said = result(studies, "fingerprint", measure="Word length").finding
    chapter, verse = map(int, re.search(r"others, d.* rises near Tale (\d):(\d+)", said).groups())
    assert abs(40 * (chapter - 1) + verse - 81) <= 5
    alike = result(studies, "fingerprint", measure="Word length", without="d")
    assert "no lasting change" in alike.finding


def test_each_passage_is_a_line_as_long_as_its_text(tale):
    found = result(Studies(tale), "fingerprint", term="cuckoo", all_forms=False, cells="passage")
    lines = [row for row in rows_of(found) if row["version"] == "a"]
    assert [row["words"] for row in lines] == [len(one.split()) for one in tale.passages("a")]
    assert {row["place"]: row["value"] for row in lines if row["value"]} == {
        "Tale 1:5": 125,
        "Tale 3:21": 125,
    }
    widths = [float(one) for one in re.findall(r"h([\d.]+)v", found.backdrop)]
    words = sorted(row["words"] for row in rows_of(found))
    assert len(widths) == len(words)
    assert np.median(widths) / min(widths) == pytest.approx(np.median(words) / words[0], rel=0.05)


def test_straightway_peaks_in_the_first_chapter(mark):
    found = result(mark, "timelines", term="straightway", all_forms=False, only="en-asv")
    means = [row["mean"] for row in rows_of(found)]
    assert np.argmax(means) == 0 and "Mark 1 (11 of 41 uses)" in found.finding
    assert [at + 1 for at, mean in enumerate(means) if not mean] == [12, 13, 16]


def test_a_period_has_the_mean_and_deviation_of_its_versions(tale):
    years = (1600, 1610, 1900, 1905)
    dated = tuple(replace(one, year=year) for one, year in zip(tale.versions, years, strict=True))
    studies = Studies(replace(tale, versions=dated))
    found = result(studies, "timelines", measure="Word length", by="century", cells="section")
    first = rows_of(found)[0]
    lengths = [
        np.mean([len(word) for word in re.findall(r"\w+", " ".join([*tale.passages(name)][:40]))])
        for name in "ab"
    ]
    assert (first["group"], first["place"], first["points"]) == ("1600s", "Tale 1", 2)
    assert (first["mean"], first["deviation"]) == pytest.approx((np.mean(lengths), np.std(lengths)))
    assert len([point for point in found.scene().points if point.mark.segment is not None]) == 16


def test_all_rays_of_pilate_end_in_chapter_15(mark):
    drawing = lxml.html.fromstring(result(mark, "text arc", version="en-kjv", term="Pilate").figure)
    ends = drawing.xpath("//g[contains(@class, 'ray')]/@data-tip")
    assert len(ends) == 10 and all(end.startswith("Mark 15:") for end in ends)


def test_the_counts_of_two_words_place_each_version(mark):
    found = result(mark, "scatter plot", terms="straightway,immediately", all_forms=False)
    places = {row[0]: tuple(row[1:]) for row in found.table().rows}
    assert [places[f"en-{name}"] for name in ("asv", "kjv", "web")] == [(41, 0), (19, 17), (0, 41)]
    rho = spearmanr(*zip(*places.values(), strict=True)).statistic
    assert f"ρ = {rho:.2f}".replace("-", "−") in found.finding
    assert {one.mark.version: (one.x, one.y) for one in found.scene().points} == places


def test_webster_changes_only_the_ship(mark):
    corpus, study = mark.corpus, mark.study(Settings(language="en"))
    kjv, webster = corpus.version("en-kjv"), corpus.version("en-webster")
    found = revision(study, corpus.segment_numbers["Mark 4:37"], kjv, webster)
    assert found.alterations == [("ship", "boat")]


def test_a_step_selects_its_version_and_is_set_against_the_one_left(page):
    page.act("segment", 100)
    assert not page.region("passage").xpath("//*[@data-step]")
    page.act("stepping", "yes")
    page.act("step-version", "1")
    assert page.visit.session.selection.versions == ("b",)
    assert page.region("passage").xpath("//del/text() | //ins/text()") == [
        *("now", "today"),
        *("it", "out"),
    ]
    page.act("step-version", "0")
    assert page.region("passage").xpath("//ins/text()") == ["now", "it"]


def test_an_arc_opens_both_passages_and_a_link_keeps_them(page, tmp_path):
    page.act("layout", "Through the work")
    page.act("view-option", ["arc diagram", "below", "b"])
    (value,) = page.region("view-arc-diagram").xpath("//*[contains(@data-tip, 'Sing')]/@data-value")
    page.act("repetition", value)
    (tmp_path / "again").mkdir()
    again = Page(tmp_path / "tale.hexapla", tmp_path / "again", state_text(page.visit.session))
    again.region("view-arc-diagram")
    assert again.region("passage").xpath("//h4//span/text()") == ["Tale 1:5", "Tale 3:21"] * 2
    assert again.region("passage").xpath("//article//mark/text()") == [REFRAIN] * 2


def test_a_drag_selects_the_passages_of_the_stretch_that_have_the_word(page):
    page.act("layout", "Through the work")
    page.act("through", "timelines")
    page.act("view-option", ["timelines", "measure", "Length"])
    page.act("view-option", ["timelines", "all_forms", False])
    page.act("follow-words", ["timelines", "cuckoo"])
    bars = page.region("view-timelines").xpath("//@data-catch")
    page.act("stretch-of-work", json.dumps(bars[len(bars) // 3 :]))
    assert page.visit.session.selection.pinned == (100,)
    page.act("follow-words", ["timelines", "<b>zebra"])
    assert "“<b>zebra” is in none" in page.words("view-timelines")
