"""A project is always whole: in its old state or its new one."""

import os
import random
import shutil
import signal
import sqlite3
import time
from contextlib import closing, suppress
from functools import partial

import pytest
from coders import coded, with_procedures
from support import ROOT, SAMPLE, state_of, write

from hexapla.corpus import HexaplaError, import_corpus, load, save
from hexapla.corpus.align.all_versions import Options
from hexapla.corpus.editing.segments import join_segments
from hexapla.corpus.editing.word_rules import with_ruling
from hexapla.corpus.importing.adding import add_batch
from hexapla.corpus.importing.intake import read_versions
from hexapla.corpus.model import Ruling
from hexapla.corpus.project.history import Step, open_project
from hexapla.corpus.runtime.atomic_writes import replacing
from hexapla.corpus.runtime.progress import quietly

resource = pytest.importorskip("resource", reason="these tests fork, which Windows cannot")


@pytest.fixture(params=["import", "add", "edit"])
def change(request, sample, tmp_path):
    """The work that ends in writing, the writing alone, and the state that it should leave."""
    more = write(tmp_path / "more", {"more.txt": (SAMPLE / "story.txt").read_text("utf-8") * 3})
    work = {
        "import": lambda: import_corpus(SAMPLE, base="Plain"),
        "add": lambda: add_batch(sample, read_versions([more], None, quietly), Options(), quietly),
        "edit": lambda: join_segments(sample, 0),
    }[request.param]

    def store(corpus, path):
        if request.param == "import":
            save(corpus, path, overwrite=True)
        else:
            open_project(path).changed(corpus, Step("Change"))

    return work, store


def in_a_child(work):
    if not (child := os.fork()):
        status = 2
        try:
            work()
            status = 0
        except HexaplaError:
            status = 1
        finally:
            os._exit(status)
    return child


def test_being_killed_at_any_moment(change, sample, sample_project, tmp_path):
    (work, store), chance, path = change, random.Random(1), tmp_path / "a.hexapla"
    after, seen = work(), []
    states = [state_of(sample), state_of(after)]
    # Most of a run only computes, so most kills are aimed at the writing.
    for trials, run in ((10, lambda: store(work(), path)), (60, lambda: store(after, path))):
        shutil.copy(sample_project, path)
        start = time.perf_counter()
        os.waitpid(in_a_child(run), 0)
        taken = time.perf_counter() - start
        assert state_of(load(path)) == states[1]
        for _ in range(trials):
            shutil.copy(sample_project, path)
            child = in_a_child(run)
            time.sleep(chance.uniform(0, 1.2 * taken))
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
            seen.append(states.index(state_of(load(path))))
            path.with_name("a.hexapla-journal").unlink(missing_ok=True)
            assert not [*tmp_path.glob(".*")]
    assert 0 in seen


def format_of(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("PRAGMA user_version").fetchone()[0]


def test_being_killed_while_the_format_is_brought_up_to_date(tmp_path):
    old, path = ROOT / "tests" / "projects" / "format-1.hexapla", tmp_path / "a.hexapla"
    ruling = Ruling("Verse", "added", "the night", "is cold", 0, "confirmed")
    before = load(shutil.copy(old, path))
    assert path.read_bytes() == old.read_bytes()
    after = coded(with_procedures(with_ruling(before, ruling)), "Verse", 2, "Calque", words="cloak")
    project = open_project(path)
    states, seen = [(1, state_of(before)), (2, state_of(after))], set()
    run, chance = partial(project.changed, after, Step("Confirm")), random.Random(2)
    start = time.perf_counter()
    os.waitpid(in_a_child(run), 0)
    taken = time.perf_counter() - start
    assert (format_of(path), state_of(load(path))) == states[1]
    assert state_of(open_project(path).undo().corpus) == states[0][1]
    for _ in range(60):
        shutil.copy(old, path)
        child = in_a_child(run)
        time.sleep(chance.uniform(0, 1.2 * taken))
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        found = state_of(load(path))
        seen.add(states.index((format_of(path), found)))
        path.with_name("a.hexapla-journal").unlink(missing_ok=True)
    assert 0 in seen


@pytest.mark.parametrize("command", ["open", "change", "save"])
def test_what_a_killed_writer_left_is_cleared_by_the_next_command(
    sample, sample_project, tmp_path, command
):
    path = tmp_path / "a.hexapla"
    shutil.copy(sample_project, path)

    def killed():
        with replacing(tmp_path / "b.hexapla") as scratch:
            scratch.write_text("half")
            os.kill(os.getpid(), signal.SIGKILL)

    os.waitpid(in_a_child(killed), 0)
    assert [*tmp_path.glob(".*.part")]
    {"open": load, "change": open_project, "save": partial(save, sample, overwrite=True)}[command](
        path
    )
    assert [*tmp_path.iterdir()] == [path]


def test_running_out_of_room(change, sample, sample_project, tmp_path):
    (work, store), path, outcomes = change, tmp_path / "a.hexapla", set()
    after = work()
    for room in range(0, sample_project.stat().st_size + 60_000, 5000):

        def cramped(room=room):
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
            store(after, path)

        shutil.copy(sample_project, path)
        status = os.waitstatus_to_exitcode(os.waitpid(in_a_child(cramped), 0)[1])
        assert state_of(load(path)) == state_of({0: after, 1: sample}[status])
        outcomes.add(status)
    assert outcomes == {0, 1}


@pytest.mark.parametrize(
    "statement",
    [
        "PRAGMA user_version = 99",
        "PRAGMA user_version = 1",
        "PRAGMA user_version = -1",
        "CREATE TRIGGER own AFTER UPDATE ON revision BEGIN DELETE FROM blocks; END",
        "DROP TABLE notices; CREATE VIEW notices AS "
        "WITH n AS (SELECT 1 UNION ALL SELECT * FROM n) SELECT * FROM n",
        "DELETE FROM blocks WHERE position = 3",
        "UPDATE links SET spans = '[[0, 0, 9999]]' WHERE position = 2",
        "UPDATE links SET confidence = 'high'",
        "UPDATE versions SET language = '../../elsewhere'",
        "UPDATE versions SET metadata = '[1]'",
        "UPDATE sources SET content = x'00'",
    ],
)
def test_a_damaged_or_doctored_project_is_refused_and_left_alone(
    sample_project, tmp_path, statement
):
    path = tmp_path / "a.hexapla"
    shutil.copy(sample_project, path)
    with closing(sqlite3.connect(path)) as database:
        database.executescript(statement)
    before = path.read_bytes()
    with pytest.raises(HexaplaError, match=r"damaged.*backup|Update Hexapla"):
        load(path)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])


def test_a_project_with_any_bytes_changed_opens_or_is_refused(sample_project, tmp_path):
    chance, content = random.Random(3), sample_project.read_bytes()
    filled = [at for at, byte in enumerate(content) if byte]
    for _ in range(200):
        damaged = bytearray(content)
        damaged[chance.choice(filled)] = chance.randrange(256)
        with suppress(HexaplaError):
            corpus = load(write(tmp_path, {"a.hexapla": damaged}) / "a.hexapla")
            assert all(len([*corpus.passages(one.id)]) == 12 for one in corpus.versions)
