import pytest
from support import SAMPLE, state_of

from hexapla.corpus import HexaplaError, load, save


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
