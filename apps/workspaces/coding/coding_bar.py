"""The bar with which one codes, and the words or the passage that a key would code."""

from markupsafe import Markup

from ....corpus.coding.codebook_files import STARTERS
from ....corpus.coding.coded_text import Cell, cells_at
from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....textproc.coding.applied_codes import NOTHING, Applied, coders_of, shown_with
from ...session.session import Session
from ...session.workspace_states import Target
from ...templating import render
from ..common.linked import translations
from ..words.concordance.open_hit import open_rendering


def codable_versions(session: Session) -> list[Version]:
    return [*translations(session.context), session.corpus.base]


def coded_version(session: Session) -> str:
    """The one that was chosen, or else the first that is selected, or the first translation."""
    names = [version.id for version in codable_versions(session)]
    wanted = (session.state.coding.version, *session.selection.versions)
    return next((name for name in wanted if name in names), names[0])


def aimed_at(session: Session, cell: Cell, extent: tuple[int, int] | None) -> Target:
    return Target(cell, extent, cell.text(session.corpus), open_rendering(session, cell.version))


def target_of(session: Session) -> Target:
    """What was picked, until the coder moves on. Else a hit's rendering, or the whole passage."""
    if not session.measuring or session.row is None:
        raise HexaplaError("No passage is open. Open one in Read.")
    name, picked = coded_version(session), session.state.coding.picked
    cells = cells_at(session.corpus, name, session.segment)
    if picked and picked.cell in cells and picked == aimed_at(session, *picked[:2]):
        return picked
    return aimed_at(session, cells[0], open_rendering(session, name))


def own_codings(session: Session, target: Target) -> list[Applied]:
    """The coder's own in the target's passage, the latest last."""
    shown = shown_with(session.corpus, *target.cell[:2])
    return [one for one in shown if one.coding.coder == session.state.coding.coder]


def bar(session: Session) -> Markup:
    own, corpus = session.state.coding, session.corpus
    if not (own.is_open and session.measuring and session.row is not None):
        return Markup()
    target = target_of(session)
    parents = {code.parent for code in corpus.codebook}
    return render(
        "coding/bar.html",
        session=session,
        own=own,
        target=target,
        versions=codable_versions(session),
        codes=[code for code in corpus.codebook if code.key or code.id not in parents],
        nothing=NOTHING._replace(key="0"),
        given={
            one.code.id
            for one in own_codings(session, target)
            if (one.cell, one.extent) == target[:2] or not one.code.id
        },
        coders=coders_of(corpus),
        starters=STARTERS,
        memo=next((one for one in corpus.codings if own.memo_of and one.id == own.memo_of), None),
    )
