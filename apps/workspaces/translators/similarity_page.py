"""The Similarity page: the matrix, the dendrogram and the map."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....textproc.measures.similarity import MEASURES
from ....textproc.tables.measure_tables import similarity_table
from ....textproc.translators.kinship import RESAMPLES, Kinship, groups_of, kinship
from ....viz.core.planes import version_map, version_map_scene
from ....viz.translators.dendrogram import dendrogram
from ....viz.translators.matrices import matrix, matrix_scene
from ...views.context import ViewContext
from ...views.finding_phrases import joined, most_alike, of_map, of_passages
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import Need, option
from .caption_scope import scope_of_terms

NEEDS_THREE = "This needs three or more versions in one language."
OF_SIMILARITY = Uses.COUNTS | Uses.SIMILARITY | Uses.VERSIONS
# A group that comes out in fewer of the resamplings is in doubt.
_FIRM = 0.7
_AGAINST_OTHERS = ("tfidf", "lsi", "delta")
_COUNTS = Need(
    "a method that compares counts of terms, such as tfidf, lsi or delta",
    lambda context, _: MEASURES[context.study.settings.similarity].of_counts,
)


@dataclass(frozen=True)
class SimilarityOptions:
    keywords: tuple[str, ...] = option((), needs=_COUNTS)  # the only words that count
    selected_words: bool = option(
        False, "Only these words", needs=_COUNTS, page_only=True, kept_in="translators.keywords"
    )


def kinship_of(context: ViewContext, options: SimilarityOptions, method: str = "") -> Kinship:
    method = method or context.study.settings.similarity
    words = context.selection.words if options.selected_words else options.keywords
    return kinship(context.study, method, words if MEASURES[method].of_counts else ())


def unfit_for_two(found: Kinship) -> str:
    """A finding, if the measure weighs each word against the other versions and there are none."""
    if len(found.study.versions) > 2 or found.method not in _AGAINST_OTHERS:
        return ""
    return (
        f"“{MEASURES[found.method].title}” weighs words against the other versions, so its figure "
        "for only two means nothing."
    )


def scope_of_similarity(context: ViewContext, shown: int, *methods: str) -> str:
    titles = ", and ".join(dict.fromkeys(MEASURES[one].title for one in methods))
    return scope_of_terms(context, shown, f"Similarity: {titles}; 1 is identical.")


def _result(context: ViewContext, view: View, found: Kinship, finding: str, figure: str) -> Result:
    table = partial(similarity_table, found.study, found.similarity)
    formula = MEASURES[found.method].formula
    scope = scope_of_similarity(context, len(context.labels), found.method)
    return Result(
        view.title, finding, figure, table, table_name="likeness", formula=formula, scope=scope
    )


def _matrix(context: ViewContext, options: SimilarityOptions) -> Result:
    context.need_measures()
    found = kinship_of(context, options)
    marks = [context.column_marks[at] for at in found.order]
    ordered = found.similarity[np.ix_(found.order, found.order)]
    figure = matrix(ordered, marks, context.width)
    finding = unfit_for_two(found) or of_passages(most_alike(context, found.similarity), context)
    result = _result(context, SIMILARITY, found, finding, figure)
    return replace(result, scene=partial(matrix_scene, ordered, marks))


def _firm_groups(context: ViewContext, found: Kinship, support: np.ndarray) -> str:
    """The last group holds every version, and says nothing."""
    if np.ptp(found.merges[:, 2]) < 1e-9:
        return "All the versions are equally alike, so the groups mean nothing."
    groups, shares = groups_of(found.merges)[:-1], support[:-1]
    best = int(shares.argmax())
    names = joined([context.labels[at] for at in sorted(groups[best])])
    often = f"{shares[best]:.0%} of {RESAMPLES} resamplings of the work"
    if shares[best] < _FIRM:
        return f"No group is firm: the best, of {names}, comes out in only {often}."
    firm = f"{np.count_nonzero(shares >= _FIRM)} of {len(shares)}"
    claim = f"{names} form a group in {often}"
    claim += f", and {firm} groups reach {_FIRM:.0%}" if len(shares) > 1 else ""
    return of_passages(claim, context)


def _dendrogram(context: ViewContext, options: SimilarityOptions) -> Result:
    if len(context.study.versions) < 3:
        raise LeftOutError(NEEDS_THREE)
    found = kinship_of(context, options)
    support = context.slowly(Kinship.support, found)
    figure = dendrogram(found.merges, support, context.column_marks, context.width)
    return _result(context, DENDROGRAM, found, _firm_groups(context, found, support), figure)


def _map(context: ViewContext, options: SimilarityOptions) -> Result:
    if len(context.study.versions) < 3:
        raise LeftOutError(NEEDS_THREE)
    found = kinship_of(context, options)
    drawn = (found.plane, found.similarity, context.column_marks)
    finding = of_map(context, found.similarity, found.plane)
    result = _result(
        context, MAP, found, finding, version_map(*drawn, context.width, context.height)
    )
    return replace(result, scene=partial(version_map_scene, *drawn))


SIMILARITY = View(
    "similarity",
    _matrix,
    SimilarityOptions,
    workspace="translators",
    page="similarity",
    title="How alike each two versions are",
    help="Like versions stand together, and darker is more alike. Click a cell for where the two "
    "agree and differ.",
    uses=OF_SIMILARITY,
    in_report=True,
    controls=("selected_words",),
    template="translators/similarity.html",
)
DENDROGRAM = View(
    "dendrogram",
    _dendrogram,
    SimilarityOptions,
    workspace="translators",
    page="similarity",
    title="Groups of like versions",
    help="Average linkage of the similarities. The work is cut into up to 50 stretches, and these "
    "are drawn again 200 times; a number says how often the group then comes out the same. Click "
    "a fork to select its versions. Likeness is not descent: for that, see Borrowing.",
    uses=OF_SIMILARITY,
    in_report=True,
    controls=(),
)
MAP = View(
    "map",
    _map,
    SimilarityOptions,
    workspace="translators",
    page="similarity",
    title="Map of the versions",
    help="Distances on the map are as near the true ones as a plane allows. Each version is joined "
    "to its nearest. Drag a lasso to select some.",
    uses=OF_SIMILARITY,
    controls=(),
)
