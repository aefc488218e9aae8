"""The groups that Clouds and RadCloud set against each other, and what both say of them."""

from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import Any, ClassVar

import numpy as np

from ....textproc.measures.binning import from_end_to_end
from ....textproc.measures.thin_evidence import LEAST_PASSAGES
from ....textproc.study.study import Study
from ....textproc.tables.table import Cell, Table
from ....textproc.words.categories import Category, categories, groupings
from ....textproc.words.weighting import WEIGHTINGS, Weights
from ....viz.core.colours import GREY, PALETTE
from ...exports.grid import as_grid
from ...views.caption_phrases import drawn_from, of_terms
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, joined, of_passages
from ...views.result import Result
from ...views.view import Uses
from ...views.view_options import Need, option

OF_GROUPS = Uses.COUNTS | Uses.VERSIONS | Uses.WORDS
_NAMED_GROUPS, _PRINTED_WORDS = 3, 60
# An SVM that is not this much better than guessing has learnt little.
_LEAST_GAIN = 1.2


def _ways(context: ViewContext, options: "GroupOptions") -> list[str]:
    return groupings(study_of(context, options))


def _names(context: ViewContext, options: "GroupOptions") -> list[str]:
    return [group.name for group in all_groups(context, options)]


def groups_option(most: int) -> Any:
    few = Need(f"at most {most} groups", lambda _, options: len(options.groups) <= most)
    return option((), choices=_names, needs=few, kept_in="words.groups")


@dataclass(frozen=True)
class GroupOptions:
    USUAL_GROUPS: ClassVar[int]
    MOST_GROUPS: ClassVar[int]
    LEAST_GROUPS: ClassVar[int] = 1

    stop_words: bool = option(False, kept_in="words.stop_words")
    grouping: str = option("version", "Group by", choices=_ways, kept_in="words.grouping")
    groups: tuple[str, ...] = ()
    weighting: str = option(
        "keyness", "Weigh by", choices=WEIGHTINGS, expert=True, kept_in="words.weighting"
    )
    every_group: bool = option(False, page_only=True, kept_in="words.every_group")

    def names(self, context: ViewContext) -> tuple[list[str], list[str]]:
        """Of all the groups, and of those that are shown."""
        every = _names(context, self)
        return every, [every[at] for at in shown_groups(context, self)]


def all_groups(context: ViewContext, options: GroupOptions) -> tuple[Category, ...]:
    study, way = study_of(context, options), options.grouping
    chosen = context.selection.versions if way == "selection" else ()
    return categories(study, way if way in groupings(study) else "version", chosen)


def shown_groups(context: ViewContext, options: GroupOptions) -> list[int]:
    """Those picked, else the selected versions, else a few from first to last."""
    groups = all_groups(context, options)
    picked = [at for at, group in enumerate(groups) if group.name in options.groups]
    chosen = [
        at
        for at, group in enumerate(groups)
        if len(group.versions) == 1
        and group.versions[0] in context.selection.versions
        and not group.segments
    ]
    count = min(options.USUAL_GROUPS, len(groups))
    if options.every_group and len(groups) <= options.MOST_GROUPS:
        count = len(groups)
    if options.grouping == "speaker":
        others = list(range(count))
    else:
        others = from_end_to_end(len(groups), count).tolist()
    if len(chosen) < options.LEAST_GROUPS:
        # A lone version needs others to pull against.
        chosen = sorted(list(dict.fromkeys((*chosen, *others)))[:count])
    return (picked or chosen or others)[: options.MOST_GROUPS]


def group_colours(context: ViewContext, options: GroupOptions, groups: list[Category]) -> list[str]:
    own = [
        context.marks[one.versions[0]].colour if options.grouping == "version" else GREY
        for one in groups
    ]
    free = iter(colour for colour in PALETTE * 2 if colour not in own)
    return [next(free) if colour == GREY else colour for colour in own]


def _table(groups: list[Category], found: Weights) -> Table:
    rows: list[list[Cell]] = [
        [group.name, found.labels[term], float(own[term])]
        for group, own in zip(groups, found.values, strict=True)
        for term in np.argsort(-own, kind="stable")[: np.count_nonzero(own)].tolist()
    ]
    return Table(["group", "term", "weight"], rows)


def _grid(groups: list[Category], found: Weights) -> Table:
    """Each group's weightiest words, side by side."""
    columns = [
        [
            f"{found.labels[term]} ({own[term]:.3g})"
            for term in np.argsort(-own, kind="stable")[: np.count_nonzero(own)][:_PRINTED_WORDS]
        ]
        for own in found.values
    ]
    rows: list[list[Cell]] = [[rank, *row] for rank, row in enumerate(zip_longest(*columns), 1)]
    return Table(["Rank", *(f"{group.name}: word (weight)" for group in groups)], rows)


def _finding(context: ViewContext, groups: list[Category], found: Weights, chance: float) -> str:
    if not (found.values > 0).any():
        return "No word has any weight in these groups."
    firsts = [
        f"{highest(found.labels, own, '“{}”').names} in {group.name}"
        for group, own in zip(groups, found.values, strict=True)
        if (own > 0).any() and (group.segments is None or len(group.segments) >= LEAST_PASSAGES)
    ]
    if not firsts:
        return f"No word is singled out, as groups of under {LEAST_PASSAGES} passages show little."
    claim = f"The most weight goes to {joined(firsts[:_NAMED_GROUPS])}"
    if found.accuracy is not None and found.accuracy < _LEAST_GAIN * chance:
        return f"{claim}; as the SVM does little better than guessing, that is weak evidence."
    return of_passages(claim, context)


def weighed_result(
    context: ViewContext,
    options: GroupOptions,
    title: str,
    figure: str,
    groups: list[Category],
    found: Weights,
    rivals: int,
    key: str,
) -> Result:
    """`rivals` is the number of groups that were weighed against each other.

    `key` says what the figure's marks mean.
    """
    weighting, study = WEIGHTINGS[options.weighting], study_of(context, options)
    versions = [one for one in study.versions if any(one.id in own.versions for own in groups)]
    what = f"the weightiest words of {counted(len(groups), 'group')} by {options.grouping}"
    what += f", of {rivals} that are weighed" * (rivals > len(groups))
    return Result(
        f"{title} {weighting.title}",
        _finding(context, groups, found, 1 / rivals),
        figure,
        partial(_table, groups, found),
        table_name="weights",
        formula=weighting.formula,
        study=study,
        scope=f"{drawn_from(study, what, versions)} {key} {of_terms(study)}",
        grid=as_grid(_grid, groups, found),
        details={"accuracy": found.accuracy, "chance": 1 / rivals},
    )


def study_of(context: ViewContext, options: GroupOptions) -> Study:
    return context.with_stop_words(options.stop_words)
