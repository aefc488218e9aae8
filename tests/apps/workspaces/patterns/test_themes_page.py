"""The page Themes: what it finds in real and in made-up texts, and where its clicks lead."""

import json
import random

import pytest
from pages import Page

from hexapla.apps import figure
from hexapla.apps.session.addresses import state_text
from hexapla.corpus import HexaplaError, import_corpus
from hexapla.textproc.patterns.documents import Documents
from hexapla.textproc.patterns.themes.document_space import document_space
from hexapla.textproc.study.study import Settings, Studies

THEMES = '{"display":{"workspace":"patterns"},"patternwork":{"view":"themes","subject":"terms"}}'


def made_up(folder, own_words, chapters=8, length=5):
    """Each verse has ten words, of which so many are its version's and the rest its chapter's."""
    draw = random.Random(0).choices
    for version in "abcd":
        verses = []
        for chapter, letter in enumerate("klmnpqrs"[:chapters], 1):
            for verse in range(1, length + 1):
                words = draw([f"zo{version}{end}x" for end in "aeiou"], k=own_words)
                words += draw([f"vu{letter}{end}x" for end in "aeiou"], k=10 - own_words)
                verses.append(f"{chapter}:{verse}\tAnd it was the {' of the '.join(words)}.\n")
        (folder / f"{version}.tsv").write_text("".join(verses), "utf-8")
    languages = "".join(f"{version}.tsv,en\n" for version in "abcd")
    (folder / "metadata.csv").write_text(f"file,language\n{languages}", "utf-8")
    return import_corpus(str(folder), base="a.tsv")


@pytest.mark.parametrize(("own_words", "way"), [(1, "by subject"), (9, "by translator")])
def test_the_map_says_what_gathers_the_texts(tmp_path, own_words, way):
    found = figure(made_up(tmp_path, own_words), "self-organising map")
    assert found.finding.startswith(f"The texts gather {way}:")
    assert "32 texts" in found.caption


@pytest.mark.parametrize("name", ["self-organising map", "themescape"])
def test_passages_serve_for_too_few_sections_unless_they_are_too_few_as_well(tmp_path, name):
    found = figure(made_up(tmp_path, 1, chapters=2), name)
    assert "40 texts, each a version’s passage" in found.caption
    with pytest.raises(HexaplaError, match="needs 3 or more"):
        figure(made_up(tmp_path, 1, chapters=1, length=2), name)


def test_carus_and_suzuki_share_a_cell_in_every_chapter(real):
    cells = figure(real("tao"), "self-organising map").table
    carus, suzuki = (
        cells[cells.version.str.contains(name)].set_index("section")[["row", "column"]].sort_index()
        for name in ("Carus", "Suzuki")
    )
    assert len(carus) == 81 and carus.equals(suzuki)


def test_the_trial_is_a_peak_of_its_own(real):
    found = figure(real("mark"), "themescape")
    trial = found.table[found.table.terms.str.startswith("Pilate")]
    assert set(trial.section) == {"Mark 15"} and len(trial) >= 20
    assert "unlike texts may share a hill" in found.finding


@pytest.mark.parametrize("region", ["view-self-organising-map", "view-themescape"])
def test_a_mark_selects_its_texts_and_a_link_keeps_them(sample_project, tmp_path, region):
    page = Page(sample_project, tmp_path, THEMES)
    values = page.region(region).xpath("//*[@data-action='documents']/@data-value")
    value = max((one for one in values if one.count(",") < 20), key=len)
    page.act("documents", value)
    names = page.region("beside").xpath("//li//b/bdi/text()")
    session = page.visit.session
    assert page.words("beside").startswith(f"{len(json.loads(value))} texts: ")
    assert names[0].startswith(session.corpus.version(session.selection.versions[0]).label)
    terms = page.region("beside").xpath("//p//bdi/text()")
    assert set(page.region("passage").xpath("//mark[@class='picked']//text()")) & set(terms)

    (tmp_path / "again").mkdir()
    again = Page(sample_project, tmp_path / "again", state_text(session))
    assert sorted(again.region("beside").xpath("//li//b/bdi/text()")) == sorted(names)


def test_the_counts_that_other_pages_share_are_left_as_they_are(sample):
    documents = Documents(Studies(sample).study(Settings()), "passage")
    before = documents.content[0].toarray()
    document_space(documents)
    assert (documents.content[0].toarray() == before).all()


def test_a_lasso_takes_dots_and_peaks_together(sample_project, tmp_path):
    page = Page(sample_project, tmp_path, THEMES)
    page.act("documents", "[[0], [2, 0, 3]]")
    assert page.visit.session.selection.picked.numbers.tolist() == [0, 2, 3]
