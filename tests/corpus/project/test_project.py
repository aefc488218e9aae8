import os
import shutil
import sqlite3
from pathlib import PureWindowsPath

import pytest
from support import SAMPLE, state_of, write

from hexapla.corpus import HexaplaError, load, save
from hexapla.corpus.project.project_file import address_of
from hexapla.corpus.runtime.atomic_writes import replacing


def test_a_project_comes_back_whole(sample, sample_project):
    loaded = load(sample_project)
    assert state_of(loaded) == state_of(sample)
    assert loaded.version("story").sources[0].content == (SAMPLE / "story.txt").read_bytes()


def test_nothing_is_overwritten_unasked(sample, tmp_path):
    project, essay = tmp_path / "a.hexapla", tmp_path / "essay.txt"
    essay.write_text("mine")
    save(sample, project)
    with pytest.raises(HexaplaError, match="exists already"):
        save(sample, project)
    with pytest.raises(HexaplaError, match="not a project"):
        save(sample, essay, overwrite=True)
    assert essay.read_text() == "mine"
    assert set(tmp_path.iterdir()) == {project, essay}


def test_a_project_that_was_cut_short_is_called_damaged(sample_project, tmp_path):
    (tmp_path / "a.hexapla").write_bytes(sample_project.read_bytes()[:9000])
    with pytest.raises(HexaplaError, match="damaged"):
        load(tmp_path / "a.hexapla")


@pytest.mark.parametrize(
    ("path", "address"),
    [
        (r"\\office\texts\Homer 1.hexapla", "file:////office/texts/Homer%201.hexapla"),
        (r"\\?\UNC\office\texts\a.hexapla", "file:////office/texts/a.hexapla"),
        (r"\\?\D:\texts\a.hexapla", "file:///D:/texts/a.hexapla"),
        (r"D:\texts\a#1.hexapla", "file:///D:/texts/a%231.hexapla"),
    ],
)
def test_a_windows_path_gives_an_address_that_sqlite_takes(path, address):
    assert address_of(PureWindowsPath(path)) == address
    with pytest.raises(sqlite3.OperationalError, match="unable to open"):
        sqlite3.connect(f"{address}?mode=rw", uri=True)


def test_a_name_may_have_the_signs_of_an_address(sample, tmp_path):
    path = tmp_path / "50% #1 & Ærø.hexapla"
    save(sample, path)
    assert load(path).title == sample.title


def test_the_scratch_file_of_a_live_writer_stays_however_old(sample_project, tmp_path):
    path = shutil.copy(sample_project, tmp_path)
    with replacing(tmp_path / "table.csv") as scratch:
        scratch.write_text("half")
        os.utime(scratch, (0, 0))
        load(path)
    assert (tmp_path / "table.csv").read_text() == "half"
    assert len([*tmp_path.iterdir()]) == 2


def test_only_our_own_old_scratch_files_are_cleared(sample, tmp_path):
    old, fresh, others = ".00112233aabb.part", ".00112233aacc.part", ["film.part", ".notes.part"]
    write(tmp_path, dict.fromkeys((old, fresh, *others), "half"))
    for name in (old, *others):
        os.utime(tmp_path / name, (0, 0))
    save(sample, tmp_path / "a.hexapla")
    assert {one.name for one in tmp_path.iterdir()} == {"a.hexapla", fresh, *others}
