"""Searches and their counts, on texts so small that the right answer can be read off."""

import csv
import io
import math
import re
from collections import Counter
from dataclasses import replace

import docx
import pytest
from scipy.stats import chi2_contingency
from support import write
from typer.testing import CliRunner

from hexapla.apps import figure, table
from hexapla.apps.api.view_request import requested
from hexapla.apps.cli import app
from hexapla.apps.exports import writer_for
from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.editing.word_rules import with_rules, with_word_link
from hexapla.textproc.study.study import Studies

A = [
    "The old man loves the sea, and the old boat.",
    "Old men loved it. Man overboard!",
    "The young man has pity on the old man.",
    "A pitiful café by the sea",
    "Pity the old boat",
]
B = [
    "The aged sailor loves the ocean and his vessel.",
    "Aged people adored it. Man overboard!",
    "The youth has mercy on the aged man.",
    "",
    "Pity the aged vessel",
]


def corpus_of(folder, language, **versions):
    rows = zip(*versions.values(), strict=True)
    lines = ["\t".join([str(at), *row]) for at, row in enumerate(rows, 1)]
    files = {
        "t.tsv": "\n".join(["\t".join(["line", *versions]), *lines]),
        "metadata.csv": f"file,language\nt.tsv,{language}",
    }
    return import_corpus(write(folder, files), base=next(iter(versions)), keep_keys=True)


@pytest.fixture(scope="module")
def sea(tmp_path_factory):
    return corpus_of(tmp_path_factory.mktemp("sea"), "en", A=A, B=B)


def hits(corpus, term, **options):
    found = table(corpus, "concordance", term=term, **options)
    return ", ".join(f"{row.segment} {row.match}" for row in found.itertuples())


@pytest.mark.parametrize(
    ("term", "options", "expected"),
    [
        ("love", {}, "1 loves, 2 loved"),
        ("loved", {"all_forms": False}, "2 loved"),
        ('"men"', {}, "2 men"),
        ("{love}", {"all_forms": False}, "1 loves, 2 loved"),
        ("CAFE", {}, "4 café"),
        ("pit*", {}, "3 pity, 4 pitiful, 5 Pity"),
        ("*ves", {}, "1 loves"),
        ("old m?n", {}, "1 old man, 2 Old men, 3 old man"),
        ("the * boat", {}, "1 the old boat, 5 the old boat"),
        ("young | café", {}, "3 young, 4 café"),
        ('(young | old) "man"', {}, "1 old man, 3 young man, 3 old man"),
        ("pity | pity the old", {}, "3 pity, 5 Pity the old"),
        ("pity ~2 old", {}, "5 Pity"),
        ("pity ~3 old", {}, "3 pity, 5 Pity"),
        ("boat ~1 old ~3 pity", {}, "5 boat"),
        ("sea ~1 pity", {}, ""),
        ("boat old", {}, ""),
        ("old ~1 old", {}, ""),
        ("has pity?", {}, "3 has pity"),
        (r"\bm[ae]n\s+lov", {"regex": True}, "1 man loves, 2 men loved"),
        (r"^pit|a,|fé\b", {"regex": True}, "1 sea, 4 café, 5 Pity"),
        (r"x*|!", {"regex": True}, ""),
        ("aged", {"within": "b", "segment": ["2", "5"]}, "2 Aged, 5 aged"),
        ("pit*", {"lacks": "B=pity"}, "3 pity, 4 pitiful"),
        ("pit*", {"has": "B=pity|mercy"}, "3 pity, 5 Pity"),
        ("pit*", {"has": ["B=aged"], "lacks": ["B=vessel", "A=sea"]}, "3 pity"),
        ("vessel", {"in": "B", "has": "A=pity"}, "5 vessel"),
    ],
)
def test_a_query_finds_what_it_says(sea, term, options, expected):
    assert hits(sea, term, **options) == expected


@pytest.mark.parametrize(
    ("term", "options", "message"),
    [
        ("", {}, "Name one with --term"),
        ("(old man", {}, "bracket without its partner"),
        ('"old man', {}, "quotation mark or a brace"),
        ("old |", {}, "lacks a word"),
        ("!!", {}, "lacks a word"),
        ("old ~0 man", {}, "from 1 to 50"),
        (r"\bold", {}, "only a regular expression"),
        ("(a|b) " * 20, {}, "too many alternatives"),
        ("a" * 201, {}, "too long"),
        ("[a", {"regex": True}, "not a valid regular expression"),
        ("(?R)", {"regex": True}, "recursion"),
        ("((a{999}){999}){999}", {"regex": True}, "repeats too often"),
        (r"(.|.)*\1\d", {"regex": True}, "took too long, and was stopped"),
        ("old", {"has": "pity"}, "VERSION=WORD"),
        ("old", {"lacks": "C=pity"}, "no version “C”. Choose from: A, B"),
    ],
)
def test_a_bad_query_says_why(sea, term, options, message):
    with pytest.raises(HexaplaError, match=message):
        hits(sea, term, **options)


