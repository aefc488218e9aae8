"""The app with two to six versions: its opening, its sidebar, and figures that stand in print."""

import base64
import io
import re
from dataclasses import replace

import docx
import lxml.html
import pytest
from pages import Page

from hexapla.apps import figure, table
from hexapla.apps.session.addresses import state_text
from hexapla.apps.templating import _ENVIRONMENT
from hexapla.apps.views.view import Uses
from hexapla.apps.web.downloads import of_view
from hexapla.apps.workspaces import frame
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import import_corpus, save
from hexapla.corpus.model import SavedView
from hexapla.textproc.study.study import Studies
from hexapla.textproc.terms.spelling_variants import sound_alike
from hexapla.textproc.words.renderings import Place, Rendering, _halves_joined, _labels
from hexapla.viz.core.colours import FILLS, GREY

WORKSPACES = ("read", "compare", "words", "patterns")
JARGON = re.compile(r"\b([kw]|Ward|EM|[Ss]kyline|LSA|LDA|LSI|SVM|TF-IDF|AND|OR|[Bb]ins?|PhC)\b")
THINGS = ("river", "mountain", "city", "garden", "temple", "desert", "village", "house")
OLD = ("streyght waye", "strayght waye", "streight waye", "streygth waye")


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    """Three versions that differ only in spelling."""
    folder = tmp_path_factory.mktemp("old")
    lines = {
        "base": "And straightway they went into the {1} and said many things.",
        "copy": "And straightway they went into the {1} and said many things.",
        "old": "And {0} they wente into the {1} and sayde many thinges.",
    }
    for name, line in lines.items():
        verses = (f"1:{at}\t{line.format(OLD[at % 4], THINGS[at % 8])}\n" for at in range(1, 17))
        (folder / f"{name}.tsv").write_text("".join(verses), "utf-8")
    return import_corpus(str(folder), base="base.tsv")


def visit(corpus, folder, link=""):
    (folder / "given").mkdir(exist_ok=True)
    save(corpus, folder / "given" / "work.hexapla")
    return Page(folder / "given" / "work.hexapla", folder, link)


def sidebar(page):
    return lxml.html.fromstring(f"<div>{frame.frame_regions(page.visit.session)['versions']}</div>")


def merges(page):
    return page.visit.session.study.settings.terms.spelling


def test_the_app_merges_old_spellings_says_so_and_can_be_told_not_to(old, tmp_path):
    page = visit(replace(old, views=(SavedView("Of the release", ""),)), tmp_path)
    assert merges(page) and "merged, for the sake of old" in sidebar(page).text_content()
    page.act("spelling", "")
    page.act("workspace", "compare")
    assert not merges(page)
    page.act("workspace", "read")
    page.act("restore", f"?state={state_text(page.visit.session)}")
    assert not merges(page)
    page.act("spelling", "yes")
    page.act("open-view", "Of the release")
    assert not merges(page)


def test_links_python_and_modern_versions_keep_spellings_apart(old, sample_project, tmp_path):
    assert not merges(visit(old, tmp_path, '{"selection":{"segment":"1:2"}}'))
    assert not merges(Page(sample_project, tmp_path))
    assert "sayde" in set(table(old, "terms").term)


def test_old_spellings_of_one_word_are_one_rendering(old):
    vocabulary = Studies(old).vocabulary("en")
    labels = _labels(vocabulary, [*OLD, "straightway", "at once"], merging=True)
    assert labels == dict.fromkeys([*OLD, "straightway"], "straightway") | {"at once": "at once"}
    assert len(set(_labels(vocabulary, list(OLD), merging=False).values())) == len(OLD)


def test_half_of_an_old_spelling_counts_as_the_whole(old):
    def linked(verse, name, label):
        return (Place(verse, 0), name), Rendering(label, label, (1,), (1,), False, False)

    cells = dict([linked(0, "copy", "straightway"), linked(1, "copy", "straightway")])
    half = dict([linked(3, "old", "streyght")])
    joined = _halves_joined(Studies(old).tokens("en"), cells | half)
    assert {key: cell.label for key, cell in joined.items()} == dict.fromkeys(half, "straightway")


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        *((one, "straightway", True) for one in OLD),
        ("vnrighteous", "righteous", False),
        ("assone", "anon", False),
    ],
)
def test_what_sounds_alike(one, other, alike):
    assert sound_alike(one, other) == alike


def test_every_version_is_in_the_sidebar_with_one_colour(sample, sample_project, tmp_path):
    page, seen = Page(sample_project, tmp_path), []
    for language in sample.languages:
        page.act("language", language)
        names = sidebar(page).xpath("//*[@data-version]")
        seen.append({one.get("data-version"): one[0].get("style") for one in names})
    assert seen[0] == seen[1] and seen[0].keys() == sample.alignments.keys()
    assert len(set(seen[0].values())) == len(sample.versions) and GREY not in str(seen)


