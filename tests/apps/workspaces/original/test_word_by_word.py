"""The page “Word by word” without a browser, its view, and the exports of the links."""

import re

import lxml.etree
import pytest
from nltk.translate import Alignment
from pages import Page
from support import write

from hexapla.apps import aligned_sentences, figure, table
from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.corpus import HexaplaError, import_corpus, load, save
from hexapla.corpus.editing.word_rules import with_word_link
from hexapla.textproc.study.study import Studies

HERE = '{"display":{"workspace":"original"}}'
# Sieh nicht auf das Wasser, sieh auf die Laterne. / Look not at the water, look at the lantern.
LANTERN = 7


@pytest.fixture
def page(sample_project, tmp_path):
    page = Page(sample_project, tmp_path, HERE)
    page.region("view-interlinear-text")
    return page


def links_of(page, segment="2:2"):
    rows = table(page.visit.session.corpus, "word-links", segment=segment, only="Literal")
    rows = rows[rows.confidence >= 0.3]
    return set(zip(rows.base_word, rows.word, strict=True))


def renderings(page, word):
    return {one for source, one in links_of(page) if source == word}


def test_a_word_is_linked_to_one_to_several_and_to_nothing(page):
    page.act("link-words", ["Literal", LANTERN, 4, 8])
    assert renderings(page, "Wasser") == {"lantern"}
    assert "lantern" not in renderings(page, "Laterne")
    page.visit.act("link-words", Request(["Literal", LANTERN, 4, 4], adding=True))
    assert renderings(page, "Wasser") == {"water", "lantern"}
    page.act("link-words", ["Literal", LANTERN, 8, 8])
    assert (renderings(page, "Wasser"), renderings(page, "Laterne")) == ({"water"}, {"lantern"})
    page.act("share-word", ["Literal", LANTERN, 4, 8])
    assert {source for source, one in links_of(page) if one == "lantern"} == {"Wasser", "Laterne"}
    page.act("link-words", ["Literal", LANTERN, None, 8])
    assert (renderings(page, "Wasser"), renderings(page, "Laterne")) == ({"water"}, set())
    page.act("link-words", ["Literal", LANTERN, 4, None])
    assert renderings(page, "Wasser") == set()
    assert "“Wasser” is not rendered in Literal at 2:2" in page.words("view-interlinear-mended")


def test_a_correction_is_saved_and_undone_without_leaving_the_page(page):
    before = links_of(page)
    shown = page.act("link-words", ["Literal", LANTERN, 4, 8])["regions"]
    assert "interlinear-plain" not in "".join(shown.values())
    assert len(load(page.visit.session.opened.project.path).word_links) == 1
    page.act("undo-edit", None)
    assert links_of(page) == before
    assert page.visit.session.state.page == "interlinear"


def test_the_page_says_what_a_correction_taught(tmp_path):
    text = "line\tA\tB\n1\tnauta aquam portat\tsailor carries water\n"
    text += "2\tpuellam videt nauta\tsailors see girl\n"
    files = {"t.tsv": text, "metadata.csv": "file,language,base\nA,la,yes\nB,en,\n"}
    save(
        import_corpus(write(tmp_path / "texts", files), keep_keys=True),
        tmp_path / "texts/t.hexapla",
    )
    page = Page(tmp_path / "texts/t.hexapla", tmp_path, HERE)
    page.act("link-words", ["B", 0, 0, 0])
    said = page.words("view-interlinear-mended")
    assert "“nauta” is “sailor” in B at 1. They are now also linked in 1 other place: 2" in said


@pytest.mark.parametrize(
    "value",
    [["Literal", 99, 0, 0], ["Literal", 0, 99, 0], ["Literal", 0, 0, -1], ["Original", 0, 0, 0]],
)
def test_words_that_are_not_there_are_refused(page, value):
    with pytest.raises(HexaplaError, match="not in this passage"):
        page.act("link-words", value)


def test_a_correction_is_dropped_if_another_window_changed_that_text(page, tmp_path):
    visit = page.visit
    other = ProjectVisit(visit._project_list, visit._key, print)
    other.act("workspace", Request("corpus"))
    other.act("edit", Request(f'[{LANTERN}, "Verse"]'))
    other.act("omit", Request(None))
    assert "another window" in page.act("link-words", ["Verse", LANTERN, 4, 4])["problem"]
    other.act("undo-edit", Request(None))
    assert "problem" not in page.act("link-words", ["Literal", LANTERN, 4, 4])


@pytest.mark.parametrize("action", ["link-words", "share-word", "confirm-link"])
def test_a_project_that_is_only_read_refuses_corrections(sample_project, tmp_path, action):
    projects = ProjectList(tmp_path, read_only=True)
    visit = ProjectVisit(projects, projects.admit(sample_project), print, HERE)
    with pytest.raises(HexaplaError):
        visit.act(action, Request(["Literal", LANTERN, 4, 8]))
    assert not load(sample_project).word_links


def test_of_many_versions_a_few_or_the_selected_are_shown(real):
    def shown(**options):
        return list(figure(real("ruth"), "interlinear", passage="1:1", **options).table.columns[4:])

    assert [len(shown()), len(shown(versions=3)), len(shown(versions=12))] == [6, 3, 8]
    assert shown(select=["en-web", "en-kjv"]) == ["en-kjv", "en-web"]


def test_the_finding_the_table_and_the_figure_tell_the_same(sample):
    links = Studies(sample).counterparts("en")
    for source, places in enumerate([[0], [1], [2], [], [4], [5], [6], [7], [8]]):
        sample = with_word_link(sample, links.correction("Literal", LANTERN, source, places))
    found = figure(sample, "interlinear", passage="2:2", select="Literal", gloss="none")
    assert found.finding == (
        "Of the original’s 9 words in passage 2:2, a rendering is found for 8 in Literal; "
        "none of the 8 links are unsure."
    )
    assert found.table[["Original", "Literal"]].values.tolist()[2:5] == [
        ["auf", "at"],
        ["das", ""],
        ["Wasser,", "[the] water"],
    ]
    texts = lxml.etree.fromstring(found.svg).iter("{*}text")
    across = {"".join(one.itertext()): one.get("x") for one in texts}
    assert across["Wasser,"] == across["the water"] != across["das"] == across["–"]


def test_pharaoh_and_nltk_have_the_links_of_the_table(page, sample):
    lines = page.download("download-table", "word-links.pharaoh").splitlines()
    assert len(lines) == 5 * 12
    found, literal = [], aligned_sentences(sample, "Literal")
    for source, target, links, segment, version in (line.split("\t") for line in lines):
        assert re.fullmatch(r"(\d+-\d+ ?)*", links)
        pairs = Alignment.fromstring(links)
        found += [(segment, version, source.split()[i], target.split()[j]) for i, j in pairs]
        if version == "Literal":
            own = literal[segment]
            assert (own.words, own.mots, own.alignment) == (source.split(), target.split(), pairs)
    rows = table(sample, "word-links")[["segment", "version", "base_word", "word"]]
    assert sorted(found) == sorted(map(tuple, rows.values.tolist()))
    assert " ".join(literal["2:2"].mots) == "Look not at the water look at the lantern"


def test_the_base_has_no_aligned_sentences(sample):
    with pytest.raises(HexaplaError, match="is the base"):
        aligned_sentences(sample, "Original")
