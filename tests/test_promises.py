"""What later releases must keep. These lists may grow, and nothing in them may change."""

import inspect
import shutil
from dataclasses import fields, replace
from importlib import import_module

import pytest
import typer.main
from support import ROOT

from hexapla.apps import Figure, figure, table
from hexapla.apps.cli import app
from hexapla.apps.exports.choices import Choices
from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import load
from hexapla.corpus.project.history import open_project

NAMES = {
    "corpus": "Corpus HexaplaError import_corpus load save",
    "apps": "Figure aligned_sentences explore figure table",
    "apps.plugins": "Distance InputFile Measure Reader Result Similarity Table TableMaker Uses "
    "View ViewContext option register",
    "textproc": "",
    "viz": "",
}
ARGUMENTS = {
    "corpus.import_corpus": "paths base unit metadata title keep_keys semantic model pipelines "
    "scheduler",
    "corpus.load": "path",
    "corpus.save": "corpus path overwrite",
    "apps.aligned_sentences": "corpus version",
    "apps.explore": "corpus name semantic model",
    "apps.table": "corpus name semantic model",
    "apps.figure": "corpus name passage select grey semantic model",
}
ALIGNING = "--metadata --keep-keys --semantic --model --scheduler"
OPTIONS = """copy-text spelling-variants punctuation-variants
    language method spread weighting term all-forms by terms k w suppress hierarchy marked
    term-kind stop-words accents merge-spelling section speaker tag segment words years where only
    without references measure regex has lacks"""
COMMANDS = {
    "serve": "--port --no-browser --demo --read-only --host --origin --prefix --password",
    "import": f"-o --output --base --unit --title --pipeline --force {ALIGNING}",
    "add": ALIGNING,
    "info": "--json",
    "export": "-o --output --no-all-forms --no-stop-words --no-accents --in --"
    + " --".join(OPTIONS.split()),
    "figure": "-o --output --option --passage --select --term --terms --grey --language --method "
    "--spread --term-kind --stop-words --no-stop-words --no-accents --merge-spelling --section "
    "--speaker --tag --segment --words --years --where --only --without --semantic --model",
    "report": "-o --output --language --merge-spelling --semantic --model",
    "align": "--semantic --model",
    "plugins": "",
    "merge": "",
    "codebook": "",
    "demo": "-o --output --force",
}
COLUMNS = {
    "parallel": "segment section speaker Original",
    "segments": "segment reference section speaker words",
    "versions": "version language year words",
    "eddy": "segment version eddy doubtful reference",
    "viv": "segment viv versions rank words section speaker reference",
    "similarity": "version Literal",
    "terms": "term Literal",
    "links": "segment version confidence status kind reference base_reference",
    "renderings": "version rendering count language unsure year",
    "word-links": "segment version base_start base_end start end base_word word confidence "
    "reference",
    "changes": "segment version kind start end words confidence reference size whole after "
    "instead shared other_edition ruling",
    "closeness": "segment version kept added order length closeness usual reference",
    "style": "version tokens types hapaxes sttr mattr mtld word_length sentence_length density lix "
    "length language",
    "collation": "segment place Literal",
    "concordance": "segment version left match right start end reference",
    "verse": "version segment text rhyme syllables stress full_rhyme poem stanza",
    "names": "name version form count kind",
    "phc": "document cluster",
    "borrowing": "version source share significant found expected p caution",
    "groups": "group count mean low high expected p caution",
    "notes": "segment version tag note word reference",
    "codes": "segment version start end words code coder memo parent kind standing reference",
    "codebook": "code parent definition colour key",
}
FIGURES = """collation, concordance, collocates, phrases, key words,
    overview, heat map, eddy lines, passage plots, term map, renderings,
    renderings by year, word tree, stream, tile bars, term lines, clouds, radcloud, phc,
    curve maps, trade-off, angular histograms,
    codes, agreement, disagreements, codebook,
    trends, probabilities, associations, ranks, treemap, timeline, similarity,
    dendrogram, map, tile matrix, borrowing, sources, groups, speakers, profile, multiples,
    style, pair lines,
    wheel, sediments, zipf, vocabulary growth, cards, triage, ratings,
    names, name network, name graph,
    arc diagram, fingerprint, timelines, text arc, scatter plot,
    self-organising map, themescape, phrase net, parallel tag clouds, sparkclouds,
    alignment, interlinear, closeness, closeness course, freest passages, closeness by group,
    change map, ranked changes, habits, sense, part by part, forces, spatial view,
    verse, rhyme schemes, schemes by poem"""


@pytest.mark.parametrize("package", NAMES)
def test_the_public_names(package):
    assert import_module(f"hexapla.{package}").__all__ == NAMES[package].split()


@pytest.mark.parametrize("name", ARGUMENTS)
def test_the_arguments(name):
    package, function = name.split(".")
    found = inspect.signature(getattr(import_module(f"hexapla.{package}"), function)).parameters
    assert list(found)[: len(ARGUMENTS[name].split())] == ARGUMENTS[name].split()


def test_the_options_and_views_of_python():
    assert {one.name for one in fields(Choices)} >= set(OPTIONS.replace("-", "_").split())
    assert VIEWS.keys() >= {name.strip() for name in FIGURES.split(",")}
    assert [one.name for one in fields(Figure)][:4] == ["title", "caption", "svg", "finding"]


