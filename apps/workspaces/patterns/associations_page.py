"""The Associations page: which bins go together, as a ring, as a list and by rank."""

from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ....textproc.patterns.angles import Brush
from ....textproc.patterns.associations import associations
from ....textproc.tables.table import Cell, Table
from ....viz.patterns.association_graph import Graph, radial, radial_scene, rank_plots
from ...exports.grid import as_grid
from ...session.plotted_rows import rows_to_draw
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option
from .bin_options import BinOptions

_LISTED_RULES, _USUAL_ARCS = 8, 10
_AMOUNTS = {5: "surest 5%", 10: "surest 10%", 25: "surest 25%", 100: "all, up to 400"}


@dataclass(frozen=True)
class AssociationOptions(BinOptions):
    arcs: int = option(
        _USUAL_ARCS, "Show the", offered=_AMOUNTS, least=1, most=100, kept_in="patterns.rules"
    )


@dataclass(frozen=True)
class RankOptions(BinOptions):
    arcs: int = option(_USUAL_ARCS, page_only=True, kept_in="patterns.rules")


class Rule(NamedTuple):
    given: str
    then: str
    brush: Brush
    together: int
    confidence: float
    usual: float


def _graph(context: ViewContext, options: BinOptions, arcs: int = _USUAL_ARCS) -> Graph:
    plotted = rows_to_draw(context, options)
    count = options.bin_count(plotted)
    found = associations(plotted.plotted.bins, count)
    brushes = (
        Brush.of_bin(plotted.axes[axis], at, count)
        for axis, at in zip(found.axes.tolist(), found.bins.tolist(), strict=True)
    )
    chosen = np.flatnonzero([brush in context.selection.bin_brushes for brush in brushes])
    return Graph(plotted.plotted, count, found, chosen, arcs / 100)


def _telling_rules(graph: Graph, sources: np.ndarray | None) -> list[Rule]:
    """Those that say most beyond what is usual anyway."""
    found = graph.found
    pairs, usual = found.rules(sources), found.probabilities
    gains = (found.confidence[*pairs.T] - usual[pairs[:, 1]]) * np.sqrt(found.together[*pairs.T])
    listed = min(_LISTED_RULES, np.count_nonzero(gains > 0))
    return [
        Rule(
            graph.name(one),
            graph.name(other),
            graph.brush(one),
            int(found.together[one, other]),
            float(found.confidence[one, other]),
            float(usual[other]),
        )
        for one, other in pairs[np.argsort(-gains, kind="stable")[:listed]].tolist()
    ]


def _of_the_first(rules: list[Rule]) -> str:
    if not rules:
        return "No range of values makes another likelier than it is anyway."
    rule = rules[0]
    return (
        f"With “{rule.given}”, “{rule.then}” is found {rule.confidence:.0%} of the time, against "
        f"{rule.usual:.0%} in all ({counted(rule.together, 'case')}); as the best of many "
        "untested pairs, that may be chance."
    )


def _table(graph: Graph) -> Table:
    shown, found = graph.plotted, graph.found
    figures = zip(found.counts, found.informativeness, found.uniqueness, strict=True)
    rows: list[list[Cell]] = [
        [shown.axes[axis], shown.bin_name(axis, at, graph.count), *(one.item() for one in own)]
        for axis, at, own in zip(found.axes, found.bins, figures, strict=True)
    ]
    return Table(["axis", "bin", "count", "informativeness", "uniqueness"], rows)


def _result(graph: Graph, title: str, finding: str, figure: str = "", **more: Any) -> Result:
    table, study = partial(_table, graph), graph.plotted.rows.study
    return Result(title, finding, figure, table, table_name="bins", study=study, **more)


def _rule_table(rules: list[Rule]) -> Table:
    rows: list[list[Cell]] = [
        [one.given, one.then, f"{one.confidence:.0%}", f"{one.usual:.0%}", one.together]
        for one in rules
    ]
    return Table(["Where", "there is also", "in", "against, in all", "Cases"], rows)


def _associations(context: ViewContext, options: AssociationOptions) -> Result:
    graph = _graph(context, options, options.arcs)
    finding = _of_the_first(_telling_rules(graph, None))
    scope = rows_to_draw(context, options).scope(
        "A cell is a range of values. An arc joins two ranges if the one makes the other likely, "
        "and is thicker the likelier."
    )
    figure, scene = radial(graph, context.width), partial(radial_scene, graph)
    return _result(graph, ASSOCIATIONS.title, finding, figure, scope=scope, scene=scene)


def _rules(context: ViewContext, options: BinOptions) -> Result:
    graph = _graph(context, options)
    rules = _telling_rules(graph, graph.chosen if len(graph.chosen) else None)
    return _result(
        graph,
        RULES.title,
        _of_the_first(rules),
        details={"rules": rules},
        scope=rows_to_draw(context, options).scope(),
        grid=as_grid(_rule_table, rules),
    )


def _ranks(context: ViewContext, options: RankOptions) -> Result:
    graph = _graph(context, options, options.arcs)
    names = [graph.name(at) for at in range(len(graph.found.uniqueness))]
    telling, unique = (
        highest(names, own, "“{}”").names
        for own in (graph.found.informativeness, graph.found.uniqueness)
    )
    claim = f"Informativeness is highest for {telling}, and uniqueness for {unique}"
    finding = resting_on(claim, len(graph.plotted.numbers), graph.plotted.rows.noun)
    scope = rows_to_draw(context, options).scope(
        "A line is a range of values, and is darker the more informative it is."
    )
    return _result(graph, RANKS.title, finding, rank_plots(graph, context.width), scope=scope)


ASSOCIATIONS = View(
    "associations",
    _associations,
    AssociationOptions,
    workspace="patterns",
    page="associations",
    title="Which values go together",
    help="A cell of the ring is a bin of one axis. An arc joins two bins if the one makes the "
    "other likely, in three or more cases. A bin is informative if it foretells others that are "
    "hard to foretell, and unique if even the informative ones fail to foretell it (Liu 2016, "
    "chapter 5). Click a bin to select its lines.",
    uses=Uses.EDDY,
    controls=("bins", "quantiles", "arcs"),
    template="patterns/with_brushes.html",
)
RULES = View(
    "rules",
    _rules,
    BinOptions,
    workspace="patterns",
    page="associations",
    title="The most telling associations",
    help="Those whose share is furthest above the usual one, weighed by the root of their cases.",
    uses=Uses.EDDY,
    controls=(),
    template="patterns/rules.html",
)
RANKS = View(
    "ranks",
    _ranks,
    RankOptions,
    workspace="patterns",
    page="associations",
    title="Each axis’s bins by rank",
    help="A line is a bin, placed by its rank in value, informativeness, uniqueness and "
    "probability. Click one, or drag along an axis. The bins that go with the selected ones stay "
    "lit in the other plots.",
    uses=Uses.EDDY,
    controls=(),
)