@pytest.mark.parametrize(
    ("language", "lines", "term", "expected"),
    [
        ("he", ["וַתֹּאמֶר נָעֳמִי", "אֶל־נָעֳמִי שׁוּבִי"], "נעמי", "1 נָעֳמִי, 2 נָעֳמִי"),
        ("zh", ["道可道，非常道。", "名可名，非常名。"], "非常*", "1 非常道, 2 非常名"),
        ("la", ["Arma virumque cano", "hic vir atque ille"], "vir", "1 virumque, 2 vir"),
    ],
)
def test_other_ways_of_writing(tmp_path, language, lines, term, expected):
    corpus = corpus_of(tmp_path, language, A=lines, B=lines[::-1])
    assert hits(corpus, term) == expected
    if language != "la":
        assert hits(corpus, term.replace("*", "."), regex=True) == expected


def test_merged_spellings_are_forms_of_one_word(sea):
    sea = with_rules(sea, "en", "spelling", {"vessel": "boat"})
    assert hits(sea, "boat", lacks="B=boat") == "1 boat, 5 boat"
    assert hits(sea, "boat", lacks="B=boat", merge_spelling=True) == ""


def test_text_that_renders_two_passages_counts_for_both(sea):
    own = sea.alignments["B"]
    links = list(own.links)
    links[3] = links[3]._replace(spans=links[2].spans)
    links[4] = links[4]._replace(spans=(*links[2].spans, *links[4].spans))
    joined = replace(sea, alignments={**sea.alignments, "B": replace(own, links=tuple(links))})
    assert hits(joined, "pit*", has="B=mercy") == "3 pity, 4 pitiful, 5 Pity"
    for regex in (False, True):
        assert (
            hits(joined, "vessel|mercy", within="B", regex=regex) == "1 vessel, 3 mercy, 5 vessel"
        )


def test_the_command_gives_the_places_that_a_plain_search_does(sample, sample_project, tmp_path):
    flags = ["--term", "the", "--in", "Verse", "--has", "Literal=the", "--lacks", "Plain=boat"]
    line = ["export", str(sample_project), "concordance", "-o", str(tmp_path / "a.csv"), *flags]
    assert CliRunner().invoke(app, [*line, "--lacks", "Plain=river"]).exit_code == 0
    rows = list(csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text("utf-8-sig"))))
    texts = zip(*map(sample.passages, ("Verse", "Literal", "Plain")), sample.segments, strict=True)
    expected = [
        (segment.id, one.start(), one.end())
        for verse, literal, plain, segment in texts
        if re.search(r"(?i)\bthe\b", literal) and not re.search(r"(?i)\b(boat|river)\b", plain)
        for one in re.finditer(r"(?i)\bthe\b", verse)
    ]
    assert expected
    assert [(row["segment"], int(row["start"]), int(row["end"])) for row in rows] == expected
    for row in rows:
        passage = sample.passage(sample.segment_numbers[row["segment"]], "Verse")
        assert row["left"] + row["match"] + row["right"] in passage


@pytest.fixture(scope="module")
def linked(sea):
    """By hand, each “man” of the base has its rendering in B."""
    links = Studies(sea).counterparts("en")
    for segment, place, places in ((0, 2, [2]), (1, 1, [1]), (1, 4, [4]), (2, 2, [1]), (2, 8, [7])):
        sea = with_word_link(sea, links.correction("B", segment, place, places))
    return sea


def test_the_rendering_of_a_hit_is_not_its_passage(linked):
    def renderings(**options):
        found = figure(linked, "concordance", term="man", within="A", **options)
        return found.table["B"].tolist(), found.finding

    assert renderings(lacks="B=man")[0] == ["sailor"]
    words, finding = renderings(not_rendered="B=man")
    assert words == ["sailor", "people", "youth"]
    assert "at 3 of these places, B does not render it as “man”" in finding
    assert "at 2 of them, the passage has “man” all the same" in finding
    assert renderings(rendered="B=man")[0] == ["Man", "man"]
    assert renderings(order="rendering")[0] == ["Man", "man", "people", "sailor", "youth"]
    back = figure(linked, "concordance", term="youth|sailor").table
    assert back[["word", "A"]].values.tolist() == [["sailor", "man"], ["youth", "man"]]


