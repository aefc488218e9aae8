"""The heat map of Eddy, by passage and version."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ....textproc.study.study import Study
from ....textproc.tables import measure_tables
from ....viz.compare.heat_map import heat_map
from ....viz.core.marks import label_room
from ...views.context import ViewContext, work_axis
from ...views.finding_phrases import counted, highest, lowest, of_passages
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from .compared_passages import eddy_or_distance

_HARDLY = 0.05


@dataclass(frozen=True)
class HeatMapOptions:
    rows: str = option(
        "year",
        "Rows by",
        choices={"year": "year", "likeness": "likeness", "eddy": "mean Eddy"},
        needs=Need("three or more versions", lambda context, _: not context.paired),
        kept_in="display.rows",
    )


def _not_selected(study: Study) -> np.ndarray:
    """Rows by versions."""
    lacking = (list(study.studies.not_selected(name)) for name in study.columns)
    return np.stack([np.isin(study.segments, own) for own in lacking], axis=1)


def _finding(context: ViewContext) -> str:
    study = context.study
    if context.paired:
        known = context.variation[np.isfinite(context.variation)]
        return of_passages(
            f"The two versions are {known.mean():.2f} apart on average, and have the same terms "
            f"in {np.count_nonzero(known < 1e-6):,} of {counted(len(known), 'passage')}",
            context,
        )
    eddy = study.variation.mean_eddy
    most, least = highest(context.labels, eddy), lowest(context.labels, eddy)
    if most.names == least.names:
        return of_passages(f"All versions have the same mean Eddy ({most.value:.2f})", context)
    if most.value - least.value < _HARDLY * most.value:
        return of_passages(
            "No version goes its own way much more than another: mean Eddy lies between "
            f"{least.value:.2f} and {most.value:.2f}",
            context,
        )
    spelling = "" if study.settings.terms.spelling else ", counting old spelling as a difference"
    return of_passages(
        f"Mean Eddy, or how far a version goes its own way, is highest for {most.names} "
        f"({most.value:.2f}) and lowest for {least.names} ({least.value:.2f}){spelling}",
        context,
    )


def _heat_map(context: ViewContext, options: HeatMapOptions) -> Result:
    context.need_measures()
    study, (values, marks, name) = context.study, eddy_or_distance(context)
    order = np.arange(len(marks))
    if options.rows == "likeness" and not context.paired:
        order = study.neighbourly_order
    elif options.rows == "eddy" and not context.paired:
        order = np.argsort(-study.variation.mean_eddy, kind="stable")
    left = label_room(marks, 130) + 16
    axis = work_axis(study, left, context.width - left - 6)
    lacking = _not_selected(study)
    lacking = lacking.max(axis=1, keepdims=True) if context.paired else lacking
    ordered = [marks[at] for at in order]
    return Result(
        "Where the two versions part" if context.paired else HEAT_MAP.title,
        _finding(context),
        heat_map(axis, values[:, order], ordered, context.row, name, lacking[:, order]),
        partial(measure_tables.eddy, study),
        table_name="eddy",
    )


HEAT_MAP = View(
    "heat map",
    _heat_map,
    HeatMapOptions,
    workspace="compare",
    title="Where each version goes its own way",
    help="A row is a version and a column is a passage. A dark row is a version that stands apart "
    "throughout, and a dark column a passage that divides them all. Click a cell to read that "
    "passage with that version first. Where passages outnumber the pixels, a column shows the "
    "mean of a few.",
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
    in_report=True,
    template="eddy_view.html",
)
