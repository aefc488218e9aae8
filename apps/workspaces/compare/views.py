"""The Compare workspace's views, in their order on its one page."""

from markupsafe import Markup

from ....corpus.runtime.registry import register
from ...session.session import Session
from ...templating import render
from ..common.linked import translations
from ..common.page_menu import versions_needed
from ..common.panels import excuse, page_panels, panel, region_of
from ..common.passage import passage
from .eddy_lines_view import EDDY_LINES
from .heat_map_view import HEAT_MAP
from .nearest_versions_view import NEAREST_VERSIONS
from .passage_plots_view import PASSAGE_PLOTS
from .term_map_view import TERM_MAP
from .version_map_view import VERSION_MAP

register(
    HEAT_MAP,
    EDDY_LINES,
    PASSAGE_PLOTS,
    TERM_MAP,
    VERSION_MAP,
    NEAREST_VERSIONS,
)
# Compare is one page, so a view that does not suit is folded at its foot.
VIEW_NEEDS = {
    PASSAGE_PLOTS: versions_needed(4),
    VERSION_MAP: versions_needed(4),
    NEAREST_VERSIONS: versions_needed(3),
}


def regions(session: Session) -> dict[str, Markup]:
    obstacle = excuse(session.context.obstacle)
    drawn = page_panels(session, obstacle)
    if obstacle and translations(session.context):
        # The heat map says why there is no Eddy, and can show closeness instead.
        del drawn["nothing"]
        drawn = panel(session, HEAT_MAP) | drawn
    for view, needed in VIEW_NEEDS.items() if not obstacle else ():
        if need := needed(session):
            region = region_of(view)
            drawn[region] = render(
                "compare/unsuited.html", view=view, need=need, panel=drawn.pop(region)
            )
    return drawn | {"passage": passage(session)}
