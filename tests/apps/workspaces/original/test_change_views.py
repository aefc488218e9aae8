"""The map, the list and the rulings, on a corpus whose changes were put there."""

import json

import pytest
from pages import Page
from planted_changes import ADDED, CUT_ALONE, CUT_IN_TWO, HABIT, MISSING, clause

from hexapla.apps import figure, table
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.corpus import HexaplaError, load, save

LIST = "view-ranked-changes"
STATE = json.dumps({"display": {"workspace": "original"}, "original": {"view": "changes"}})


@pytest.fixture(scope="module")
def project(with_changes, tmp_path_factory):
    path = tmp_path_factory.mktemp("changes") / "planted.hexapla"
    save(with_changes, path)
    return path


@pytest.fixture
def page(project, tmp_path):
    page = Page(project, tmp_path, STATE)
    page.region(LIST)
    page.act("again", None)
    return page


def ask(page, **options):
    for name, value in options.items():
        page.act("view-option", ["ranked changes", name, value])


def references(page):
    return [one.text_content() for one in page.region(LIST).xpath(".//li/header//b")]


def opened(page):
    session = page.visit.session
    return session.corpus.segments[session.segment].id


@pytest.mark.parametrize(
    ("options", "lines"),
    [
        ({"version": "Ash", "kind": "omitted", "sharing": "alone"}, {CUT_ALONE, *MISSING}),
        ({"version": "Ash", "kind": "omitted", "sharing": "shared"}, {CUT_IN_TWO}),
        ({"version": "Ash", "extent": "phrases"}, {CUT_ALONE, CUT_IN_TWO}),
        ({"extent": "passages"}, set(MISSING)),
        ({"version": "Birch", "kind": "added"}, set(ADDED)),
        ({"version": "Elm"}, set()),
        ({"ruling": "confirmed"}, set()),
    ],
)
def test_the_list_answers_its_question(with_changes, options, lines):
    assert set(figure(with_changes, "ranked changes", **options).table.segment) == lines


def test_a_run_of_passages_and_a_shared_change_are_one_entry_each(with_changes):
    found = figure(with_changes, "ranked changes", kind="omitted")
    ranks = found.table.groupby("segment")["rank"].apply(list)
    assert [ranks[line] for line in MISSING] == [[1]] * 3
    assert len(ranks[CUT_IN_TWO]) == 2 and len(set(ranks[CUT_IN_TWO])) == 1
    assert "40 to 42, where Ash leaves out 3 whole passages (54 words)" in found.finding
    assert "a machine’s suggestions" in found.finding


def test_a_change_is_not_shared_with_a_version_that_is_left_out(with_changes):
    options = {"version": "Ash", "sharing": "alone", "extent": "phrases", "without": "Birch"}
    assert CUT_IN_TWO in set(figure(with_changes, "ranked changes", **options).table.segment)


def test_the_map_counts_the_words_that_were_cut_and_added(with_changes):
    found = figure(with_changes, "change map")
    totals = found.table.set_index("version")
    assert totals.omitted_words["Ash"] == 2 * 6 + 3 * 18
    assert totals.added_words["Birch"] == 3 * 7
    assert totals.loc["Elm"].sum() == 0
    assert "left out by Ash (66) and added by Birch (21)" in found.finding
    phrases = figure(with_changes, "change map", extent="phrases").table.set_index("version")
    assert phrases.omitted_words["Ash"] == 2 * 6


def test_a_word_that_is_added_again_and_again_is_a_habit(with_changes, page):
    found = figure(with_changes, "habits", version="Birch")
    assert found.table.values.tolist() == [["Birch", "added", HABIT, 3, 3]]
    assert "weak evidence" in found.finding
    page.act("habit", ["Birch", "added", HABIT])
    assert sorted(references(page)) == list(ADDED)


def test_the_page_opens_at_the_head_of_its_list_and_marks_it(page):
    assert opened(page) == MISSING[0]
    assert "nothing here" in page.words(LIST, ".//li")
    ask(page, version="Ash", sharing="shared")
    (mark,) = page.region("passage").xpath(".//div[@class='source']//mark")
    assert mark.text == clause(CUT_IN_TWO, "Source", 1)
    assert mark.get("data-by") == "Ash, Birch"
    assert "So does Birch." in page.words(LIST, ".//li")


def test_a_click_on_the_map_opens_the_change_in_that_column(page):
    page.act("change-near", [48, "Birch", 40])
    assert opened(page) == "50"
    assert page.words("passage", ".//mark[contains(@class, 'current')]") == clause("50", "Birch", 1)


def test_rulings_are_saved_counted_and_undone_on_the_page(page, tmp_path):
    ask(page, version="Birch", kind="added")
    first, second, third = references(page)
    page.act("rule", "confirmed")
    page.act("rule", "dismissed")
    assert (references(page), opened(page)) == ([first, third], third)
    saved = load(tmp_path / "planted.hexapla")
    totals = figure(saved, "change map").table.set_index("version").loc["Birch"]
    assert (totals.added_words, totals.confirmed, totals.dismissed) == (14, 1, 1)
    changes = table(saved, "changes").query("version == 'Birch' and kind == 'added'")
    assert second not in set(changes.query("confidence >= 0.5").segment)
    page.act("undo-edit", None)
    assert page.visit.session.display.workspace == "original"
    assert (references(page), opened(page)) == ([first, second, third], second)


def test_a_dismissed_entry_is_listed_apart_and_restored_whole(page):
    page.act("rule", "dismissed")
    assert len(page.visit.session.corpus.rulings) == len(MISSING)
    assert "40 to 42" not in references(page)
    ask(page, ruling="dismissed")
    assert references(page) == ["40 to 42"]
    page.act("rule", "")
    assert page.visit.session.corpus.rulings == ()


def test_a_ruling_is_dropped_if_another_window_has_changed_the_list(page):
    other = ProjectVisit(page.visit._project_list, page.visit.session.key, print, STATE)
    other.first_paint()
    other.act("rule", Request("dismissed"))
    assert "another window" in page.act("rule", "confirmed")["problem"]
    assert {one.verdict for one in page.visit.session.corpus.rulings} == {"dismissed"}


@pytest.mark.parametrize(
    ("action", "value"), [("rule", "perhaps"), ("rule-listed", ["0 added -1 0 Elm", "confirmed"])]
)
def test_a_ruling_that_means_nothing_is_refused(page, action, value):
    with pytest.raises(HexaplaError):
        page.act(action, value)
    assert page.visit.session.corpus.rulings == ()


def test_a_project_that_is_served_read_only_takes_no_ruling(page):
    page.visit._project_list.read_only = True
    with pytest.raises(HexaplaError):
        page.act("rule", "confirmed")
    page.act("step-change", 1)
    assert opened(page) != MISSING[0]
    assert page.visit.session.corpus.rulings == ()
