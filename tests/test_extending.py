"""A reader, a measure and a view each take their own code and one row of a table."""

from pathlib import Path

import pytest
from support import write

from hexapla.apps import table
from hexapla.apps.projects.project_list import Opened
from hexapla.apps.session.session import Session
from hexapla.apps.session.state import State
from hexapla.apps.workspaces.common.pages import About, View
from hexapla.apps.workspaces.frame import workspace_regions
from hexapla.apps.workspaces.translators.views import PAGES
from hexapla.corpus import import_corpus
from hexapla.corpus.project.history import Project
from hexapla.corpus.readers import format_table
from hexapla.corpus.readers.common.reading import Reading
from hexapla.corpus.readers.formats.plain_text import paragraphs
from hexapla.textproc.measures.distances import METHODS, Method
from hexapla.textproc.study.study import Settings, Studies
from hexapla.viz.core import svg


def test_a_reader(tmp_path, monkeypatch):
    def read(file):
        return Reading(drafts=paragraphs(file.text[::-1]))

    row = format_table.Format("mirror writing", lambda file: file.text.startswith("."), read)
    monkeypatch.setattr(format_table, "FORMATS", (row, *format_table.FORMATS))
    corpus = import_corpus(write(tmp_path, {"a.mirror": ".emoc sah yrref ehT"}))
    assert corpus.passage(0, "a") == "The ferry has come."


def test_a_measure(tmp_path, monkeypatch):
    row = Method("Cosine", "Of plain counts.", lambda matrix, _: matrix.counts, cosine=True)
    monkeypatch.setitem(METHODS, "cosine", row)
    files = {
        "t.tsv": "line\tA\tB\n1\tthe boat\tthe ship",
        "metadata.csv": "file,language\nt.tsv,en",
    }
    eddy = table(import_corpus(write(tmp_path, files)), "eddy", method="cosine")["eddy"]
    assert list(eddy) == pytest.approx([0.25, 0.25])


def test_a_view(sample, monkeypatch):
    def count(session):
        label = svg.text(f"{len(session.study.versions)} versions", 0, 10)
        return {"figure": svg.figure(100, 20, "A count", [label])}

    row = View(count, "count", About("How many", "It counts the versions."))
    monkeypatch.setitem(PAGES["timeline"].views, "count", row)
    opened = Opened(Project(Path(), sample, 0, None, None), Studies(sample), (0, b""))
    state = State(Settings(language="en")).showing(workspace="translators").working(view="timeline")
    page = workspace_regions(Session(opened, state, ""))["w-count"]
    assert "How many" in page and "It counts the versions." in page and "5 versions" in page