def test_the_ranked_list_shows_its_figures_in_order(sample_project, tmp_path):
    shown = Page(sample_project, tmp_path).region("list").xpath("//*[@class='figure']/text()")
    assert len(shown) > 10 and shown == sorted(shown, reverse=True)


@pytest.mark.parametrize("hidden", [(), ("Plain", "Verse", "story")], ids=["five", "two"])
def test_no_page_is_empty_and_no_control_speaks_jargon(sample_project, tmp_path, hidden):
    page = Page(sample_project, tmp_path)
    for name in hidden:
        page.act("hide", name)
    page.act("version", "Literal")
    for workspace in WORKSPACES:
        page.act("workspace", workspace)
        for key in frame.WORKSPACES[workspace].own_pages if workspace in WORKSPACES[2:] else [""]:
            if key:
                page.act("option", ["view", key])
            page.visit.session.studies.counterparts("en")
            if key == "themes":
                page.region("view-themescape")
            html = "".join(frame.workspace_regions(page.visit.session).values())
            drawn = lxml.html.fromstring(f"<div>{html}</div>")
            assert drawn.xpath("//figure | //table | //*[@class='unsuited']"), key
            for folded in drawn.xpath("//details"):
                folded.drop_tree()
            controls = drawn.xpath("//*[contains(@class, 'controls')]//text() | //nav//text()")
            assert not JARGON.findall(" ".join(controls)), key


# The heat map does show all the passages, and only a page picks lines.
@pytest.mark.parametrize(
    "name",
    sorted(
        {name for name, view in VIEWS.items() if view.workspace in WORKSPACES[1:]}
        - {"heat map", "picked words"}
    ),
)
def test_a_caption_counts_what_its_figure_shows(sample, name):
    dated = [replace(one, year=1800 + at) for at, one in enumerate(sample.versions)]
    is_of_a_word = VIEWS[name].workspace == "words" and Uses.WORDS in VIEWS[name].uses
    word = {"term": "Fährmann"} if is_of_a_word else {}
    found = figure(replace(sample, versions=tuple(dated)), name, **word)
    assert f"{len(sample.segments)} of {len(sample.segments)} passages" not in found.caption


def test_the_figure_of_renderings_names_and_counts_every_block(sample):
    found = figure(sample, "renderings", term="Fährmann")
    count = " ".join(sample.passages(sample.base_id)).count("Fährmann")
    assert count == 1 and "1 occurrence of “Fährmann”" in found.caption
    drawing = lxml.html.fromstring(found.svg)
    words = " ".join(drawing.xpath("//text/text()")).replace("\u200e", "")
    for row in found.table.fillna({"rendering": "no word found"}).itertuples():
        assert f"{row.rendering} {row.count}" in words
    in_legend = set(drawing.xpath("//rect[@width='10']/@fill"))
    assert set(drawing.xpath("//rect/@fill")) & set(FILLS) <= in_legend
    is_unsure = found.table.dropna(subset="rendering").unsure > 0
    assert len(drawing.xpath("//rect[@stroke-dasharray]")) == is_unsure.sum() + is_unsure.any()


def test_the_word_table_of_occurrences_is_the_grid_on_the_screen(sample_project, tmp_path):
    page = Page(sample_project, tmp_path)
    page.act("workspace", "words")
    page.act("ask", "Fährmann")
    rows = page.region("view-occurrences").xpath("//tr")
    seen = [[" ".join(cell.text_content().split()) for cell in row[1:]] for row in rows]
    content = of_view(page.visit.session, "occurrences.docx")["download"]["content"]
    (saved,) = docx.Document(io.BytesIO(base64.b64decode(content))).tables
    assert [[cell.text for cell in row.cells[1:]] for row in saved.rows] == seen


def test_a_part_is_measured_as_by_hand(sample):
    found = figure(sample, "part by part", subject="measures", document="speaker").table
    speaker = sample.speakers[0]
    own = (at for at, one in enumerate(sample.segments) if one.speaker == speaker)
    words = re.findall(r"\w+", " ".join(sample.passage(at, "Literal") for at in own))
    row = found.set_index("part").loc[f"Literal, {speaker}"]
    assert row["Word length"] == pytest.approx(len("".join(words)) / len(words), rel=0.02)


def test_verse_without_numbers_hangs_and_prose_does_not():
    def indented(text):
        html = _ENVIRONMENT.from_string("<p>{{ text | hanging }}</p>").render(text=text)
        drawn = lxml.html.fromstring(html)
        assert drawn.text_content() == text
        return len(drawn.xpath("//*[@class='hanging']"))

    assert indented("Arms, and the <man> I sing,\nwho forced by fate") == 2
    assert not indented("\n".join(["A long paragraph. " * 10] * 2))
