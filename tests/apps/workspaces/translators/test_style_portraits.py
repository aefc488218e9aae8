"""The wheel, the sediments, the plots of vocabulary, the cards and their triage."""

import json
import math
import re
from collections import Counter
from dataclasses import replace

import lxml.html
import numpy as np
import pytest
from pages import Page
from support import write

from hexapla.apps import figure
from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.views.context import ViewContext
from hexapla.apps.views.selection import Selection
from hexapla.apps.views.view import VIEWS
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.corpus import HexaplaError, import_corpus, load, save
from hexapla.corpus.editing.ratings import Rated, ratings_of, with_rating
from hexapla.corpus.model import Annotation
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.translators.portraits.deck import deck_of
from hexapla.textproc.translators.portraits.scaled_traits import differences, scaled_traits
from hexapla.textproc.translators.portraits.vocabulary_curves import Curve
from hexapla.viz.translators.portraits.sediments import piled, settled

VERSES = {
    "1:1": ("the boat sails", "the boat sails", "the vessel departs"),
    "1:2": ("the boat sinks", "the old boat sinks slowly", "the vessel founders"),
    "2:1": ("the king sleeps", "the king sleeps", "the sovereign slumbers"),
    "2:2": ("the king wants the boat king", "the king wants it", "the sovereign commands"),
    "3:1": ("the river runs", "the river runs", "the torrent rushes"),
}


@pytest.fixture(scope="module")
def kings(tmp_path_factory):
    files = {
        f"{name}.tsv": "\n".join(f"{key}\t{texts[at]}" for key, texts in VERSES.items())
        for at, name in enumerate("ABC")
    }
    files["metadata.csv"] = "file,language,place\nA.tsv,en,York\nB.tsv,en,Bath\nC.tsv,en,Hull"
    return import_corpus(write(tmp_path_factory.mktemp("kings"), files), base="A")


