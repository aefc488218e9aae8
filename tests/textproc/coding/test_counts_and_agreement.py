"""Codes by version against counts by hand, and the coefficients against published values."""

from dataclasses import replace
from math import isnan

import pytest
from coders import coded, with_procedures
from sklearn.metrics import cohen_kappa_score

from hexapla.apps import figure, table
from hexapla.corpus.model import Annotation
from hexapla.textproc.coding.coder_agreement import alpha, kappa

# Krippendorff 2011, “Computing Krippendorff's Alpha-Reliability”. A dot is a missing value.
PUBLISHED = [
    (["0100000010", "1110010000"], 0.095),
    (["aabbdcccedda", "babbbccceddd"], 0.692),
    (["123321412...", "1233224125.3", ".3332342251.", "12332441251."], 0.743),
]


def ratings(rows):
    units = zip(*rows, strict=True)
    return [{str(at): value for at, value in enumerate(unit) if value != "."} for unit in units]


@pytest.mark.parametrize(("rows", "expected"), PUBLISHED)
def test_alpha_is_krippendorffs_also_through_the_codes_of_a_project(sample, rows, expected):
    assert round(alpha(ratings(rows)), 3) == expected
    corpus = with_procedures(sample)
    names = [code.name for code in corpus.codebook if code.key]
    names = dict(zip(sorted({*"".join(rows)}), names, strict=False))
    for segment, unit in enumerate(ratings(rows)):
        for coder, value in unit.items():
            corpus = coded(corpus, "Verse", segment, names[value], coder)
    assert round(figure(corpus, "agreement").table.alpha[0], 3) == expected


def test_kappa_is_the_mean_over_pairs_on_the_units_that_they_share():
    rows = PUBLISHED[2][0]
    pairs = [
        [unit for unit in zip(one, other, strict=True) if "." not in unit]
        for at, one in enumerate(rows)
        for other in rows[:at]
    ]
    expected = sum(cohen_kappa_score(*zip(*pair, strict=True)) for pair in pairs) / 6
    assert kappa(ratings(rows)) == pytest.approx(expected)


def test_values_that_never_vary_show_no_agreement():
    assert isnan(alpha(ratings(["aab", "aa."]))) and isnan(kappa(ratings(["aab", "aa."])))


@pytest.fixture(scope="module")
def twice_coded(sample):
    corpus = with_procedures(sample)
    for given in (
        ("Literal", 0, "Calque", "A", "Ferryman"),
        ("Literal", 0, "Calque", "A", "wake up"),
        ("Literal", 0, "Calque", "B"),
        ("Literal", 1, "Calque", "A"),
        ("Literal", 1, "Borrowing", "B"),
        ("Literal", 2, "", "A"),
        ("Literal", 2, "", "B"),
        ("Verse", 0, "Modulation", "A"),
    ):
        corpus = coded(corpus, *given)
    return replace(corpus, notes=(Annotation("1:3", "Verse", tags=("dress",), text="Why?"),))


def counts(corpus, **options):
    found = figure(corpus, "codes", **options).table
    return {(row.code, row.version): row[4] for row in found.itertuples() if row[4]}


def test_a_second_coder_doubles_nothing(twice_coded):
    assert counts(twice_coded) == {
        ("Direct translation", "Literal"): 3,
        ("Borrowing", "Literal"): 1,
        ("Calque", "Literal"): 3,
        ("Oblique translation", "Verse"): 1,
        ("Modulation", "Verse"): 1,
        ("dress", "Verse"): 1,
    }
    assert counts(twice_coded, agreed=True) == {
        ("Direct translation", "Literal"): 2,
        ("Calque", "Literal"): 1,
    }
    assert counts(twice_coded, coder="B")["Calque", "Literal"] == 1


def test_rates_are_of_the_coded_passages_and_of_the_words(twice_coded):
    found = figure(twice_coded, "codes", grey=True)
    row = found.table.set_index(["code", "version"]).loc["Calque", "Literal"]
    words = [len(passage.split()) for passage in twice_coded.passages("Literal")]
    assert (row.disputed, row.coded_passages, row.per_100_passages) == (2, 3, 100)
    assert row.per_1000_coded_words == pytest.approx(3000 / sum(words[:3]))
    assert row.per_1000_words == pytest.approx(3000 / sum(words))
    assert "weak evidence" in found.finding and "data-" not in found.svg


def test_agreement_states_its_unit_and_calls_thin_evidence_thin(twice_coded):
    found = figure(twice_coded, "agreement")
    rows = found.table.set_index("code")
    assert rows.loc["Calque"].tolist()[:3] == [3, 2, 1]
    # Of six values three are 1, and one unit in three is split: 1 - (1/3) / (18/30).
    assert rows.alpha["Calque"] == pytest.approx(4 / 9)
    assert rows.alpha["Direct translation"] == 1
    assert "2 of 3 passages" in found.finding and "thin evidence" in found.finding
    assert "The unit is one version’s passage" in found.svg and "Left out: 1" in found.svg
    assert figure(twice_coded, "agreement", compared="any").table.passages[0] == 4
    differing = figure(twice_coded, "disagreements").table
    assert differing[["segment", "A", "B"]].values.tolist() == [["1:2", "Calque", "Borrowing"]]
    assert figure(twice_coded, "disagreements", code="Direct translation").table.empty


def test_the_table_has_offsets_in_the_cell_and_tags_as_codes(twice_coded):
    found, cell = (
        table(twice_coded, "codes").astype(object).fillna(""),
        twice_coded.passage(2, "Verse"),
    )
    assert found.values.tolist()[2][:8] == ["1:1", "Literal", 10, 17, "wake up", "Calque", "A", ""]
    assert found.values.tolist()[-1][:8] == [
        "1:3",
        "Verse",
        0,
        len(cell),
        cell,
        "dress",
        "",
        "Why?",
    ]
    assert len(table(twice_coded, "codes", only="Verse", tag="dress")) == 1
