"""The versions side by side in Read."""

from functools import partial

from markupsafe import Markup

from ....textproc.original.sense import Sense
from ...session.session import Session
from ...templating import render
from ..common.marked_text import selected_places
from ..common.passage import entry
from ..common.text_window import backgrounds, column_versions, window
from .sense_marks import sense_places


def parallel_columns(session: Session, sense: Sense | None) -> Markup:
    marking = partial(sense_places, sense) if sense else selected_places
    tints = backgrounds(session, sense.scores if sense else None)
    versions = column_versions(session)
    numbers = session.study.segments[window(session)].tolist()
    rows = [
        (number, colour, [entry(session, number, version, marking) for version in versions])
        for number, colour in zip(numbers, tints, strict=True)
    ]
    left_out = len(set(session.study.columns) - {version.id for version in versions})
    values = {"versions": versions, "rows": rows, "left_out": left_out}
    return render("read/columns.html", session=session, window=window(session), **values)
