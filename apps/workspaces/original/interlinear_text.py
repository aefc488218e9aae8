"""The text of the page “Word by word”, and the line on the latest correction."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial

from markupsafe import Markup

from ....corpus.languages.language_codes import language_name
from ....corpus.model import Version
from ....corpus.project.history import Step
from ....textproc.original.changes import Change
from ....textproc.original.glosses import glosses
from ....textproc.original.interlinear import interlinear, joints
from ....textproc.original.taught_links import taught_by_latest
from ....textproc.study.study import Studies
from ....viz.core.marks import VersionMark
from ....viz.original.interlinear_lines import Sizes, arrow, wrapped
from ...session.session import Session
from ...templating import render
from ...views.background import PendingError
from ..common.text_window import window
from .interlinear_actions import is_correction
from .interlinear_view import (
    INTERLINEAR,
    InterlinearOptions,
    changed_words,
    changes_shown,
    gloss_language,
    need_all_links,
    shown_versions,
)

# The page's serif is narrower than the font that is measured. If a line is too long, cells wrap.
_SIZES = Sizes(base=15, gloss=11, version=12.3)
# The names, the line numbers and the margins.
_BESIDE_WORDS = 210


def interlinear_regions(session: Session) -> dict[str, Markup]:
    return {"view-interlinear-text": _text(session), "view-interlinear-mended": _mended(session)}


def _text(session: Session) -> Markup:
    context, options = session.context, session.options(InterlinearOptions, INTERLINEAR.name)
    versions, changes, is_linked = shown_versions(context, options), None, False
    with suppress(PendingError):
        need_all_links(context, options)
        changes, is_linked = changes_shown(context, versions), True
    rows, marks = window(session), tuple(session.marks[one.id] for one in versions)
    passages = {
        segment: _passages_of(session.studies)(
            marks,
            segment,
            tuple((changes or {}).get(segment, ())),
            gloss=gloss_language(context, options) if is_linked else "",
            is_linked=is_linked,
            own_order=options.own_order or segment == session.segment,
            asked=session.asked_lines(segment, session.corpus.base),
            room=session.width - _BESIDE_WORDS,
        )
        for segment in session.study.segments[rows].tolist()
    }
    kept = set(session.study.segments.tolist()) if changes else set()
    return render(
        "original/interlinear_text.html",
        session=session,
        passages=passages,
        window=rows,
        is_linked=is_linked,
        changed=None if changes is None else sorted(kept.intersection(changes)),
    )


@lru_cache(maxsize=2)
def _passages_of(studies: Studies) -> Callable[..., Markup]:
    """Drawn passages are kept from click to click, but not those of the corpus before an edit."""
    return lru_cache(maxsize=64)(partial(_passage, studies))


def _passage(
    studies: Studies,
    marks: tuple[VersionMark, ...],
    segment: int,
    changes: tuple[Change, ...],
    *,
    gloss: str,
    is_linked: bool,
    own_order: bool,
    asked: range,
    room: int,
) -> Markup:
    corpus = studies.corpus
    versions = tuple(corpus.version(mark.id) for mark in marks)
    passage = interlinear(studies, versions, segment, linked=is_linked)
    glossed = glosses(studies, gloss, segment) if gloss else ()
    return render(
        "original/interlinear_passage.html",
        corpus=corpus,
        passage=passage,
        lines=wrapped(passage, glossed, room, _SIZES),
        marks={mark.id: mark for mark in marks},
        glosses=glossed,
        gloss=gloss,
        gloss_name=language_name(gloss) if gloss else "",
        changes=changes,
        changed=changed_words(passage, changes),
        own_order=own_order,
        asked=asked,
        absences={one.id: _absence(studies, one, segment) for one in versions},
        additions=[
            (version, version.text(addition.spans))
            for version in versions
            for addition in corpus.alignments[version.id].additions_at.get(segment, ())
        ],
        joints=joints,
        arrow=arrow,
    )


def _absence(studies: Studies, version: Version, segment: int) -> str:
    """Why a version may have no words under the base's."""
    if segment in studies.corpus.alignments[version.id].shared:
        return "This text also renders a neighbouring passage, so its words are not linked."
    if segment in studies.not_selected(version.id):
        return "Not in this selection."
    return "" if studies.corpus.link(segment, version.id).spans else "No text for this passage."


def _mended(session: Session) -> Markup:
    project, taught = session.opened.project, None

    def own(step: Step | None) -> Step | None:
        return step if step and is_correction(step) else None

    if own(project.last):
        with suppress(PendingError):
            taught = session.context.slowly(taught_by_latest, session.studies)
    return render(
        "original/interlinear_mended.html",
        corpus=session.corpus,
        last=own(project.last),
        undone=own(project.undone),
        taught=taught,
    )
