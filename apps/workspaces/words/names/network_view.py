"""The network of names in one version, set against the base's."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial

from .....corpus.errors import HexaplaError
from .....corpus.model import Version
from .....textproc.names.ties import LEAST_WEIGHT, Pair, Ties, spring_layout, standing, ties_of
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell, Table
from .....viz.core import svg
from .....viz.core.colours import DEEP_FILLS, GREY
from .....viz.names.name_network import (
    Edge,
    Kind,
    Network,
    Node,
    name_network,
    network_scene,
    spread_out,
)
from ....views.caption_phrases import drawn_from
from ....views.context import ViewContext
from ....views.finding_phrases import counted, joined
from ....views.result import Result
from ....views.view import View
from ....views.view_options import option
from .chosen_names import (
    OF_NAMES,
    OneVersion,
    name_uses,
    needed_cast,
    selected_names,
    shown_version,
)

# Orange is kept for the ties that the base lacks.
_COMMUNITY_COLOURS = (DEEP_FILLS[0], *DEEP_FILLS[2:])
_LEAST_HEIGHT, _AREA_OF_A_NAME = 380, 9000


@dataclass(frozen=True)
class NetworkOptions(OneVersion):
    most: int = option(30, "Names", offered=(15, 30, 60, 100), least=5, most=200)


@lru_cache(maxsize=2)
def _worked_out(study: Study, version: str, most: int) -> Ties:
    ties = ties_of(study)
    if ties.heavy(version):
        standing(ties, version)
        spring_layout(ties, most)
    return ties


def _noun(ties: Ties) -> str:
    return "exchange" if ties.in_dialogue else "passage"


def _finding(ties: Ties, version: Version) -> str:
    called, base = ties.cast.naming(version), ties.cast.corpus.base
    own, original = ties.heavy(version.id), ties.heavy(base.id)
    top = max(own.values())
    pairs = [
        "–".join(f"“{called[name]}”" for name in pair)
        for pair, weight in own.items()
        if weight == top
    ]
    weight = counted(top, _noun(ties))
    claim = f"the heaviest {'tie is' if len(pairs) == 1 else 'ties are'} {joined(pairs)} ({weight})"
    if version is base or not original:
        return f"In {version.label} {claim}."
    kept, new = len(own.keys() & original.keys()), len(own.keys() - original.keys())
    keeps = f"keeps {kept:,} of the base’s {counted(len(original), 'tie')} and adds {new or 'none'}"
    return f"{version.label} {keeps}; {claim}."


def _edges(ties: Ties, version: Version, places: dict[int, int], chosen: list[int]) -> list[Edge]:
    cast, base = ties.cast, ties.cast.corpus.base
    own, original = ties.heavy(version.id), ties.heavy(base.id)
    edges, called = [], cast.naming(version)
    for pair, weight in (original | own).items():
        if not places.keys() >= set(pair):
            continue
        kind: Kind = "lost" if pair not in own else "kept" if pair in original else "new"
        names = " and ".join(called[name] for name in pair)
        tip = f"{names}: {counted(ties.by_version[version.id].get(pair, 0), _noun(ties))}"
        tip += f", and {ties.by_version[base.id].get(pair, 0):,} in the base" * (
            version is not base
        )
        click: list[object] = [cast.labels[name] for name in pair]
        click.append(base.id if kind == "lost" else version.id)
        ends = (places[pair[0]], places[pair[1]])
        edges.append(Edge(ends, weight, kind, tip, set(pair) == set(chosen[-2:]), click))
    return edges


def _network_of(
    context: ViewContext, ties: Ties, version: Version, most: int
) -> tuple[Network, float]:
    """With the height that it needs."""
    cast, layout, called = ties.cast, spring_layout(ties, most), ties.cast.naming(version)
    found, chosen = standing(ties, version.id), selected_names(context, cast)
    height = max(_LEAST_HEIGHT, _AREA_OF_A_NAME * len(layout) / context.width)
    # There is room for a name in every language, so that no version moves it.
    widths = tuple(
        max(svg.text_width(cast.called(name, language)) for language in context.corpus.languages)
        for name in layout
    )
    points = spread_out(tuple(layout.values()), widths, context.width, height).tolist()
    edges = _edges(ties, version, {name: at for at, name in enumerate(layout)}, chosen)
    groups = [group for group in found.communities if layout.keys() & group]
    coloured = list(zip(groups, _COMMUNITY_COLOURS, strict=False))
    colours = {name: colour for group, colour in coloured for name in group}
    communities = {
        f"{called[group[0]]}\u200e and {len(group) - 1} more": colour for group, colour in coloured
    } | ({"smaller groups": GREY} if len(groups) > len(coloured) else {})
    ends = sorted({at for edge in edges for at in edge.ends})
    nodes = [
        Node(
            cast.labels[name],
            called[name],
            x,
            y,
            colours.get(name, GREY),
            found.betweenness.get(name, 0.0),
            name in found.betweenness,
            name in chosen,
            [cast.labels[name], version.id],
        )
        for at, (name, (x, y)) in enumerate(zip(layout, points, strict=True))
        if at in ends
    ]
    edges = [
        edge._replace(ends=(ends.index(edge.ends[0]), ends.index(edge.ends[1]))) for edge in edges
    ]
    meanings: dict[Kind, str] = {
        "kept": "a tie" if version is context.corpus.base else "a tie that the base has too",
        "new": "not in the base",
        "lost": "only in the base",
    }
    kinds: dict[Kind, str] = {
        kind: said for kind, said in meanings.items() if any(edge.kind == kind for edge in edges)
    }
    weights = [edge.weight for edge in edges] or [0]
    counts = "speeches that follow each other" if ties.in_dialogue else "passages with both names"
    key = [
        f"A line’s width counts {counts}, from {min(weights):,} to {max(weights):,}.",
        "A larger circle joins more of the others (betweenness).",
        *["An open one has no tie in this version."] * any(not node.is_tied for node in nodes),
    ]
    return Network(nodes, edges, communities, kinds, key), height


def _table(ties: Ties, version: Version) -> Table:
    labels, base = ties.cast.labels, ties.cast.corpus.base_id
    pairs: dict[Pair, int] = ties.heavy(version.id) | ties.heavy(base)
    rows: list[list[Cell]] = [
        [
            *(labels[name] for name in pair),
            *(ties.by_version[one].get(pair, 0) for one in (version.id, base)),
        ]
        for pair in pairs
    ]
    return Table(["name", "other", "weight", "base_weight"], rows)


def _network(context: ViewContext, options: NetworkOptions) -> Result:
    name_uses(context, needed_cast(context))
    version = shown_version(context, options.version)
    ties = context.slowly(_worked_out, context.study, version.id, options.most)
    too_few = HexaplaError(
        f"No two names come together {LEAST_WEIGHT} or more times in {version.label}. A network "
        "needs a story or a play, and enough of its passages. Widen the filters, or try Graph."
    )
    if not ties.heavy(version.id):
        raise too_few
    network, height = _network_of(context, ties, version, options.most)
    if not network.edges:
        raise too_few
    every = len(
        {
            name
            for one in (version.id, context.corpus.base_id)
            for pair in ties.heavy(one)
            for name in pair
        }
    )
    what = (
        f"{len(network.nodes):,} of {every:,} tied names and {counted(len(network.edges), 'tie')}"
    )
    return Result(
        f"Who {'speaks' if ties.in_dialogue else 'appears'} with whom in {version.label}",
        _finding(ties, version),
        name_network(network, context.width, height),
        partial(_table, ties, version),
        hint="Click a line for its passages.",
        options=replace(options, version=version.id),
        scope=f"{drawn_from(context.study, what, [version])} Ties that weigh under {LEAST_WEIGHT} "
        "are left out. Colours are Clauset-Newman-Moore communities.",
        scene=partial(network_scene, network),
    )


NETWORK = View(
    "name network",
    _network,
    NetworkOptions,
    workspace="words",
    page="names",
    title="Who appears with whom",
    help="Does a translation keep the cast’s relations? A tie counts the passages that hold both "
    "names, or in a play the speeches that follow each other within a scene (after Di "
    "Silvestro). Ties that weigh under 2 are left out. A colour is a group of names that keep "
    "company (Clauset, Newman and Moore, 2004). A circle is larger the more of the shortest "
    "paths between other names run through it.\n\nEach name has the same place in every version. "
    "A tie that the base lacks often comes from a name that the translator put for a pronoun.",
    uses=OF_NAMES,
)