@pytest.mark.parametrize("name", COMMANDS)
def test_the_commands_and_flags(name):
    parameters = typer.main.get_command(app).commands[name].params
    flags = {flag for one in parameters for flag in (*one.opts, *one.secondary_opts)}
    assert flags >= set(COMMANDS[name].split())


@pytest.mark.parametrize("name", COLUMNS)
def test_the_columns(sample, name):
    dated = tuple(replace(one, year=1800 + at) for at, one in enumerate(sample.versions))
    found = table(replace(sample, versions=dated), name, term="Fährmann").columns
    assert list(found)[: len(COLUMNS[name].split())] == COLUMNS[name].split()


@pytest.fixture
def first_format(tmp_path):
    """The sample, as the app saved it in format 1 after seven changes. Never make it anew."""
    return shutil.copy(ROOT / "tests" / "projects" / "format-1.hexapla", tmp_path / "old.hexapla")


def test_a_project_of_format_1_opens_whole(first_format):
    corpus = load(first_format)
    assert (corpus.title, corpus.base_id, len(corpus.versions), len(corpus.segments)) == (
        "The Ferry",
        "Original",
        6,
        12,
    )
    assert corpus.passage(0, "Literal").startswith("Ferryman, wake up!")
    assert corpus.version("Plain").sources[0].content.count(b"Ferryman") > 0
    assert corpus.version("Verse").metadata["year as given"] == "c. 1850"
    assert corpus.link(1, "story").status == "confirmed"
    assert corpus.rules("en", "stop") == {"river": "yes"}
    assert table(corpus, "notes").values.tolist() == [
        ["1:3", "Verse", tag, "Why not a coat?", "cloak", "1:3"] for tag in ("dress", "free")
    ]
    renderings = table(corpus, "renderings", term="Fährmann", segment="1:1", only="Literal")
    assert renderings.rendering.tolist() == ["Ferryman wake"]


def test_its_saved_view_opens_and_its_history_turns(first_format, tmp_path):
    project_list = ProjectList(tmp_path)
    visit = ProjectVisit(project_list, project_list.admit(first_format), print)
    visit.act("open-view", Request("The coat"))
    session = visit.session
    assert (session.display.workspace, session.segment, session.selection.versions) == (
        "compare",
        2,
        ("Verse",),
    )
    assert (session.study.settings.method, "stage" in session.study.columns) == ("ngrams", False)
    project = open_project(first_format)
    assert project.redo().corpus.version("Plain").year == 1990
    project = open_project(first_format)
    for _ in range(7):
        project = project.undo()
    assert (project.last, project.corpus.notes, project.corpus.version("Verse").year) == (
        None,
        (),
        None,
    )


@pytest.fixture
def second_format(tmp_path):
    """The sample in format 2, after eight changes, with model-labelled codes. Never remake it."""
    return shutil.copy(ROOT / "tests" / "projects" / "format-2.hexapla", tmp_path / "old.hexapla")


def test_a_project_of_format_2_opens_whole(second_format):
    corpus = load(second_format)
    assert table(corpus, "codebook").values.tolist()[1][:2] == ["Borrowing", "Direct translation"]
    codes = table(corpus, "codes").astype(object).fillna("")
    assert codes[codes.kind == "words"][["words", "code", "coder", "standing"]].values.tolist() == [
        ["thalers", "Borrowing", "A", "in place"],
        ["thalers", "Borrowing", "B", "in place"],
        ["my cloak", "Adaptation", "B", "in place"],
        ["cloak", "Modulation", "A", "in place"],
        ["a drowned man", "Modulation", "A", "in place"],
        ["good", "Adaptation", "A", "words gone"],
    ]
    assert set(codes.memo) == {"", "The effect for the place.", "Why not a coat?"}
    assert codes[codes.kind != "words"].code.tolist() == [
        *["Literal translation"] * 2,
        "dress",
        "Modulation",
    ]
    assert figure(corpus, "agreement").table.values.tolist()[0][1:4] == [5, 5, 4]
    changes = table(corpus, "changes")
    assert changes[changes.ruling == "confirmed"].words.tolist() == ["can have"]
    renderings = table(corpus, "renderings", term="Fährmann", segment="1:1", only="Literal")
    assert renderings.rendering.tolist() == ["Ferryman wake"]


def test_the_saved_view_and_the_history_of_format_2(second_format, tmp_path):
    project_list = ProjectList(tmp_path)
    visit = ProjectVisit(project_list, project_list.admit(second_format), print)
    visit.act("open-view", Request("Our codes"))
    assert (visit.session.state.page, visit.session.state.translators.compared) == ("codes", "any")
    project = open_project(second_format)
    for _ in range(6):
        project = project.undo()
    assert {(one.coder, one.adrift) for one in project.corpus.codings} == {("A", False)}
    project = project.undo().undo()
    assert (project.last, project.corpus.codebook, project.corpus.rulings) == (None, (), ())


def test_the_tags_of_format_1_are_codes_of_whole_passages(first_format):
    codes = table(load(first_format), "codes")
    assert codes[["segment", "version", "code", "memo"]].values.tolist() == [
        ["1:3", "Verse", tag, "Why not a coat?"] for tag in ("dress", "free")
    ]
