"""The strip at the head of Read: how much the versions differ, through the work."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....textproc.tables import measure_tables
from ....viz.core.lenses import lens_on
from ....viz.read.overview import MARGIN, overview
from ...views.context import ViewContext, work_axis
from ...views.finding_phrases import counted, of_passages
from ...views.lens_option import LENS_HELP, LensOptions
from ...views.page_layout import READING_PAGES
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import option


@dataclass(frozen=True)
class OverviewOptions(LensOptions):
    ranking: str = option("wording", page_only=True, kept_in="display.ranking")


def most_disputed(context: ViewContext) -> str:
    """A finding."""
    study, variation = context.study, context.variation
    if np.nanmax(variation) < 1e-9:
        return f"{context.measure_name} is 0 in every passage that is measured."
    first = study.ranking[0]
    return of_passages(
        f"Allowing for length, the most disputed passage is "
        f"{context.passage_name(int(study.segments[first]))} "
        f"({'distance' if context.paired else 'Viv'} {variation[first]:.2f}, against a mean of "
        f"{np.nanmean(variation):.2f} over {counted(len(study.ranking), 'passage')})",
        context,
    )


def _overview(context: ViewContext, options: OverviewOptions) -> Result:
    if options.ranking == "sense":
        raise LeftOutError("The passages are ranked by sense.")
    context.need_measures()
    axis = work_axis(context.study, MARGIN, context.width - MARGIN)
    lens = lens_on(axis, options.lens, context.row)
    measure = "Distance between the two versions" if context.paired else "Variation (Viv)"
    return Result(
        f"{context.measure_name} through {context.corpus.title}",
        most_disputed(context),
        overview(axis, context.variation, context.row, context.measure_name, lens),
        partial(measure_tables.viv, context.study),
        table_name="viv",
        details={"heading": f"{measure} through the work"},
    )


OVERVIEW = View(
    "overview",
    _overview,
    OverviewOptions,
    workspace="read",
    page=READING_PAGES,
    help="A bar stands for each passage, in order. The taller and darker it is, the more the "
    "versions differ there. Click a bar to read the passage.\n\n"
    "The strip, the tint and the ranking leave out doubtful links. The ranking goes by a "
    "score, which is this value drawn toward its mean in a short passage.\n\n" + LENS_HELP,
    uses=Uses.VIV | Uses.PASSAGE,
    in_report=True,
    controls=("lens",),
    template="read/overview.html",
)
