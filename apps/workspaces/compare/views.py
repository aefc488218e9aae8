"""The Compare workspace's views, in their order on its one page."""

from markupsafe import Markup

from ....corpus.runtime.registry import register
from ...session.session import Session
from ..common.linked import translations
from ..common.panels import excuse, page_panels, panel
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


def regions(session: Session) -> dict[str, Markup]:
    obstacle = excuse(session.context.obstacle)
    drawn = page_panels(session, obstacle)
    if obstacle and translations(session.context):
        # The heat map says why there is no Eddy, and can show closeness instead.
        del drawn["nothing"]
        drawn = panel(session, HEAT_MAP) | drawn
    return drawn | {"passage": passage(session)}
