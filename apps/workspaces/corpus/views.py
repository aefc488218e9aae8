"""The Corpus workspace's views, and the regions of its pages."""

from itertools import islice

from markupsafe import Markup

from ....corpus.passages.references import references_of
from ....corpus.review.verdicts import assess
from ....corpus.runtime.registry import register
from ....textproc.study.filters import metadata_values
from ...session.session import Session
from ...templating import render
from ..common.panels import page_panels
from . import dialogs, editor
from .alignment_map_page import ALIGNMENT, RIBBON
from .file_page import file_page
from .open_link import doubts, open_link
from .review_page import review_page
from .word_lists import word_lists

PAGES = {
    "editor": "Editor",
    "map": "Alignment map",
    "files": "Files",
    "metadata": "Metadata",
    "words": "Spelling and stop words",
}
_LISTED_DOUBTS = 30

register(ALIGNMENT, RIBBON)


def regions(session: Session) -> dict[str, Markup]:
    page, views = session.state.page, page_panels(session)
    if page == "files":
        is_open = session.state.editing.file in session.corpus.alignments
        files = {"open-file": file_page(session)} if is_open else {"files": review_page(session)}
        return views | files | {"dialog": dialogs.dialog(session)}
    if page == "metadata":
        return views | {"metadata": _metadata(session)}
    if page == "words":
        return views | {"word-lists": word_lists(session)}
    if page == "editor":
        sheets = {"tools": editor.tools(session), "sheets": editor.rows(session)}
        return views | sheets | {"dialog": dialogs.dialog(session)}
    return views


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
