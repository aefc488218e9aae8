"""The Corpus workspace: is my material right?"""

from functools import lru_cache
from itertools import islice

import numpy as np
from markupsafe import Markup

from ....corpus.model import Segment
from ....corpus.passages.references import references_of
from ....corpus.review.verdicts import assess
from ....textproc.study.filters import metadata_values
from ....viz.core.axes import WorkAxis
from ....viz.core.marks import label_room
from ....viz.corpus.alignment_map import alignment_map
from ...session.session import Session
from ...templating import render
from . import dialogs, editor
from .file_page import file_page
from .open_link import doubts, open_link
from .review_page import review_page
from .word_lists import word_lists

_LISTED_DOUBTS = 30
_MARGINS = 46


def regions(session: Session) -> dict[str, Markup]:
    view = session.state.editing.view
    if view == "files":
        is_open = session.state.editing.file in session.corpus.alignments
        page = {"open-file": file_page(session)} if is_open else {"files": review_page(session)}
        return page | {"dialog": dialogs.dialog(session)}
    if view == "metadata":
        return {"metadata": _metadata(session)}
    if view == "words":
        return {"word-lists": word_lists(session)}
    if view == "map":
        return {"ribbons": _ribbons(session, [one.id for one in session.corpus.base_first()[1:]])}
    return {
        "ribbon": _ribbons(session, [open_link(session).name]),
        "tools": editor.tools(session),
        "sheets": editor.rows(session),
        "dialog": dialogs.dialog(session),
    }


def frame_regions(session: Session) -> dict[str, Markup]:
    """Its own sidebar and foot, as the usual ones would need the measures."""
    link = open_link(session)
    corpus, references = session.corpus, references_of(session.corpus)
    verdicts = {one.id: assess(corpus, one.id).verdict for one in corpus.base_first()[1:]}
    listed = [(*doubt, references[doubt[1]]) for doubt in islice(doubts(session), _LISTED_DOUBTS)]
    least_sure = render("corpus/doubts.html", session=session, link=link, listed=listed)
    return {
        "selection": render("corpus/history.html", project=session.opened.project),
        "versions": render("corpus/versions.html", session=session, link=link, verdicts=verdicts),
        "settings": Markup() if session.state.editing.view == "files" else least_sure,
    }


class _Segments:
    """Compared by identity, since hashing them all would take as long as laying them out."""

    def __init__(self, segments: tuple[Segment, ...]) -> None:
        self.all = segments

    def __hash__(self) -> int:
        return id(self.all)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Segments) and other.all is self.all


@lru_cache(maxsize=4)
def _axis(segments: _Segments, left: float, width: float) -> WorkAxis:
    count = len(segments.all)
    return WorkAxis(segments.all, np.arange(count), np.zeros(count), left, width)


def _ribbons(session: Session, names: list[str]) -> Markup:
    corpus, figure = session.corpus, None
    if names:
        marks = [session.marks[name] for name in names]
        left = label_room(list(session.marks.values()), 150) + 14
        axis = _axis(_Segments(corpus.segments), left, session.width - left - _MARGINS)
        alignments = [corpus.alignments[name] for name in names]
        figure = alignment_map(axis, alignments, marks, open_link(session).segment)
    return render("corpus/ribbons.html", session=session, figure=figure)


def _metadata(session: Session) -> Markup:
    own = metadata_values(list(session.corpus.versions))
    fields = (
        "label",
        "translator",
        "year",
        "language",
        *sorted({*own, *session.state.editing.new_fields}),
    )
    shown = [name for name in dict.fromkeys(fields) if name != "year as given"]
    return render("corpus/metadata.html", session=session, fields=shown)
