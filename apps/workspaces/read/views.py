"""The Read workspace's views, and the regions of its pages."""

from markupsafe import Markup

from ....corpus.runtime.registry import register
from ...session.session import Session
from ...views.page_layout import THROUGH_PAGE
from ..common.panels import excuse, page_panels
from ..common.passage import passage
from .collation.collation_view import COLLATION
from .overview_view import OVERVIEW
from .parallel_columns import parallel_columns
from .passage_list import passage_list
from .revision_steps import revision_steps
from .running_text import running_text
from .sense_marks import sense_passage, shown_sense
from .sense_view import SENSE
from .through.through_page import THROUGH_VIEWS, through_regions

PAGES = {"passage": "One passage", "single": "One passage", "columns": "Parallel columns"}

register(OVERVIEW, SENSE, COLLATION, *THROUGH_VIEWS)


def regions(session: Session) -> dict[str, Markup]:
    if (page := session.state.page) == THROUGH_PAGE:
        return through_regions(session)
    listed = {"list": passage_list(session)}
    if page not in PAGES:
        return listed | page_panels(session)
    obstacle = None if session.by_sense else excuse(session.context.obstacle)
    # With one original and one translation, nobody expects measures.
    views = page_panels(session, Markup() if obstacle and session.bilingual else obstacle)
    sense = shown_sense(session)
    if session.in_columns:
        return views | listed | {"columns": parallel_columns(session, sense)}
    if sense:
        opened = sense_passage(session, sense)
    else:
        opened = passage(session, steps=revision_steps(session))
    return views | listed | {"text": running_text(session, sense), "passage": opened}
