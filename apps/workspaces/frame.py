"""What surrounds every workspace: the top bar, the selection and the sidebar."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from ...corpus.keys import section_label
from ...textproc.measures.distances import METHODS
from ...textproc.study import filters
from ...textproc.study.study import Studies, Study
from ...textproc.tables.built_in_tables import TABLES, Table
from ...textproc.terms.stems_and_lemmas import TERM_KINDS
from ..exports import formats_of
from ..session.session import Session
from ..session.state import Display, State
from ..templating import render
from .common.notes_and_saved_views import notes_with
from .common.pages import Page
from .compare import views as compare
from .corpus import views as corpus_workspace
from .patterns import actions as pattern_actions
from .patterns import views as patterns
from .read import views as read
from .translators import tables as translator_tables
from .translators import views as translators
from .words import actions as word_actions
from .words import tables as word_tables
from .words import views as words

# These change what every figure means, so they are not left in the list of notes.
_PROMINENT = ("same text", "unread", "not aligned", "one version")


class Workspace(NamedTuple):
    name: str
    question: str
    regions: Callable[[Session], dict[str, Markup]]
    entering: Callable[[Session], State] = lambda session: session.state
    pages: Mapping[str, Page] = {}
    tables: Mapping[str, Callable[[Session], Table]] = {}  # that only its views export


WORKSPACES = {
    "read": Workspace("Read", "Where do the translators disagree?", read.regions),
    "compare": Workspace("Compare", "Who is close to whom, passage by passage?", compare.regions),
    "words": Workspace(
        "Words",
        "Which words do they choose?",
        words.regions,
        word_actions.entering,
        words.PAGES,
        word_tables.TABLES,
    ),
    "patterns": Workspace(
        "Patterns",
        "What is typical, and what stands out?",
        patterns.regions,
        pattern_actions.entering,
        patterns.PAGES,
        patterns.TABLES,
    ),
    "translators": Workspace(
        "Translators",
        "Who are they, and who drew on whom?",
        translators.regions,
        pages=translators.PAGES,
        tables=translator_tables.TABLES,
    ),
    "corpus": Workspace("Corpus", "Is my material right?", corpus_workspace.regions),
}


def frame_regions(session: Session) -> dict[str, Markup]:
    corpus, query = session.corpus, session.display.note_query
    always = {
        "tabs": render("tabs.html", session=session, workspaces=WORKSPACES),
        "tables": _tables(Display(scope=session.display.scope, marked=session.display.marked)),
        "notes": render("notes.html", corpus=corpus, query=query, found=notes_with(corpus, query)),
        "saved": render("saved.html", views=corpus.views),
    }
    if not session.measuring:
        return {
            **always,
            "notices": Markup(),
            "banner": Markup(),
            **corpus_workspace.frame_regions(session),
        }
    return {
        **always,
        "notices": _notices(session.studies),
        "banner": render(
            "banner.html",
            notices=[one for one in session.studies.notices if one.kind in _PROMINENT],
        ),
        "selection": render("selection.html", session=session),
        "versions": render("versions.html", session=session),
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
    return WORKSPACES[session.display.workspace].regions(session)


def workspace(session: Session, regions: dict[str, Markup]) -> Markup:
    chosen = WORKSPACES[session.display.workspace]
    return render("workspace.html", session=session, workspace=chosen, regions=regions)


def whole_page(session: Session, regions: dict[str, Markup], *, read_only: bool) -> Markup:
    return render("project.html", session=session, regions=regions, read_only=read_only)


@lru_cache(maxsize=8)
def _settings(study: Study) -> Markup:
    corpus, language = study.corpus, study.settings.language
    group = [corpus.version(name) for name in corpus.languages[language]]
    return render(
        "settings.html",
        study=study,
        settings=study.settings,
        fields=filters.metadata_values(group),
        years=[version.year for version in group if version.year is not None],
        sections=[section_label(path) for path in corpus.sections],
        speakers=corpus.speakers,
        kinds={
            kind: (name, study.studies.vocabulary(language).has(kind))
            for kind, name in TERM_KINDS.items()
        },
        methods=METHODS,
    )
