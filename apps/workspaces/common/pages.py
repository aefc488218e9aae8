"""Views, and the pages of a workspace that list them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from markupsafe import Markup

from ...session.session import Session
from ...templating import render


class About(NamedTuple):
    title: str
    help: str
    table: str = ""  # that its Export menu offers


class View(NamedTuple):
    """`values` gives a `figure` or an `excuse`, or None to leave the view out.

    A view that is only a figure has an `about`. Any other has a template, named for its row.
    """

    values: Callable[[Session], Mapping[str, object] | None]
    name: str = ""  # of its figure in Python
    about: About | None = None

    def drawn(self, session: Session, row: str) -> Markup:
        if (found := self.values(session)) is None:
            return Markup()
        if self.about:
            return render("view.html", session=session, **self.about._asdict(), **found)
        return render(f"{session.display.workspace}/{row}.html", session=session, **found)


class Page(NamedTuple):
    name: str
    views: dict[str, View]


def page_regions(session: Session, pages: dict[str, Page]) -> dict[str, Markup]:
    views = pages[session.work.view].views
    return {f"w-{row}": view.drawn(session, row) for row, view in views.items()}
