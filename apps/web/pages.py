"""Views, and the pages of a workspace that list them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from markupsafe import Markup

from .rendering import render
from .scene import Scene


class About(NamedTuple):
    title: str
    help: str
    table: str = ""  # that its Export menu offers


class View(NamedTuple):
    """`values` gives a `figure` or an `excuse`, or None to leave the view out.

    A view that is only a figure has an `about`. Any other has a template, named for its row.
    """

    values: Callable[[Scene], Mapping[str, object] | None]
    name: str = ""  # of its figure in Python
    about: About | None = None

    def drawn(self, scene: Scene, row: str) -> Markup:
        if (found := self.values(scene)) is None:
            return Markup()
        if self.about:
            return render("view.html", scene=scene, **self.about._asdict(), **found)
        return render(f"{scene.display.workspace}/{row}.html", scene=scene, **found)


class Page(NamedTuple):
    name: str
    views: dict[str, View]


def page_regions(scene: Scene, pages: dict[str, Page]) -> dict[str, Markup]:
    views = pages[scene.work.view].views
    return {f"w-{row}": view.drawn(scene, row) for row, view in views.items()}
