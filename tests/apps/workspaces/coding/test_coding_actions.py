"""Coding through the app's actions."""

import base64
import queue
import shutil

import pytest
from coders import coded, with_procedures
from pages import Page
from support import hexapla

from hexapla.apps import table
from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.addresses import address
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.apps.workspaces.coding.code_edits import CODE_EDITS, CODE_UPLOADS
from hexapla.corpus import HexaplaError, load, save


@pytest.fixture
def page(sample_project, tmp_path):
    page = Page(sample_project, tmp_path, '{"selection":{"segment":"1:1"}}')
    page.act("add-starter", "procedures")
    page.act("name-coder", "Coder A")
    return page


def saved(page, *columns):
    corpus = load(page.visit.session.opened.project.path)
    return table(corpus, "codes")[list(columns)].astype(object).fillna("").values.tolist()


def test_a_key_waits_for_the_name_and_no_address_holds_that(page):
    page.act("name-coder", "")
    page.act("pick-words", [0, "Literal", -1, 11, 16])
    assert "Who is coding?" in page.act("apply-code", "2")["regions"]["coding"]
    page.act("apply-code-as", ["2", " Coder  B "])
    assert saved(page, "words", "code", "coder") == [["wake up", "Calque", "Coder B"]]
    page.act("restore", "")
    assert page.visit.session.state.coding.coder == "Coder B"
    assert "Coder" not in address(page.visit.session)


def test_words_are_picked_and_coded_from_the_keyboard_and_nothing_is_measured_again(page):
    studies = page.visit.session.studies
    page.act("coded-version", "Literal")
    for step in [("pick-step", 1), ("pick-step", 1), ("pick-more", 1), ("apply-code", "modul")]:
        page.act(*step)
    page.act("open-memo", None)
    page.act("memo", [page.visit.session.state.coding.memo_of, "<b>Odd</b>"])
    assert "Modulation wake up by Coder A <b>Odd</b>" in page.words("passage")
    page.act("step", 1)
    for typed in ("Irony", "1", "1"):
        page.act("apply-code", typed)
    assert saved(page, "segment", "code", "kind") == [
        ["1:1", "Modulation", "words"],
        ["1:2", "Irony", "passage"],
    ]
    assert page.visit.session.studies is studies


def test_a_code_is_undone_after_a_restart_in_the_same_workspace(page, tmp_path):
    page.act("apply-code", "1")
    (tmp_path / "again").mkdir()
    again = Page(page.visit.session.opened.project.path, tmp_path / "again")
    again.act("undo-edit", None)
    session = again.visit.session
    assert (saved(again, "code"), session.display.workspace, session.segment) == ([], "read", 0)
    again.act("redo-edit", None)
    assert saved(again, "code") == [["Borrowing"]]


def uploaded(project, folder, purpose, name, content, **serving):
    projects, sent = ProjectList(folder, **serving), queue.Queue()
    visit = ProjectVisit(projects, projects.admit(project), sent.put)
    visit.first_paint()
    visit.act("uploading", Request(purpose))
    piece = {"name": name, "content": base64.b64encode(content).decode(), "share": 0}
    visit.act("upload", Request(piece))
    visit.act("uploaded", Request(purpose))
    while "<progress" in (said := sent.get(timeout=30)["regions"]["status"]):
        pass
    return said


@pytest.fixture
def copies(sample, sample_project, tmp_path):
    save(coded(with_procedures(sample), "Verse", 0, "Calque", "B"), tmp_path / "b.hexapla")
    return shutil.copy(sample_project, tmp_path / "a.hexapla"), tmp_path / "b.hexapla"


def test_an_upload_is_merged_or_changes_nothing(copies, tmp_path):
    (ours, theirs), before = copies, copies[0].read_bytes()
    said = uploaded(ours, tmp_path, "copy", "b.hexapla", theirs.read_bytes()[:9000])
    assert "b.hexapla: the project is damaged" in said and "hexapla-" not in said
    assert "circle" in uploaded(ours, tmp_path, "codebook", "a.csv", b"code,parent\nA,A\n")
    assert ours.read_bytes() == before
    assert "1 coding by B" in uploaded(ours, tmp_path, "copy", "b.hexapla", theirs.read_bytes())


def test_the_commands_merge_all_copies_or_none(copies, sample_project, tmp_path):
    ours, theirs = copies
    refused = hexapla("merge", ours, theirs, sample_project)
    assert (refused.returncode, "no codings" in refused.stderr, load(ours).codings) == (1, True, ())
    assert "1 coding by B" in hexapla("merge", ours, theirs, theirs).stderr
    (tmp_path / "book.csv").write_text("code\nIrony\n")
    assert "10 (1 new" in hexapla("codebook", ours, tmp_path / "book.csv").stderr
    assert len(load(ours).codings) == 1


def test_a_project_that_is_only_read_refuses_every_edit(copies, tmp_path):
    projects, before = ProjectList(tmp_path, read_only=True), copies[1].read_bytes()
    visit = ProjectVisit(projects, projects.admit(copies[1]), print)
    uploads = [(step, purpose) for step in ("uploading", "uploaded") for purpose in CODE_UPLOADS]
    for action, value in [*((edit, "1") for edit in CODE_EDITS), *uploads]:
        with pytest.raises(HexaplaError, match="reading only"):
            visit.act(action, Request(value))
    assert copies[1].read_bytes() == before


def test_the_page_opens_a_cell_and_lists_codes_without_a_place(page):
    page.act("pick-words", [0, "Literal", -1, 0, 3])
    page.act("apply-code", "2")
    page.act("pick-words", [3, "Plain", -1, 0, 1])
    page.act("apply-code", "2")
    assert "1 code is now without a place" in page.act("remove", "Plain")["regions"]["status"]
    page.act("codes-page", None)
    page.act("open-code", [page.visit.session.corpus.codebook[0].id, "Literal"])
    listed = page.words("beside")
    assert "1 passage" in listed and "Coder A Ferryman" in listed and "version removed" in listed
    assert page.visit.session.segment == 0
