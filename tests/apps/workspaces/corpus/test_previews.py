"""A large change is shown first, and a project that is only read is never changed."""

import pytest
from books import ORIGINAL, TRANSLATION, chapters, laid

from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.corpus import HexaplaError, load, save

RENUMBER = ["renumber", "base", 11, 0, "5"]


@pytest.fixture
def path(tmp_path):
    save(laid(chapters(ORIGINAL[:30]), b=TRANSLATION[:30]), tmp_path / "tale.hexapla")
    return tmp_path / "tale.hexapla"


def visiting(path, **options):
    project_list = ProjectList(path.parent, **options)
    visit = ProjectVisit(project_list, project_list.admit(path), print)
    visit.first_paint()
    visit.act("review", Request(""))
    return lambda action, value=None: visit.act(action, Request(value))


def test_a_large_change_waits_for_a_yes(path):
    act, before = visiting(path), path.read_bytes()
    asked = act("restructure", RENUMBER)["regions"]["dialog"]
    assert all(words in asked for words in ("Renumber 2 sections", "2 becomes 5", "3 becomes 6"))
    act("drop-change")
    with pytest.raises(HexaplaError, match="No change is waiting"):
        act("accept")
    assert path.read_bytes() == before
    act("restructure", RENUMBER)
    act("accept")
    assert load(path).sections == [("1",), ("5",), ("6",)]


def test_a_yes_does_not_hold_for_a_project_that_has_changed(path):
    one, other = visiting(path), visiting(path)
    one("restructure", RENUMBER)
    other("restructure", ["section", "base", 3, 0, "<b>Storm</b>"])
    assert "another window" in one("accept")["problem"]
    assert load(path).sections == [("1",), ("<b>Storm</b>",), ("2",), ("3",)]
    page = one("open-file", '["base", 3, 0]')["regions"]["workspace"]
    assert ("&lt;b&gt;Storm" in page, "<b>Storm" in page) == (True, False)


@pytest.mark.parametrize("action", ["restructure", "accept", "keep-base"])
def test_a_read_only_project_can_be_reviewed_but_not_changed(path, action):
    act = visiting(path, read_only=True)
    assert ORIGINAL[1] in act("open-file", '["base", 1, 0]')["regions"]["workspace"]
    with pytest.raises(HexaplaError, match="reading only"):
        act(action, RENUMBER)
