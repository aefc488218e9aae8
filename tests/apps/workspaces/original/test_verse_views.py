"""The views of verse, on a sonnet whose translators keep more and less of its scheme."""

import pytest
import rhymed_poems as poems

from hexapla.apps import figure, table
from hexapla.corpus import HexaplaError, import_corpus

NAMES = ("ORIGINAL", "FAITHFUL", "EASIER", "BLANK", "PROSE")


def imported(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.txt").write_text(text, "utf-8")
    return import_corpus(folder, base=f"{next(iter(texts))}.txt")


@pytest.fixture(scope="module")
def sonnet(tmp_path_factory):
    texts = {name.lower(): getattr(poems, name) for name in NAMES}
    return imported(tmp_path_factory.mktemp("sonnet"), **texts)


def test_the_table_has_each_line_of_verse_in_its_own_order(sonnet):
    rows = table(sonnet, "verse")
    assert set(rows.version) == {"original", "faithful", "easier", "blank"}
    for name, own in rows.groupby("version"):
        assert list(own.text) == getattr(poems, name.upper()).replace("\n\n", "\n").split("\n")
        assert own.stress.isna().all() == (name == "original")
        assert own.rhyme.isna().all() == (name == "blank")
        assert list(own.stanza) == [1] * 4 + [2] * 4 + [3] * 3 + [4] * 3
    for row in rows[rows.version == "original"].itertuples():
        assert row.text in sonnet.passage(sonnet.segment_numbers[row.segment], "original")


def test_the_overview_says_who_rhymes_and_who_writes_prose(sonnet):
    shown = figure(sonnet, "verse")
    forms = shown.table.set_index("version")
    assert forms.form.to_dict() == {one.lower(): "verse" for one in NAMES} | {"prose": "prose"}
    assert list(forms.rhymed[["faithful", "blank"]]) == [1, 0]
    assert list(forms.metre[["original", "blank"]]) == ["12 syllables", "iambic pentameter"]
    assert forms.per_base_line["faithful"] == 1
    assert "blank is unrhymed verse; prose is prose" in shown.finding.lower()
    assert "weak evidence" in shown.finding


def test_each_translation_is_judged_against_the_originals_scheme(sonnet):
    rows = figure(sonnet, "schemes by poem", poems="sonnets").table.set_index("version")
    assert set(rows.base_scheme) == {"abba abba ccd eed"}
    assert rows.verdict.to_dict() == {
        "faithful": "same scheme",
        "easier": "same within each stanza",
        "blank": "rhyme dropped",
    }


def test_a_short_poem_stands_whole_beside_its_translations(sonnet):
    shown = figure(sonnet, "rhyme schemes")
    assert "has abba cddc eef ggf" in shown.finding
    assert len(shown.table) == 4 * 14


@pytest.mark.parametrize("text", [poems.DANTE, poems.DANTE.replace("\n\n", "\n")])
def test_terza_rima_is_named_with_or_without_stanzas(text, tmp_path):
    assert "in terza rima" in figure(imported(tmp_path, canto=text), "verse").finding


def test_prose_says_that_it_is_prose(tmp_path):
    corpus = imported(tmp_path, one=poems.PROSE, two=poems.PROSE.replace("boat", "skiff"))
    assert table(corpus, "verse").empty
    with pytest.raises(HexaplaError, match="is prose"):
        figure(corpus, "verse")
