"""What surrounds every workspace: the top bar, the selection and the sidebar."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from ...corpus.keys import section_label
from ...textproc import filters
from ...textproc.distances import METHODS
from ...textproc.reducing import TERM_KINDS
from ...textproc.study import Desk, Study
from ...textproc.tables import TABLES, Table
from ..exports import formats_of
from . import compare, material, read
from .annotating import notes_with
from .pages import Page
from .patterns import actions as pattern_actions
from .patterns import views as patterns
from .rendering import render
from .scene import Scene
from .state import Display, State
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
    regions: Callable[[Scene], dict[str, Markup]]
    entering: Callable[[Scene], State] = lambda scene: scene.state
    pages: Mapping[str, Page] = {}
    tables: Mapping[str, Callable[[Scene], Table]] = {}  # that only its views export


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
    "corpus": Workspace("Corpus", "Is my material right?", material.regions),
}


def frame_regions(scene: Scene) -> dict[str, Markup]:
    corpus, query = scene.corpus, scene.display.note_query
    always = {
        "tabs": render("tabs.html", scene=scene, workspaces=WORKSPACES),
        "tables": _tables(Display(scope=scene.display.scope, marked=scene.display.marked)),
        "notes": render("notes.html", corpus=corpus, query=query, found=notes_with(corpus, query)),
        "saved": render("saved.html", views=corpus.views),
    }
    if not scene.measuring:
        return {
            **always,
            "notices": Markup(),
            "banner": Markup(),
            **material.frame_regions(scene),
        }
    return {
        **always,
        "notices": _notices(scene.desk),
        "banner": render(
            "banner.html", notices=[one for one in scene.desk.notices if one.kind in _PROMINENT]
        ),
        "selection": render("selection.html", scene=scene),
        "versions": render("versions.html", scene=scene),
        "settings": _settings(scene.study),
    }


@lru_cache(maxsize=2)
def _notices(desk: Desk) -> Markup:
    return render("notices.html", corpus=desk.corpus, notices=desk.notices)


@lru_cache(maxsize=8)
def _tables(display: Display) -> Markup:
    return render("tables.html", display=display, tables=TABLES, formats_of=formats_of)


def workspace_regions(scene: Scene) -> dict[str, Markup]:
    if scene.measuring and scene.row is None:
        return {}
    return WORKSPACES[scene.display.workspace].regions(scene)


def workspace(scene: Scene, regions: dict[str, Markup]) -> Markup:
    chosen = WORKSPACES[scene.display.workspace]
    return render("workspace.html", scene=scene, workspace=chosen, regions=regions)


def whole_page(scene: Scene, regions: dict[str, Markup], *, read_only: bool) -> Markup:
    return render("project.html", scene=scene, regions=regions, read_only=read_only)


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
            kind: (name, study.desk.vocabulary(language).has(kind))
            for kind, name in TERM_KINDS.items()
        },
        methods=METHODS,
    )
