"""The phrase net, parallel tag clouds, SparkClouds and ranked TileBars."""

import re
from collections import Counter

import lxml.html
import numpy as np
import pytest
from pages import Page
from scipy.stats import spearmanr

from hexapla.apps import figure
from hexapla.corpus import HexaplaError, import_corpus, save
from hexapla.textproc.words.dispersion import ranked

VERSES = {
    "one": [
        "The king of Spain met the king of France, and the king of Spain wept.",
        "They asked the king. Of Spain he said nothing.",
        "It was the end of the road, a dark night, cold rain.",
        "They sang to the king",
        "of Spain in the dark night.",
    ],
    "two": [
        "The king of Spain met the lord of France, and the lord of France wept.",
        "They asked the king about it, and he said nothing.",
        "It was the end of the road on a dark night.",
        "They sang to him",
        "in the dark night.",
    ],
}


@pytest.fixture(scope="module")
def kings(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kings")
    for name, verses in VERSES.items():
        lines = (f"1:{at}\t{verse}\n" for at, verse in enumerate(verses, 1))
        (folder / f"{name}.tsv").write_text("".join(lines), "utf-8")
    return import_corpus(str(folder), base="one.tsv")


def pairs(found):
    return {(first, second, name): count for first, second, name, count in found.table.values}


def drawing(found):
    return lxml.html.fromstring(found.svg)


def test_a_pair_lies_within_a_sentence_and_has_no_stop_word(kings):
    assert pairs(figure(kings, "phrase net", connector="of")) == {
        ("king", "Spain", "one"): 2,
        ("king", "France", "one"): 1,
    }
    assert pairs(figure(kings, "phrase net", connector="of the")) == {("end", "road", "one"): 1}
    spaced = pairs(figure(kings, "phrase net"))
    assert spaced["dark", "night", "one"] == 2 and ("night", "cold", "one") not in spaced
    with pytest.raises(HexaplaError, match="No two words are joined by “beside”"):
        figure(kings, "phrase net", connector="beside")


def test_two_selected_versions_are_compared(kings):
    found = figure(kings, "phrase net", connector="of", select=["one", "two"])
    assert "“lord of France”: 0 times in one, and 2 in two" in found.finding
    assert "weak evidence" in found.finding
    arrows = Counter(drawing(found).xpath("//g/g/path[@stroke]/@stroke"))
    # Each pair leans another way: to one, to the other and to neither.
    assert list(arrows.values()) == [1, 1, 1]


def test_the_pairs_of_the_king_james_bible(real):
    found = pairs(figure(real("mark"), "phrase net", connector="of", version="en-kjv"))
    counts = {(first.lower(), second): count for (first, second, _), count in found.items()}
    assert counts["kingdom", "God"] == counts["son", "man"] == 15


def test_an_arrow_opens_its_concordance(kings, tmp_path):
    (tmp_path / "given").mkdir()
    save(kings, tmp_path / "given" / "kings.hexapla")
    link = '{"display":{"workspace":"words"},"wordwork":{"view":"tree"}}'
    page = Page(tmp_path / "given" / "kings.hexapla", tmp_path, link)
    page.act("option", ["phrasing", "phrase net"])
    assert "of" in page.region("view-phrase-net").xpath("//*[@class='switch']//bdi/text()")
    page.act("view-option", ["phrase net", "connector", "of"])
    arrow = "//g[starts-with(@data-tip, 'king of France')]/@data-value"
    page.act("phrase-hits", *page.region("view-phrase-net").xpath(arrow))
    assert page.region("view-concordance").xpath("//tr[@data-action='hit']/@data-of") == ["one"]


def test_a_line_joins_a_word_and_passes_over_a_column_without_it(real):
    groups = ["en-kjv", "en-webster", "en-darby"]
    found = figure(real("mark"), "parallel tag clouds", weighting="tf", groups=groups, term="ship")
    assert found.finding == "“ship” occurs in en-kjv (18) and en-darby (18), but not in en-webster."
    (line,) = drawing(found).xpath("//line[@stroke-dasharray]")
    left, right = map(float, drawing(found).xpath("//text[.='ship']/@x"))
    assert left < float(line.get("x1")) < (left + right) / 2 < float(line.get("x2")) < right
    column = drawing(found).xpath(f"//text[@x='{left:g}' and @textlength]/text()")
    assert len(column) > 20 and column == sorted(column, key=str.lower)


def test_a_sparkline_counts_each_year(real):
    found = figure(real("mark"), "sparkclouds", term="straightway")
    counts = found.table[found.table.term == "straightway"].set_index("year")["count"]
    assert counts[["1611", "1833", "1901"]].tolist() == [19, 0, 41]
    word, said = re.search(r"“(\w+)” rises most steadily \((\S+)\)", found.finding).groups()
    rates = found.table[found.table.term == word].rate
    assert float(said) == pytest.approx(spearmanr(rates, range(len(rates)))[0], abs=0.005)


def test_few_versions_have_lines_through_the_work_alone(kings):
    assert figure(kings, "sparkclouds").title == "Words through the work"
    with pytest.raises(HexaplaError, match="needs versions of 6 different years, and has 0"):
        figure(kings, "sparkclouds", through="years")


def test_a_point_of_a_sparkline_opens_a_passage_with_its_word(sample_project, tmp_path):
    link = '{"display":{"workspace":"words"},"wordwork":{"view":"clouds","cloud":"sparkclouds"}}'
    page = Page(sample_project, tmp_path, link)
    points = page.region("view-sparkclouds").xpath("//*[@data-action='spark-point']/@data-value")
    page.act("spark-point", points[-1])
    session = page.visit.session
    texts = (session.corpus.passage(session.segment, one.id) for one in session.study.versions)
    assert session.selection.words[0].lower() in " ".join(texts).lower()


def test_tiles_with_every_term_rank_before_many_hits():
    counts = np.array([[[9, 0], [1, 1], [1, 2]], [[0, 9], [1, 0], [1, 0]]])
    assert ranked(counts).tolist() == [2, 1, 0]


def test_who_says_straightway_most_widely(real):
    found = figure(real("mark"), "tile bars", term="straightway", order="rank")
    assert set(found.table.version.unique()[:2]) == {"en-asv", "en-rotherham"}
