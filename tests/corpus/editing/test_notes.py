import shutil
from dataclasses import replace

import pytest

from hexapla.apps import table
from hexapla.corpus import load
from hexapla.corpus.editing.notes import with_note
from hexapla.corpus.editing.segments import join_segments
from hexapla.corpus.editing.whole_versions import with_base, without_version
from hexapla.corpus.model import Annotation
from hexapla.corpus.project.history import Step, open_project
from hexapla.corpus.runtime.progress import quietly

NOTE = Annotation("1:3", "Verse", "cloak", ("dress", "free"), "Why not a coat?")


@pytest.fixture
def project(sample_project, tmp_path):
    project = open_project(shutil.copy(sample_project, tmp_path / "a.hexapla"))
    return project.changed(with_note(project.corpus, None, NOTE), Step("Note"))


@pytest.mark.parametrize(
    "change",
    [lambda corpus: join_segments(corpus, 1), lambda corpus: with_base(corpus, "story", quietly)],
    ids=["join", "new base"],
)
def test_a_note_follows_its_text(project, change):
    changed = project.changed(change(project.corpus), Step("Change"))
    corpus = load(project.path)
    (note,) = corpus.notes
    assert note.segment != NOTE.segment
    assert "cloak" in corpus.passage(corpus.segment_numbers[note.segment], "Verse")
    assert changed.undo().corpus.notes == (NOTE,)


def test_a_note_outlasts_its_version(project):
    corpus = project.changed(without_version(project.corpus, "Verse"), Step("Remove")).corpus
    assert table(corpus, "notes").values[:, :5].tolist() == [
        ["1:3", "Verse", tag, NOTE.text, "cloak"] for tag in NOTE.tags
    ]


def test_tags_filter_and_group(sample):
    notes = tuple(Annotation(name, tags=("water",)) for name in ("1:1", "2:2"))
    corpus = replace(sample, notes=notes)
    tagged = table(corpus, "viv", tag="water")
    assert tagged.segment.tolist() == ["1:1", "2:2"]
    ((name, count, mean, *_),) = table(corpus, "groups", by="tag").values
    assert (name, count, mean) == ("water", 2, pytest.approx(tagged.viv.mean()))
