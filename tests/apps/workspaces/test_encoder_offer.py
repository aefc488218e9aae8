"""The app offers the encoder, and works without it."""

import queue
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest
from pages import Page

from hexapla.apps.projects import project_list
from hexapla.corpus import HexaplaError, load, save
from hexapla.corpus.align.learning import encoder, model_download
from hexapla.textproc.study import study

ORIGINAL = '{"display":{"workspace":"original"}}'


def outcome_of(page, action):
    """The last status of long work."""
    sent = queue.Queue()
    page.visit._send = sent.put
    page.act(action, None)
    while "<progress" in (status := sent.get(timeout=200)["regions"]["status"]):
        pass
    return status


def test_without_the_extra_it_says_how_to_get_it(sample, tmp_path, monkeypatch):
    monkeypatch.setattr(encoder, "is_installed", lambda: False)
    save(replace(sample, semantic_links=True), tmp_path / "sent.hexapla")
    (tmp_path / "own").mkdir()
    page = Page(tmp_path / "sent.hexapla", tmp_path / "own", ORIGINAL)
    assert "rendering" in page.words("view-interlinear")
    header = page.words("page-header")
    for phrase in ("without a language model", "this computer does not have", "--semantic"):
        assert phrase in header
    assert not page.region("page-header").xpath("//*[@data-action='use-encoder']")


@pytest.mark.filterwarnings("ignore:Words are linked without")
def test_a_failed_download_changes_nothing(sample_project, tmp_path, monkeypatch):
    def offline(name):
        raise OSError("no network")

    monkeypatch.setattr(encoder, "is_installed", lambda: True)
    monkeypatch.setattr(encoder, "is_downloaded", lambda model=None: False)
    monkeypatch.setattr(encoder, "follow", lambda *arguments: None)
    library = SimpleNamespace(SentenceTransformer=offline)
    monkeypatch.setitem(sys.modules, "sentence_transformers", library)
    monkeypatch.setenv("HEXAPLA_HOME", str(tmp_path / "home"))
    page = Page(sample_project, tmp_path, ORIGINAL)
    assert "Download the model (480 MB)" in page.words("page-header")
    assert "could not be fetched" in outcome_of(page, "use-encoder")
    assert not load(page.visit.session.opened.project.path).semantic_links


def test_the_download_reports_what_has_arrived(tmp_path, monkeypatch):
    hub = SimpleNamespace(HF_HUB_CACHE=tmp_path)
    monkeypatch.setitem(sys.modules, "huggingface_hub.constants", hub)
    monkeypatch.setattr(model_download, "_LOOK_EVERY_SECONDS", 0.01)
    blobs, reports = tmp_path / "models--maker--model" / "blobs", queue.Queue()
    blobs.mkdir(parents=True)
    (blobs / "weights.incomplete").write_bytes(bytes(3_000_000))
    download = model_download.begun(reports.get)
    model_download.follow(download, "maker/model", 10, lambda *report: reports.put(report))
    assert download.result() == ("Downloading the language model", 3, 10)


def test_taking_it_up_is_saved_and_can_be_undone(sample_project, tmp_path, monkeypatch):
    # The model has tests of its own, and is not loaded here.
    counterparts = study.Counterparts
    monkeypatch.setattr(study, "Counterparts", lambda *given: counterparts(*given[:4]))
    monkeypatch.setattr(encoder, "is_installed", lambda: True)
    for module in (encoder, project_list):
        monkeypatch.setattr(module, "is_downloaded", lambda model=None: True)
    page = Page(sample_project, tmp_path, ORIGINAL)
    path = page.visit.session.opened.project.path
    assert "Word links were learnt" in outcome_of(page, "use-encoder")
    assert load(path).semantic_links
    assert "Word links: with a language model" in page.words("page-header")
    page.act("undo-edit", None)
    assert (load(path).semantic_links, page.visit.session.studies.encoder) == (False, None)
    page.visit._project_list.read_only = True
    with pytest.raises(HexaplaError, match="reading only"):
        page.act("use-encoder", None)
