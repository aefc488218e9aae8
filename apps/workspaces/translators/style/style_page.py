"""The regions of the Style page, which shows one group of its views at a time."""

from markupsafe import Markup

from ....session.session import Session
from ....templating import render
from ...common.panels import page_panels, panel
from .card_views import CARDS
from .profile_views import MULTIPLES, PROFILE
from .side_by_side import STYLE
from .triage_views import RATED, TRIAGE
from .vocabulary_views import GROWTH, ZIPF
from .wheel_views import SEDIMENTS, WHEEL

FURTHER_VIEWS = (WHEEL, SEDIMENTS, ZIPF, GROWTH, CARDS, TRIAGE, RATED)
PORTRAITS = {
    "measures": ("Side by side", (STYLE, PROFILE, MULTIPLES)),
    "wheel": ("Wheel", (WHEEL, SEDIMENTS)),
    "vocabulary": ("Vocabulary", (ZIPF, GROWTH)),
    "cards": ("Cards", (CARDS,)),
    "triage": ("What to read first", (TRIAGE, RATED)),
}


def _portrait(session: Session) -> str:
    asked = session.state.translators.portrait
    return asked if asked in PORTRAITS else "measures"


def lists_passages(session: Session) -> bool:
    """Whether the margin lists the passages behind one version's measure."""
    if _portrait(session) == "wheel":
        return bool(session.state.translators.trait) and len(session.selection.versions) == 1
    return _portrait(session) == "measures"


def style_regions(session: Session) -> dict[str, Markup]:
    portrait = _portrait(session)
    titles = {name: title for name, (title, _) in PORTRAITS.items()}
    regions = {
        "view-portraits": render("translators/portraits.html", titles=titles, shown=portrait)
    }
    for view in PORTRAITS[portrait][1]:
        regions |= panel(session, view)
    of_plugins = page_panels(session, Markup())
    del of_plugins["nothing"]
    return regions | of_plugins