@pytest.fixture(scope="module")
def kings_project(kings, tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "kings.hexapla"
    save(kings, path)
    return path


@pytest.fixture(scope="module")
def mark(real):
    return Studies(real("mark")).study(Settings())


def result(study, name, *versions, **options):
    view = VIEWS[name]
    return view.result(ViewContext(study, Selection(versions=versions)), view.options(**options))


def rows(found):
    columns, values = found.table()
    return [dict(zip(columns, row, strict=True)) for row in values]


def opened(project, folder, portrait):
    page = Page(project, folder, '{"selection":{"versions":["A"]}}')
    page.act("workspace", "translators")
    page.act("option", ["view", "profile"])
    page.act("option", ["portrait", portrait])
    return page


def click(page, region, path):
    (mark, *_) = page.region(region).xpath(path)
    value, about = mark.get("data-value"), mark.get("data-about")
    page.act(mark.get("data-action"), [*json.loads(about), value] if about else value)
    return page.visit.session


def test_basic_english_lies_alone_at_the_low_end_of_word_length(mark):
    own = [row for row in rows(result(mark, "sediments")) if row["measure"] == "Word length"]
    first, second, *_, last = sorted(own, key=lambda row: row["value"])
    assert (first["version"], first["scaled"], last["scaled"]) == ("en-bbe", 0, 1)
    assert (round(first["value"], 1), round(second["value"], 1)) == (3.8, 4.0)


def test_basic_english_has_the_narrowest_vocabulary(mark):
    found = result(mark, "vocabulary growth")
    types = {row["version"]: row["types"] for row in rows(found)}
    assert types.pop("en-bbe") == pytest.approx(1060, abs=15)
    assert min(types.values()) > 1550
    assert f"in {mark.corpus.version('en-bbe').label} to" in found.finding


def test_herod_and_pilate_lead_their_chapters(mark):
    cards = deck_of(mark, "en-kjv").cards
    assert len(cards) == 16 and {len(card.terms) for card in cards} == {8}
    assert [cards[chapter - 1].terms[0].word for chapter in (6, 15)] == ["Herod", "Pilate"]


def test_pilate_and_barabbas_score_only_one_chapter(mark):
    first, *others = rows(result(mark, "triage", "en-kjv", about="Pilate Barabbas"))
    assert (first["card"], first["uses of Pilate"], first["uses of Barabbas"]) == ("Mark 15", 10, 3)
    assert first["score"] == pytest.approx(13 / first["words"] * math.log(16))
    assert [row["score"] for row in others] == [0] * 15


def test_traits_are_scaled_over_the_versions_and_equal_ones_go():
    measures = {"a": [2, 4, 3], "same": [1, 1, 1], "b": [9, np.nan, 5], "none": [np.nan] * 3}
    traits = scaled_traits({name: np.array(row, float) for name, row in measures.items()}, 3)
    assert traits.names == ["a", "b"]
    np.testing.assert_equal(traits.scaled, [[0, 1, 0.5], [1, np.nan, 0]])
    np.testing.assert_allclose(traits.singularity, [0.5, 0, 0.25])
    np.testing.assert_equal(differences(traits, 0, 2), [-0.5, 1])


def test_of_only_two_versions_a_small_difference_stays_small():
    measures = {"Length": [1, 2], "Word length": [4, 3.6], "Omitted": [1, 0]}
    traits = scaled_traits({name: np.array(row, float) for name, row in measures.items()}, 2)
    np.testing.assert_allclose(differences(traits, 0, 1), [-1, 0.2, 0.02])


def test_the_wheel_of_two_sorts_by_difference_in_the_colour_of_the_higher(kings):
    study = Studies(kings).study(Settings())
    found, marks = result(study, "wheel", "B", "C"), ViewContext(study).marks
    scaled = {(row["measure"], row["version"]): row["scaled"] for row in rows(found)}
    sectors, gaps = lxml.html.fromstring(found.figure).xpath("//g[@data-action='show-measure']"), []
    for sector in sectors:
        measure, higher = json.loads(sector.get("data-value"))
        gaps.append(scaled[measure, "B"] - scaled[measure, "C"])
        assert higher == ("B" if gaps[-1] >= 0 else "C")
        assert sector[1].get("fill") == marks[higher].colour
    assert gaps == sorted(gaps, reverse=True) and gaps[0] > 0 > gaps[-1]


def test_bubbles_rest_on_the_line_or_on_each_other_and_a_pile_of_400_fits():
    np.testing.assert_allclose(settled(np.array([0.0, 6, 50]), np.full(3, 5.0)), [5, 13, 5])
    values = np.random.default_rng(0).normal(size=(2, 400)).round()
    piles = piled(scaled_traits(dict(zip("ab", values, strict=True)), 400), 600)
    assert (piles.heights >= piles.radii - 1e-9).all() and piles.heights.max() < 60


def test_ranks_are_counted_over_equal_lengths(kings):
    words = " ".join(texts[0] for texts in VERSES.values()).split()
    found = figure(kings, "zipf", select="A").table
    assert list(zip(found.term, found["count"], strict=True)) == Counter(words[:15]).most_common()
    sizes = figure(kings, "vocabulary growth").table.set_index("version").loc["A"]
    assert (sizes.words, sizes.types, sizes.compared_types) == (18, 9, 7)


def test_heaps_law_is_recovered():
    arrivals = np.ceil((np.arange(1, 3001) / 3) ** 2)
    curve = Curve(0, 10**6, arrivals, arrivals, arrivals, arrivals, np.array([10**6]))
    assert curve.heaps == pytest.approx((3, 0.5), rel=0.01)


def test_cards_weigh_terms_by_rarity_and_sort_by_a_field_or_a_measure(kings):
    _, second, _ = deck_of(Studies(kings).study(Settings()), "A").cards
    weights = {term.word: term.weight for term in second.terms}
    rare = math.log(3)
    expected = {"king": 3 * rare, "sleeps": rare, "wants": rare, "boat": math.log(1.5)}
    assert weights == pytest.approx(expected)
    assert list(figure(kings, "cards", order="place").table.version) == ["B", "C", "A"]
    assert figure(kings, "cards", order="Word length").table.version[0] == "C"


def test_a_score_adds_up_over_terms_and_a_word_in_every_card_scores_nothing(kings):
    found = figure(kings, "triage", select="A", about="KING, boat the zebra sail*")
    first = (math.log(1.5) * 2 + math.log(3)) / 6
    assert list(found.table.score) == pytest.approx(
        [(3 * math.log(3) + math.log(1.5)) / 9, first, 0]
    )
    assert (
        "“the” is in every section, and so scores nothing. No section has “zebra”." in found.finding
    )
    with pytest.raises(HexaplaError, match="8 words at most"):
        figure(kings, "triage", about="a b c d e f g h i")


@pytest.mark.parametrize(("name", "only"), [("wheel", "A"), ("sediments", "A,B")])
def test_too_few_versions_are_told_why(kings, name, only):
    with pytest.raises(HexaplaError, match="or more versions in one language"):
        figure(kings, name, only=only.split(","))


def test_marks_lead_to_the_text(kings_project, tmp_path):
    page = opened(kings_project, tmp_path, "vocabulary")
    session = click(page, "view-vocabulary-growth", "//circle[starts-with(@data-tip, 'king')]")
    assert (session.segment, session.selection.words) == (2, ("king",))
    session = click(page, "view-zipf", "//circle[starts-with(@data-tip, 'boat')]")
    assert (session.segment, session.selection.words) == (0, ("boat",))
    page.act("option", ["portrait", "triage"])
    page.act("view-option", ["triage", "about", "king"])
    assert click(page, "view-triage", "//g[starts-with(@data-tip, 'king')]").segment == 3
    page.act("option", ["portrait", "wheel"])
    session = click(page, "view-sediments", "//circle[@data-version='C']")
    assert session.selection.versions == ("C",) and "wheel of C" in page.words("view-wheel")
    page.act("option", ["portrait", "cards"])
    click(page, "view-cards", "//text[.='vessel']")
    assert "occurs 2 times" in page.words("view-concordance")


def test_a_rating_is_a_tag_that_is_replaced_and_undone(kings_project, tmp_path):
    page = opened(kings_project, tmp_path, "triage")
    page.act("view-option", ["triage", "about", "king"])
    path = page.visit.session.opened.project.path
    for rating in (7, 9):
        click(page, "view-triage", f"//circle[@data-tip='Rate it {rating}']")
    assert load(path).tags == {"section rated 9": {"2:1"}}
    assert page.region("view-ratings").xpath("//circle[contains(@data-tip, 'Your rating: 9')]")
    click(page, "view-triage", "//button[@data-action='undo-edit']")
    assert list(load(path).tags) == ["section rated 7"]
    assert not click(page, "view-triage", "//circle[@data-tip='Clear the rating']").corpus.notes
    for wrong in (["version", "B", "11"], ["version", "Z", "3"], ["section", "9", "3"]):
        with pytest.raises(HexaplaError):
            page.act("rate", wrong)


def test_a_new_rating_spares_the_rest_of_a_note(kings):
    note = Annotation("1:1", "B", tags=("version rated 2", "odd"), text="Mine")
    rated = with_rating(replace(kings, notes=(note,)), Rated("version", "B"), 10)
    assert rated.notes[0] == note._replace(tags=("odd",))
    assert ratings_of(rated) == {("version", "B"): 10}


def test_ratings_are_compared_with_the_scores_by_rank(mark):
    corpus = mark.corpus
    scored = rows(result(mark, "triage", "en-kjv", about="disciples"))[:6]
    for row, rating in zip(scored, (9, 10, 8, 4, 3, 1), strict=True):
        corpus = with_rating(corpus, Rated("section", row["card"]), rating)
    study = Studies(corpus, mark.studies).study(Settings())
    finding = result(study, "ratings", "en-kjv", about="disciples").finding
    # One swap of neighbours among six: 1 − 6 × 2 / (6 × 35).
    assert re.search(r"correlation of 0\.94; .* weak evidence", finding)


def test_a_rating_is_refused_where_nothing_may_change(kings_project, tmp_path):
    projects = ProjectList(tmp_path, read_only=True)
    visit = ProjectVisit(projects, projects.admit(kings_project), print)
    with pytest.raises(HexaplaError):
        visit.act("rate", Request(["version", "B", "7"]))
    assert not load(kings_project).notes
