"""Each workspace opens on a page that suits the corpus, and a link on the page that it meant."""

import pytest
from pages import Page

from hexapla.apps.session.addresses import state_text
from hexapla.apps.workspaces import frame
from hexapla.apps.workspaces.common.page_menu import versions_needed


@pytest.fixture
def first_page_unsuited(monkeypatch):
    monkeypatch.setitem(frame.words.NEEDS, "renderings", versions_needed(50))


@pytest.mark.usefixtures("first_page_unsuited")
def test_a_page_that_does_not_suit_is_under_more_and_can_still_be_opened(sample_project, tmp_path):
    page = Page(sample_project, tmp_path)
    page.act("workspace", "words")
    assert page.visit.session.state.page == "concordance"
    assert '"view":"concordance"' in state_text(page.visit.session)
    assert "Renderings Needs 50 or more versions" in page.words("page-header", ".//details")
    page.act("option", ["view", "renderings"])
    page.act("workspace", "read")
    page.act("workspace", "words")
    assert page.visit.session.state.page == "renderings"
    assert "this page needs 50 or more versions" in page.words("page-header")


@pytest.mark.usefixtures("first_page_unsuited")
def test_a_link_that_names_no_page_keeps_the_one_that_it_had(sample_project, tmp_path):
    page = Page(sample_project, tmp_path, '{"display":{"workspace":"words"}}')
    assert page.visit.session.state.page == "renderings"
