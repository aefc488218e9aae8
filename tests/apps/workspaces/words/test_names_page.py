"""The Names page: its views on real texts, its clicks, and the scholar's edits."""

import json
from xml.etree import ElementTree

import pytest
from pages import Page
from support import keyed, write

from hexapla.apps import figure, table
from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.apps.workspaces.words.names.name_actions import NAME_EDITS
from hexapla.corpus import HexaplaError, import_corpus, load, save

OLD = [
    "In the morning old Elias went down to the river with Tabitha.",
    "And there Tabitha asked Elias for the boat.",
    "But the boat was with Dorcas in the town of Joppa.",
    "So at last Elias walked to Joppa by the road.",
    "And he found Dorcas asleep, and Tabitha laughed.",
]
NEW = [line.replace("Elias", "Elijah") for line in OLD]
NEW[3] = "So at last he walked to Joppa by the road."


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("names")
    files = write(folder / "in", {"old.tsv": keyed(OLD), "new.tsv": keyed(NEW)})
    save(import_corpus(files, base="old.tsv"), folder / "tale.hexapla")
    return folder / "tale.hexapla"


@pytest.fixture
def page(project, tmp_path):
    page = Page(project, tmp_path)
    page.act("workspace", "words")
    page.act("option", ["view", "names"])
    page.region("view-names")
    return page


def listed(page):
    return set(page.region("view-names").xpath("//div[@class='name-list']//bdi/text()"))


def test_a_pronoun_is_counted_and_leads_to_its_passage(page):
    page.act("ask", "Elijah")
    marks = page.region("view-names").xpath("//rect[@data-action='name-form']")
    assert [json.loads(one.get("data-value"))[1:] for one in marks] == [
        ["old", "Elias"],
        ["new", "Elijah"],
        ["new", ""],
    ]
    page.act("name-form", marks[2].get("data-value"))
    assert page.visit.session.segment == 3


def test_a_tie_selects_its_passages(page):
    page.act("option", ["names_mode", "network"])
    (tie,) = page.region("view-name-network").xpath("//g[@data-action='name-tie']")
    page.act("name-tie", tie.get("data-value"))
    assert page.visit.session.selection.pinned == (0, 1)
    assert page.region("passage").xpath("//mark/text()").count("Tabitha") == 2


def test_unfolding_moves_no_node(page):
    def places():
        nodes = page.region("view-name-graph").xpath("//g[@data-action='unfold-name']")
        return {one.get("data-value"): (one[1].get("x"), one[1].get("y")) for one in nodes}

    page.act("ask", "Joppa")
    page.act("option", ["names_mode", "graph"])
    before = places()
    page.act("unfold-name", list(before)[1])
    assert len(before) == 3 and before.items() < places().items()
    assert "name:Dorcas" in list(places())[-1]


def test_names_are_merged_struck_added_saved_and_undone(page, project, tmp_path):
    page.act("merge-names", ["Tabitha", "Dorcas"])
    assert "Dorcas" not in listed(page)
    page.act("strike-name", "Joppa")
    page.act("add-name", "river")
    page.act("strike-form", '["en", "Elijah"]')
    found = table(load(tmp_path / project.name), "names")
    assert set(zip(found.name, found.form, strict=True)) == {
        ("Tabitha", "Tabitha"),
        ("Tabitha", "Dorcas"),
        ("Elias", "Elias"),
        ("river", "river"),
    }
    page.act("undo-edit", "")
    page.act("undo-edit", "")
    page.act("restore-name", '["struck name", "en", "Joppa"]')
    assert listed(page) == {"Tabitha", "Elias", "Joppa"}
    with pytest.raises(HexaplaError, match="No version has “Zebedee”"):
        page.act("add-name", "Zebedee")


@pytest.mark.parametrize("action", NAME_EDITS)
def test_a_project_that_is_only_read_refuses_each_edit(project, tmp_path, action):
    projects = ProjectList(tmp_path, read_only=True)
    visit = ProjectVisit(projects, projects.admit(project), print)
    with pytest.raises(HexaplaError, match="reading only"):
        visit.act(action, Request("Joppa"))


def test_a_name_in_a_cloud_is_in_italics_and_leads_to_its_forms(page):
    page.act("option", ["view", "clouds"])
    page.act("option", ["weighting", "tf"])
    names = page.region("view-clouds").xpath("//text[@font-style='italic']")
    assert {one.text for one in names} == {"Elias", "Elijah", "Tabitha", "Dorcas", "Joppa"}
    page.act(names[0].get("data-action"), "Joppa")
    assert page.words("view-names", "//h3") == "The forms of “Joppa”"


def test_the_heaviest_ties_of_baudissins_othello(testdata):
    ties = figure(import_corpus(testdata / "corpora/othello/baudissin.xml"), "name network").table
    assert [({one.name, one.other}, one.weight) for one in ties.head(2).itertuples()] == [
        ({"JAGO", "OTHELLO"}, 197),
        ({"DESDEMONA", "OTHELLO"}, 175),
    ]


def test_only_the_last_passage_of_barabbas_leads_on_to_pilate(real):
    def passages(term):
        found = figure(real("mark"), "name graph", version="en-kjv", term=term).table
        return {one.removeprefix("Mark ") for one in found.segment}

    assert passages("Barabbas") == {"15:7", "15:11", "15:15"}
    assert passages("Barabbas") & passages("Pilate") == {"15:15"}


def test_a_difference_without_names_loses_elias_and_elijah(real):
    def words(names):
        options = {"groups": ["en-kjv", "en-web"], "contrast": True, "most_words": 200}
        labels = [real("mark").version(one).label for one in options["groups"]]
        drawn = figure(real("mark"), "clouds", **options | {"groups": labels}, names=names).svg
        return {one.text for one in ElementTree.fromstring(drawn).iter()}

    assert {"Elias", "Elijah"} <= words("all") & words("only")
    assert words("none") & {"Elias", "Elijah", "ship"} == {"ship"}
