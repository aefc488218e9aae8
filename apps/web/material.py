"""The Corpus workspace: is my material right?"""

from functools import lru_cache
from itertools import islice

import numpy as np
from markupsafe import Markup

from ...corpus.model import Segment
from ...corpus.references import references_of
from ...corpus.review.verdicts import assess
from ...textproc.filters import metadata_values
from ...viz.axes import WorkAxis
from ...viz.marks import label_room
from ...viz.ribbons import alignment_map
from . import dialogs, editor
from .file_page import file_page
from .open_link import doubts, open_link
from .rendering import render
from .review_page import review_page
from .scene import Scene
from .word_lists import word_lists

_LISTED_DOUBTS = 30
_MARGINS = 46


def regions(scene: Scene) -> dict[str, Markup]:
    view = scene.state.editing.view
    if view == "files":
        is_open = scene.state.editing.file in scene.corpus.alignments
        page = {"open-file": file_page(scene)} if is_open else {"files": review_page(scene)}
        return page | {"dialog": dialogs.dialog(scene)}
    if view == "metadata":
        return {"metadata": _metadata(scene)}
    if view == "words":
        return {"word-lists": word_lists(scene)}
    if view == "map":
        return {"ribbons": _ribbons(scene, [one.id for one in scene.corpus.base_first()[1:]])}
    return {
        "ribbon": _ribbons(scene, [open_link(scene).name]),
        "tools": editor.tools(scene),
        "sheets": editor.rows(scene),
        "dialog": dialogs.dialog(scene),
    }


def frame_regions(scene: Scene) -> dict[str, Markup]:
    """Its own sidebar and foot, as the usual ones would need the measures."""
    link = open_link(scene)
    corpus, references = scene.corpus, references_of(scene.corpus)
    verdicts = {one.id: assess(corpus, one.id).verdict for one in corpus.base_first()[1:]}
    listed = [(*doubt, references[doubt[1]]) for doubt in islice(doubts(scene), _LISTED_DOUBTS)]
    least_sure = render("corpus/doubts.html", scene=scene, link=link, listed=listed)
    return {
        "selection": render("corpus/history.html", project=scene.opened.project),
        "versions": render("corpus/versions.html", scene=scene, link=link, verdicts=verdicts),
        "settings": Markup() if scene.state.editing.view == "files" else least_sure,
    }


class _Segments:
    """Compared by identity, since hashing them all would take as long as laying them out."""

    def __init__(self, segments: tuple[Segment, ...]) -> None:
        self.all = segments

    def __hash__(self) -> int:
        return id(self.all)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Segments) and other.all is self.all


@lru_cache(maxsize=4)
def _axis(segments: _Segments, left: float, width: float) -> WorkAxis:
    count = len(segments.all)
    return WorkAxis(segments.all, np.arange(count), np.zeros(count), left, width)


def _ribbons(scene: Scene, names: list[str]) -> Markup:
    corpus, figure = scene.corpus, None
    if names:
        marks = [scene.marks[name] for name in names]
        left = label_room(list(scene.marks.values()), 150) + 14
        axis = _axis(_Segments(corpus.segments), left, scene.width - left - _MARGINS)
        alignments = [corpus.alignments[name] for name in names]
        figure = alignment_map(axis, alignments, marks, open_link(scene).segment)
    return render("corpus/ribbons.html", scene=scene, figure=figure)


def _metadata(scene: Scene) -> Markup:
    own = metadata_values(list(scene.corpus.versions))
    fields = (
        "label",
        "translator",
        "year",
        "language",
        *sorted({*own, *scene.state.editing.new_fields}),
    )
    shown = [name for name in dict.fromkeys(fields) if name != "year as given"]
    return render("corpus/metadata.html", scene=scene, fields=shown)