def test_hits_sort_by_their_neighbours_within_the_sentence(sea):
    def sorted_by(order):
        return figure(sea, "concordance", term="man", within="A", order=order).table

    assert [one.partition(" ")[0] for one in sorted_by("right").after] == [
        *(".", "has", "loved", "loves", "overboard!")
    ]
    assert sorted_by("left").before.tolist() == [
        *("Old men loved it.", "Old", "The old", "The young man has pity on the old", "The young")
    ]


def in_word(corpus, view, **options):
    export = requested(Studies(corpus), view, options)[0].export()
    return docx.Document(io.BytesIO(writer_for(export.name, "a.docx")(export)))


def test_the_word_table_is_the_grid_on_the_screen(linked):
    document = in_word(linked, "concordance", term="man", within="A", lacks="B=man")
    head, row = document.tables[0].rows
    assert [one.text for one in head.cells] == ["Reference", "A", "B", "B"]
    assert [one.text for one in row.cells[:3]] == [
        *("1", "The old man loves the sea, and the\xa0…", "sailor")
    ]
    bold = [run.text for one in row.cells for run in one.paragraphs[0].runs if run.bold]
    assert bold == ["man", "sailor", "sailor"]
    caption, note = document.paragraphs
    assert caption.style.name == "Caption" and "where B lacks “man”" in caption.text
    assert "occurs 5 times" in note.text and "Bold type marks" in note.text


def test_any_view_has_a_captioned_table_with_fitted_columns(sample):
    document = in_word(sample, "word tree", term="river")
    (found,), page = document.tables, document.sections[0]
    widths = {cell.text: cell.width for cell in found.rows[0].cells}
    assert list(widths) == ["Reference", "Version", "Before", "Word", "After"]
    assert widths["Before"] > 2 * widths["Word"]
    assert sum(widths.values()) <= page.page_width - page.left_margin - page.right_margin
    assert found.rows[0]._tr.xpath(".//w:tblHeader")
    assert document.paragraphs[0].text == "What follows “river”"


def g_squared(cells):
    return chi2_contingency(cells, correction=False, lambda_="log-likelihood").statistic


def test_collocates_are_scored_by_their_formulas(sea):
    options = {"all_forms": False, "within": "A", "reach": 1, "little_words": True}
    found = figure(sea, "collocates", term="old", **options)
    boat = found.table.set_index("word").loc["boat"]
    # Five hits have nine neighbours, among the thirty other words. Both boats are of them.
    assert sum(len(one.split()) for one in A) == 35
    assert (boat.near, boat.before, boat.total) == (2, 0, 2)
    assert boat.log_likelihood == pytest.approx(g_squared([[2, 7], [0, 21]]))
    assert boat.log_dice == pytest.approx(14 + math.log2(2 * 2 / (5 + 2)))
    assert boat.pmi == pytest.approx(math.log2(2 / (9 * 2 / 30)))
    assert "weak evidence" in found.finding


def test_recurrent_phrases_are_the_longest_repeats(sample):
    sentences = re.split(r"[.!?|]", "|".join(sample.passages("Literal")).lower())
    counts = Counter(
        " ".join(words[start:end])
        for words in (re.findall(r"[\w'’]+", one) for one in sentences)
        for start in range(len(words))
        for end in range(start + 2, len(words) + 1)
    )
    repeats = {phrase: count for phrase, count in counts.items() if count > 1}
    expected = {
        phrase: count
        for phrase, count in repeats.items()
        if not any(
            f" {phrase} " in f" {one} " != f" {phrase} " for one in repeats if repeats[one] == count
        )
    }
    found = figure(sample, "phrases", within="Literal", little_words=True).table
    assert expected
    assert dict(zip(found.phrase.str.lower(), found["count"], strict=True)) == expected


def test_a_phrase_must_hold_the_word_if_one_is_given(sea):
    assert figure(sea, "phrases", term="boat").table.values.tolist() == [["the old boat", 3, 2]]
    assert figure(sea, "phrases", term="old man").table.phrase.tolist() == ["The old man"]


def test_key_words_have_a_ratio_and_a_test(tmp_path):
    own = ["lo heav’n and earth"] * 20 + ["rare words here alone"] * 9
    other = ["see heaven and earth today"] * 19 + ["lo heaven and earth today"] + [""] * 9
    found = figure(corpus_of(tmp_path, "en", A=own, B=other), "key words", within="A")
    words = found.table.set_index("term")
    assert words.log_ratio["lo"] == pytest.approx(math.log2((20 / 80) / (1 / 100)))
    assert words.log_ratio["today"] == pytest.approx(math.log2((0.5 / 80) / (20 / 100)))
    assert words.log_likelihood["lo"] == pytest.approx(g_squared([[20, 60], [1, 99]]))
    assert "rare" not in words.index
    assert words.spelling_of["heaven"] == "heav’n"
    assert found.finding.startswith("“lo” sets A apart from B: 20 in 80 words, against 1 in 100")
