"""One version’s profile, and the small profiles of all versions."""

from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from .....corpus.model import Version
from .....corpus.passages.passage_names import passage_names
from .....textproc.measures.binning import even_runs
from .....textproc.measures.thin_evidence import LEAST_PASSAGES
from .....textproc.measures.variation import known_mean
from .....textproc.study.study import Study
from .....textproc.study.style_measures import STYLES, singular_rows, styles
from .....textproc.tables import measure_tables
from .....textproc.translators.pairs import own_words
from .....textproc.translators.style_traits import TRAITS, standing_apart, version_styles
from .....viz.core.marks import VersionMark
from .....viz.translators import profiles
from .....viz.translators.neighbour_grid import on_grid
from ....session.session import Session
from ....views.context import ViewContext, work_axis
from ....views.finding_phrases import of_passages, resting_on
from ....views.result import LeftOutError, Result
from ....views.view import Uses, View
from ....views.view_options import NoOptions, option
from ...common.page_menu import MOST_OF_FEW
from ..tables import facts_table
from .side_by_side import HEADLINED, in_words, trait_passages

_FEWEST_STRETCHES, _MOST_STRETCHES = 8, 32
_CELL_WIDTH, _WORDS = 125, 24


@dataclass(frozen=True)
class ProfileOptions:
    stop_words_listed: bool = option(False, page_only=True, kept_in="words.stop_words")


def _name(version: Version) -> str:
    name = version.metadata.get("translator") or version.label
    if version.year is None or str(version.year) in name:
        return name
    return f"{name}, {version.metadata.get('year as given', version.year)}"


def _among_few(context: ViewContext, version: Version) -> str:
    """So few show nothing usual, so it must lie clear of each of them."""
    every = context.slowly(version_styles, context.study)
    compared = [one for one in every if one.version.id in context.study.columns]
    apart = (one for key in HEADLINED for one in standing_apart(TRAITS[key], compared))
    if not (own := [one for one in apart if one.own.version is version]):
        return of_passages(f"No measure of style sets {version.label} clearly apart", context)
    clearest = max(own, key=lambda one: abs(one.gap))
    return of_passages(f"{version.label} has {in_words(clearest)}", context)


def most_unusual(context: ViewContext, column: int) -> str:
    """The measure in which it is furthest from the others' median, by the spread of all."""
    label, count, found = context.labels[column], len(context.labels) - 1, []
    if not count:
        return f"{label} is the only version here, so nothing says what is usual."
    if count < MOST_OF_FEW:
        return _among_few(context, context.study.versions[column])
    for name, values in styles(context.study).items():
        others = np.delete(values, column)
        others = others[np.isfinite(others)]
        if len(others) and np.isfinite(values[column]) and (spread := np.nanstd(values)) > 1e-9:
            usual = float(np.median(others))
            found.append((abs(values[column] - usual) / spread, name, values[column], usual))
    if not found:
        return f"No measure sets {label} apart from the others."
    _, name, own, usual = max(found)
    claim = f"{label} stands out most in “{name}” ({own:.3g}, against a median of {usual:.3g})"
    return of_passages(claim, context)


def _own_words(
    context: ViewContext, column: int, options: ProfileOptions
) -> list[tuple[VersionMark, list[tuple[str, int, int]]]]:
    """Of every version if they are few, and otherwise of the one."""
    study, count = context.with_stop_words(options.stop_words_listed), len(context.labels)
    columns = range(count) if count <= MOST_OF_FEW else [column]
    most = _WORDS if len(columns) == 1 else _WORDS // 2
    return [
        (context.column_marks[at], own_words(study, at, [*range(at), *range(at + 1, count)], most))
        for at in columns
        if count > 1
    ]


