"""What is taken for a name, and which forms are one. Counts are those of the texts themselves."""

import re

import pytest
from support import keyed, write

from hexapla.apps import table
from hexapla.corpus import import_corpus
from hexapla.corpus.languages import pipelines
from hexapla.textproc.names.name_finding import cast_of
from hexapla.textproc.names.name_rules import ADDED, Form, NameRule, with_name_rule
from hexapla.textproc.names.name_spelling import ALIKE, spelt_alike
from hexapla.textproc.study.study import Studies

TALE = [
    "The road was long, and Ottilie walked with the Baron as far as Buenos Ayres.",
    "She said, Behold the ships, and He who made them will thank God for it.",
    "So the Baron gave Ottilie's coat to Mr. Quenby of Wick-on-sea.",
    "They thanked God at Buenos Ayres, and wrote to Quenby at Wick-on-sea.",
    "Nobody will mark the day on which young Mark came, but they will mark the night.",
]


def forms_of(found, form):
    """By version, the forms of the name that has this one, with their counts."""
    (name,) = set(found[found.form == form].name)
    own = found[(found.name == name) & (found.kind == "text")]
    return {
        one: dict(zip(rows.form, rows["count"], strict=True))
        for one, rows in own.groupby("version")
    }


@pytest.fixture(scope="module")
def tale(tmp_path_factory):
    return import_corpus(write(tmp_path_factory.mktemp("tale"), {"en.tsv": keyed(TALE)}))


def test_titles_pronouns_and_openings_are_no_names(tale):
    found = table(tale, "names")
    assert dict(zip(found.form, found["count"], strict=True)) == dict.fromkeys(
        ["Ottilie", "Buenos Ayres", "God", "Quenby", "Wick-on-sea"], 2
    )


def test_a_capital_at_the_start_of_a_line_is_no_name(tmp_path):
    lines = "The ship of Ottilie was slow\nDrifting where the waters go\n"
    lines += "Glimmering as the wind did blow"
    corpus = import_corpus(write(tmp_path, {"poem.txt": "\n\n".join([lines] * 3)}), unit="stanza")
    assert cast_of(Studies(corpus)).labels == ["Ottilie"]


@pytest.mark.parametrize(("word", "count"), [("Baron", 2), ("the night", 1), ("ships", 1)])
def test_a_word_or_a_phrase_can_be_added(tale, word, count):
    found = table(with_name_rule(tale, NameRule(ADDED, Form("en", word))), "names")
    assert forms_of(found, word) == {"en": {word: count}}


def test_a_chosen_pipeline_finds_names_without_capitals(tmp_path, monkeypatch):
    module = """import spacy
def load(**options):
    pipeline = spacy.blank("en")
    pipeline.add_pipe("sentencizer")
    pipeline.add_pipe("entity_ruler").add_patterns([{"label": "PERSON", "pattern": "Baron"}])
    return pipeline
"""
    files = {
        "en_people.py": module,
        "en_people-1.dist-info/METADATA": "Name: en_people\nVersion: 1\n",
        "en_people-1.dist-info/entry_points.txt": "[spacy_models]\nen_people = en_people\n",
    }
    monkeypatch.syspath_prepend(write(tmp_path / "site", files))
    pipelines.installed.cache_clear()
    try:
        folder = write(tmp_path / "in", {"en.tsv": keyed(TALE)})
        assert "Baron" in cast_of(Studies(import_corpus(folder, pipelines=["en_people"]))).labels
    finally:
        pipelines.installed.cache_clear()


@pytest.mark.parametrize(
    ("one", "other", "is_alike"),
    [("πετροσ", "peter", True), ("נעמי", "naomi", True), ("κυριοσ", "lord", False)],
)
def test_spellings_are_compared_across_scripts(one, other, is_alike):
    assert (spelt_alike(one, other) >= ALIKE) is is_alike


def test_hebrew_and_german_get_their_names_through_the_links(real):
    ruth = real("ruth")
    found = table(ruth, "names")
    boaz = forms_of(found, "Boas")
    for version, form in (("en-kjv", "Boaz"), ("de-menge", "Boas")):
        assert boaz[version] == {form: len(re.findall(form, " ".join(ruth.passages(version))))}
    assert sum(boaz["hbo-wlc"].values()) == 20
    assert not {"Namen", "Ernte", "Feld", "Tochter", "Almighty"} & set(found.form)


def test_elijah_has_three_case_forms_and_two_english_ones(real):
    elijah = forms_of(table(real("mark"), "names"), "Elijah")
    greek = elijah[real("mark").base_id]
    assert (len(greek), sum(greek.values())) == (3, 9)
    assert (elijah["en-kjv"], elijah["en-web"]) == ({"Elias": 9}, {"Elijah": 9})
    (chinese,) = real("mark").languages["zh"]
    assert [*elijah[chinese].values()] == [9]
