"""The versions side by side in Read."""

from markupsafe import Markup

from ...session.session import Session
from ...templating import render
from ..common.passage import entry
from ..common.text_window import backgrounds, column_versions, window


def parallel_columns(session: Session) -> Markup:
    versions = column_versions(session)
    numbers = session.study.segments[window(session)].tolist()
    rows = [
        (number, colour, [entry(session, number, version) for version in versions])
        for number, colour in zip(numbers, backgrounds(session), strict=True)
    ]
    left_out = len(set(session.study.columns) - {version.id for version in versions})
    values = {"versions": versions, "rows": rows, "left_out": left_out}
    return render("read/columns.html", session=session, window=window(session), **values)
