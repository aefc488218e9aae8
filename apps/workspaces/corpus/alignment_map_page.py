"""The Alignment map page, and the one ribbon of it that stands above the editor."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from ....corpus.errors import HexaplaError
from ....corpus.model import Alignment, Segment
from ....corpus.passages.passage_names import passage_names
from ....textproc.study.study import Settings
from ....textproc.tables import text_tables
from ....viz.core.axes import WorkAxis
from ....viz.core.marks import label_room
from ....viz.corpus.alignment_map import alignment_map, alignment_scene
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import NoOptions, option

_HELP = (
    "Each ribbon joins the base, along its upper edge, to a version, along its lower edge. The "
    "sections alternate in shade. An omission is a wedge that narrows to nothing in the version, "
    "an addition one that widens from nothing in the base, and a moved passage crosses its "
    "neighbours.\n\n"
    "A link is doubtful if its probability is below one half. Click anywhere to open that link."
)


@dataclass(frozen=True)
class RibbonOptions:
    version: str = option(
        "", choices=lambda context, _: list(context.corpus.alignments), kept_in="editing.version"
    )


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


def _finding(alignments: list[Alignment]) -> str:
    links = sum(len(one.links) for one in alignments)
    linked = sum(one.tally.linked for one in alignments)
    doubtful = sum(one.tally.doubtful for one in alignments)
    moved = sum(len(one.moved) for one in alignments)
    added = sum(len(one.additions) for one in alignments)
    return (
        f"In {counted(len(alignments), 'version')}, {linked:,} of {counted(links, 'passage')} are "
        f"linked to the base, {doubtful:,} of them doubtfully and {moved:,} out of order, "
        f"with {counted(added, 'addition')} besides."
    )


def _ribbons(context: ViewContext, names: list[str]) -> Result:
    """The filters have no say, as this is about the corpus itself."""
    if not names:
        raise HexaplaError("There is only the base. Add a version to align with it.")
    corpus, marks = context.corpus, [context.marks[name] for name in names]
    left = label_room(list(context.marks.values()), 150) + 14
    axis = _axis(_Segments(corpus.segments), left, context.width - left)
    alignments = [corpus.alignments[name] for name in names]
    unfiltered = Settings()
    whole = context.study.studies.study(
        replace(context.study.settings, versions=unfiltered.versions, passages=unfiltered.passages)
    )
    chosen = context.selection.segment or 0
    return Result(
        f"How the versions of {corpus.title} lie against the base",
        _finding(alignments),
        alignment_map(axis, alignments, marks, chosen),
        partial(text_tables.links, whole),
        table_name="links",
        study=whole,
        details={"heading": f"{ALIGNMENT.title}, against {corpus.base.label}"},
        scene=lambda: alignment_scene(
            replace(axis, names=passage_names(corpus)), alignments, marks, chosen
        ),
    )


def _all_ribbons(context: ViewContext, options: NoOptions) -> Result:
    return _ribbons(context, [one.id for one in context.corpus.base_first()[1:]])


def _one_ribbon(context: ViewContext, options: RibbonOptions) -> Result:
    corpus = context.corpus
    usual = corpus.base_first()[min(1, len(corpus.versions) - 1)].id
    return _ribbons(context, [options.version if options.version in corpus.alignments else usual])


ALIGNMENT = View(
    "alignment",
    _all_ribbons,
    workspace="corpus",
    page="map",
    title="Omissions, additions, moves and doubts",
    help=_HELP,
    uses=Uses.PASSAGE | Uses.VERSIONS,
    template="corpus/alignment.html",
)
RIBBON = replace(
    ALIGNMENT,
    name="ribbon",
    function=_one_ribbon,
    options=RibbonOptions,
    page="editor",
    controls=(),
)
