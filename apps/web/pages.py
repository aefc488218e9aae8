"""A workspace with several pages of views. A view is a template and a function for its values."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from markupsafe import Markup

from .rendering import render
from .scene import Scene

# None leaves the view out.
Values = Callable[[Scene], Mapping[str, object] | None]


class Page(NamedTuple):
    name: str
    views: dict[str, Values]


def page_regions(scene: Scene, pages: dict[str, Page]) -> dict[str, Markup]:
    drawn = {}
    for name, values in pages[scene.work.view].views.items():
        found, template = values(scene), f"{scene.display.workspace}/{name}.html"
        drawn[f"w-{name}"] = Markup() if found is None else render(template, scene=scene, **found)
    return drawn