def _profile(context: ViewContext, options: ProfileOptions) -> Result:
    context.need_a_version()
    study, column = context.study, context.leading_column
    version = study.versions[column]
    alignment, kept = context.corpus.alignments[version.id], study.segments.tolist()
    lacking = study.studies.not_selected(version.id)
    added = sorted(alignment.additions, key=lambda addition: -len(version.text(addition.spans)))
    places = [max(addition.after, 0) for addition in added]
    omitted = [at for at in kept if not alignment.links[at].spans and at not in lacking]
    # Two versions always have the same Eddy.
    values = {
        name: own
        for name, own in styles(study).items()
        if name != "Mean Eddy" or not context.paired
    }
    return Result(
        _name(version),
        most_unusual(context, column),
        profiles.measures(values, context.column_marks, column, context.width),
        partial(facts_table, study),
        table_name="facts",
        details={
            "version": version,
            "tips": {name: style.meaning for name, style in STYLES.items()},
            "words": _own_words(context, column, options),
            "omitted": omitted,
            "not_selected": [number for number in kept if number in lacking],
            "added": [number for number in places if study.row(number) is not None],
        },
    )


def telling_passages(session: Session) -> dict[str, object]:
    """Those behind the dot that was clicked, or else where a version is most singular."""
    study = session.study
    if clicked := trait_passages(session):
        return clicked
    if len(study.versions) < 3:
        return {"segments": [], "version": None}
    column = session.context.leading_column
    return {
        "segments": study.segments[singular_rows(study, column)].tolist(),
        "version": study.versions[column],
        "said": "is most singular",
    }


@lru_cache(maxsize=2)
def _through_the_work(
    study: Study, columns: int
) -> tuple[np.ndarray, list[list[list[object]]], np.ndarray]:
    """Each stretch leads to the passage in it where the version is most singular."""
    beyond = study.variation.eddy - known_mean(study.variation.eddy, axis=1)[:, None]
    stretches = np.clip(len(beyond) // LEAST_PASSAGES, _FEWEST_STRETCHES, _MOST_STRETCHES)
    runs = even_runs(len(beyond), int(stretches))
    targets: list[list[list[object]]] = [
        [[number, passage_names(study.corpus)[number]] for number in own]
        for own in study.segments[runs.peaks(beyond).T].tolist()
    ]
    cells = on_grid(study.version_map.points, columns, -(-len(study.versions) // columns))
    return runs.means(beyond).T, targets, cells


def _multiples(context: ViewContext, options: NoOptions) -> Result:
    if context.obstacle:
        raise LeftOutError(context.obstacle)
    if context.paired:
        raise LeftOutError("Two versions always have the same Eddy. Tick a third.")
    study = context.study
    columns = min(int(context.width // _CELL_WIDTH), int(np.ceil(np.sqrt(len(study.versions)))))
    # A few versions lie one under another, so that the same place in the work can be compared.
    columns = 1 if len(study.versions) <= MOST_OF_FEW else columns
    beyond, targets, cells = _through_the_work(study, columns)
    axis = work_axis(study, 5, context.width - 14) if columns == 1 else None
    column, stretch = divmod(int(np.nanargmax(beyond)), beyond.shape[1])
    claim = "No version stands beyond the others anywhere"
    if (excess := beyond[column, stretch]) > 1e-9:
        claim = f"{context.labels[column]} stands furthest out, around "
        claim += f"{targets[column][stretch][1]} (Eddy {excess:.2f} above the mean)"
    size = len(study.segments) // beyond.shape[1]
    return Result(
        MULTIPLES.title,
        resting_on(claim, size, "passage") if size < LEAST_PASSAGES else f"{claim}.",
        profiles.multiples(beyond, targets, context.column_marks, cells, axis, context.width),
        partial(measure_tables.eddy, study),
        table_name="eddy",
    )


PROFILE = View(
    "profile",
    _profile,
    ProfileOptions,
    workspace="translators",
    page="profile",
    help="A line is a measure, from the lowest version of this language to the highest. A "
    "version’s own words are those that it uses most beyond the others, by keyness.",
    uses=Uses.EDDY | Uses.VERSIONS,
    template="translators/profile.html",
)
MULTIPLES = View(
    "multiples",
    _multiples,
    workspace="translators",
    page="profile",
    title="Every version through the work",
    help="A box is a version from the start of the work to its end. Like versions lie near each "
    "other on the grid (Liu’s CorrelatedMultiples). Click a name for its profile, or a bar for "
    "the most singular passage there.",
    uses=Uses.EDDY | Uses.VERSIONS,
)
