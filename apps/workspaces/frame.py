"""What surrounds every workspace: the top bar, the selection and the sidebar."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from ...corpus.errors import HexaplaError
from ...corpus.keys import section_label
from ...corpus.runtime.registry import plugin_problems
from ...textproc.measures.distances import METHODS
from ...textproc.study import filters
from ...textproc.study.study import Studies, Study
from ...textproc.tables.built_in_tables import TABLES
from ...textproc.terms.stems_and_lemmas import TERM_KINDS
from ..exports import formats_of
from ..session.session import Session
from ..session.state import Display, State
from ..templating import render
from ..views.finding_phrases import joined
from .all_views import compare, corpus, original, patterns, read, translators, words
from .coding.coding_bar import bar
from .common.notes_and_saved_views import notes_with
from .common.page_menu import PageNeed, page_menu
from .common.panels import pages_of
from .corpus import actions as corpus_actions
from .dashboard import views as dashboard
from .dashboard.arrangements import in_order
from .original.change_actions import at_first_change
from .original.verse.verse_page import at_first_poem
from .patterns import actions as pattern_actions
from .read.sense_marks import at_first_difference
from .words import actions as word_actions

# These change what every figure means, so they are not left in the list of notes.
_PROMINENT = ("same text", "unread", "not aligned", "one version")


class Workspace(NamedTuple):
    name: str
    question: str
    regions: Callable[[Session], dict[str, Markup]]
    entering: Callable[[Session], State] = lambda session: session.state
    own_pages: Mapping[str, str] = {}  # A view can add others.
    needs: Mapping[str, PageNeed] = {}
    # What else suits the corpus at hand, on the first visit.
    opening: Callable[[Session], State] = lambda session: session.state


WORKSPACES = {
    "read": Workspace(
        "Read", "Where do the translators disagree?", read.regions, own_pages=read.PAGES
    ),
    "original": Workspace(
        "Original",
        original.QUESTION,
        original.regions,
        own_pages=original.PAGES,
        needs=original.NEEDS,
    ),
    "compare": Workspace("Compare", "Who is close to whom, passage by passage?", compare.regions),
    "words": Workspace(
        "Words",
        "Which words do they choose?",
        words.regions,
        word_actions.entering,
        words.PAGES,
        words.NEEDS,
        word_actions.first_visit,
    ),
    "patterns": Workspace(
        "Patterns",
        "What is typical, and what stands out?",
        patterns.regions,
        pattern_actions.entering,
        patterns.PAGES,
        patterns.NEEDS,
        pattern_actions.first_visit,
    ),
    "translators": Workspace(
        "Translators",
        "Who are they, and who drew on whom?",
        translators.regions,
        own_pages=translators.PAGES,
        needs=translators.NEEDS,
        opening=translators.opening,
    ),
    "dashboard": Workspace("Dashboard", dashboard.QUESTION, dashboard.regions, own_pages={"": ""}),
    "corpus": Workspace(
        "Corpus", "Is my material right?", corpus.regions, corpus_actions.entering, corpus.PAGES
    ),
}


def entered(session: Session) -> State:
    """The first time, a workspace opens on the first of its pages that suits the corpus.

    The state then names that page, so a link that names none keeps the page that it always had.
    """
    session, name = with_due_spelling(session), session.display.workspace
    chosen = WORKSPACES[name]
    if name not in session.state.visited:
        menu = page_menu(session, chosen.own_pages, chosen.needs)
        suited = next((entry.key for entry in menu if not entry.need), None)
        if chosen.needs and suited:
            session = replace(session, state=session.state.with_field("view", suited))
        session = replace(session, state=chosen.opening(session))
    return chosen.entering(session)


def with_due_spelling(session: Session) -> Session:
    """Until the visitor says otherwise, spellings are merged if any version needs it."""
    state = session.state
    if not state.spelling_by_texts or not session.measuring:
        return session
    terms = replace(state.settings.terms, spelling=bool(session.old_spellers))
    if terms == state.settings.terms:
        return session
    return replace(session, state=state.setting(terms=terms))


def settled(session: Session) -> State:
    """A ranking that is worked out in the background opens its first entry once it is ready."""
    if session.display.workspace == "dashboard":
        return in_order(session)
    if (session.display.workspace, session.state.page) == ("original", "verse"):
        return at_first_poem(session)
    return at_first_difference(session) if session.by_sense else at_first_change(session)


def frame_regions(session: Session) -> dict[str, Markup]:
    query = session.display.note_query
    notes = notes_with(session.corpus, query)
    always = {
        "tabs": render("tabs.html", session=session, workspaces=WORKSPACES),
        "tables": _tables(Display(scope=session.display.scope, marked=session.display.marked)),
        "notes": render("notes.html", corpus=session.corpus, query=query, found=notes),
        "coding": bar(session),
        "saved": render("saved.html", views=session.corpus.views),
    }
    if not session.measuring:
        return {
            **always,
            "notices": Markup(),
            "banner": render("banner.html", notices=(), plugin_problems=plugin_problems()),
            **corpus.frame_regions(session),
        }
    spellers = [version.label for version in session.old_spellers]
    return {
        **always,
        "notices": _notices(session.studies),
        "banner": render(
            "banner.html",
            notices=[one for one in session.studies.notices if one.kind in _PROMINENT],
            plugin_problems=plugin_problems(),
        ),
        "selection": render("selection.html", session=session),
        "versions": render(
            "versions.html", session=session, spellers=spellers and joined(spellers)
        ),
        "settings": _settings(session.study),
    }


@lru_cache(maxsize=2)
def _notices(studies: Studies) -> Markup:
    return render("notices.html", corpus=studies.corpus, notices=studies.notices)


@lru_cache(maxsize=8)
def _tables(display: Display) -> Markup:
    return render("tables.html", display=display, tables=TABLES, formats_of=formats_of)


def workspace_regions(session: Session) -> dict[str, Markup]:
    if session.measuring and session.row is None:
        return {}
    name, page = session.display.workspace, session.state.page
    if page not in pages_of(name, WORKSPACES[name].own_pages):
        raise HexaplaError(f"There is no page “{page}”. A plug-in may have been removed.")
    return WORKSPACES[name].regions(session)


def workspace(session: Session, regions: dict[str, Markup]) -> Markup:
    if regions and session.display.workspace == "dashboard":
        return dashboard.board(session, regions)
    chosen = WORKSPACES[session.display.workspace]
    pages = pages_of(session.display.workspace, chosen.own_pages)
    return render("workspace.html", session=session, workspace=chosen, pages=pages, regions=regions)


def whole_page(session: Session, regions: dict[str, Markup], *, read_only: bool) -> Markup:
    return render("project.html", session=session, regions=regions, read_only=read_only)


@lru_cache(maxsize=8)
def _settings(study: Study) -> Markup:
    language = study.settings.language
    group = [study.corpus.version(name) for name in study.corpus.languages[language]]
    return render(
        "settings.html",
        study=study,
        settings=study.settings,
        fields=filters.metadata_values(group),
        years=[version.year for version in group if version.year is not None],
        sections=[section_label(path) for path in study.corpus.sections],
        speakers=study.corpus.speakers,
        kinds={
            kind: (name, study.studies.vocabulary(language).has(kind))
            for kind, name in TERM_KINDS.items()
        },
        methods=METHODS,
    )
