"""The regions of the Names page, which shows one of its three views at a time."""

from functools import partial

import numpy as np
from markupsafe import Markup

from .....corpus.errors import HexaplaError
from .....corpus.model import Version
from .....textproc.names.cast import Cast
from .....textproc.names.name_finding import known_cast
from .....textproc.names.name_rules import name_rules
from .....textproc.names.ties import tie_passages
from ....session.session import Session
from ....templating import render
from ...common.panels import page_panels, panel
from ...common.passage import passage
from .chosen_names import open_name, selected_names, shown_version
from .explorer_view import EXPLORER
from .graph_view import GRAPH
from .network_view import NETWORK

MODES = {"forms": ("Forms", EXPLORER), "network": ("Network", NETWORK), "graph": ("Graph", GRAPH)}


def page_version(session: Session) -> Version:
    own = session.state.words
    return shown_version(session.context, "" if own.names_mode == "forms" else own.names_in)


def followed_names(session: Session, cast: Cast) -> list[int]:
    """One name, or in the network the two ends of a tie."""
    selected = selected_names(session.context, cast)
    if session.state.words.names_mode == "network" and len(selected) > 1:
        return selected[-2:]
    return [open_name(session.context, cast)]


def followed_passages(session: Session, cast: Cast) -> np.ndarray:
    """In the version that is shown, or in the base if that has none."""
    names, found = followed_names(session, cast), np.zeros(0, np.int64)
    for version in (page_version(session).id, session.corpus.base_id):
        if len(names) > 1:
            found = tie_passages(session.study, version, *names)
        else:
            own = cast.within([version], session.study.segments)
            found = np.sort(cast.presence(*own)[names].indices)
        if len(found):
            break
    return found


def _places(
    cast: Cast, names: list[int], session: Session, segment: int, version: Version
) -> dict[int, str]:
    mentions = cast.mentions
    number = cast.version_numbers[version.id]
    own = mentions.keeping(np.arange(*np.searchsorted(mentions.versions, (number, number + 1))))
    own = own.keeping((own.segments == segment) & np.isin(own.names, names))
    start = session.studies.tokens(version.language).extent(version.id, segment).start
    runs = zip((own.starts - start).tolist(), (own.stops - start).tolist(), strict=True)
    return {place: "picked" for run in runs for place in range(*run)}


def names_regions(session: Session) -> dict[str, Markup]:
    _, view = MODES.get(session.state.words.names_mode, MODES["forms"])
    shown, cast = panel(session, view), known_cast(session.studies)
    words = session.selection.words[-1:]
    unknown = next((word for word in words if cast and cast.named(word) is None), "")
    modes = render("words/name_modes.html", session=session, modes=MODES, unknown=unknown)
    regions = {"view-name-modes": modes} | shown
    if view is EXPLORER:
        regions["view-name-edits"] = render(
            "words/name_edits.html", rules=name_rules(session.corpus), unknown=unknown
        )
    of_plugins = page_panels(session, Markup())
    del of_plugins["nothing"]
    return regions | of_plugins | _margin(session, cast)


def _margin(session: Session, cast: Cast | None) -> dict[str, Markup]:
    try:
        if cast:
            names, version = followed_names(session, cast), page_version(session)
            stepping = render(
                "words/name_stepping.html",
                session=session,
                names=[cast.called(name, version.language) for name in names],
                segments=followed_passages(session, cast).tolist(),
            )
            marked = passage(session, partial(_places, cast, names), leading=[version.id])
            return {"beside": stepping, "passage": marked}
    except HexaplaError:
        pass  # The view says why there is no name to follow.
    return {"beside": Markup(), "passage": passage(session)}
