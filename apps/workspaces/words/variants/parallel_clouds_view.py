"""Parallel tag clouds: who shares a favourite word?"""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.words.term_courses import terms_named
from .....textproc.words.weighting import Weights, weights
from .....viz.words.parallel_clouds import parallel_clouds
from .....viz.words.word_clouds import Cloud
from ....views.context import ViewContext
from ....views.finding_phrases import counted, joined, of_passages
from ....views.result import Result
from ....views.view import View
from ....views.view_options import option
from ..word_groups import (
    OF_GROUPS,
    GroupOptions,
    all_groups,
    group_colours,
    groups_option,
    shown_groups,
    study_of,
    weighed_result,
)

_KEY = [
    "A larger word weighs more.",
    "A stub points to the same word in another column.",
    "A line joins a selected word, and is dashed where it passes over a column.",
]


@dataclass(frozen=True)
class ParallelCloudOptions(GroupOptions):
    USUAL_GROUPS, MOST_GROUPS = 4, 6
    LEAST_GROUPS = 2

    groups: tuple[str, ...] = groups_option(MOST_GROUPS)
    most_words: int = option(25, "Words each", offered=(15, 25, 40, 60), least=2, most=200)


def _column(
    title: str, colour: str, found: Weights, row: int, most: int, added: list[int]
) -> Cloud:
    """Its weightiest terms, and the added ones if they have any weight."""
    values = found.values[row]
    terms = dict.fromkeys((*np.argsort(-values, kind="stable")[:most].tolist(), *added))
    kept = [term for term in terms if values[term] > 0]
    return Cloud(title, colour, [found.labels[term] for term in kept], values[kept])


def _of_word(word: str, columns: list[Cloud], by_count: bool) -> str:
    having = [
        f"{one.title} ({one.weights[one.words.index(word)]:,.{0 if by_count else 1}f})"
        for one in columns
        if word in one.words
    ]
    lacking = [one.title for one in columns if word not in one.words]
    verb = "occurs" if by_count else "has weight"
    if not having:
        return f"“{word}” {verb} in none of these columns"
    return f"“{word}” {verb} in {joined(having)}" + (
        f", but not in {joined(lacking)}" if lacking else ""
    )


def _most_shared(columns: list[Cloud]) -> str:
    holders, totals = Counter[str](), Counter[str]()
    for column in columns:
        holders.update(column.words)
        totals.update(dict(zip(column.words, column.weights.tolist(), strict=True)))
    shared = [word for word, count in holders.items() if count > 1]
    if not shared:
        return "No word stands in two of these columns"
    word = max(shared, key=lambda word: (holders[word], totals[word]))
    having = joined([one.title for one in columns if word in one.words])
    return (
        f"These columns share {counted(len(shared), 'word')}, and none more widely than "
        f"“{word}”, which is in {having}"
    )


def _parallel_clouds(context: ViewContext, options: ParallelCloudOptions) -> Result:
    context.need_a_version()
    study, every = study_of(context, options), all_groups(context, options)
    shown = shown_groups(context, options)
    if len(shown) < 2:
        raise HexaplaError("Columns need two or more groups. Add one, or group them otherwise.")
    groups, found = [every[at] for at in shown], weights(study, every, options.weighting)
    found = found._replace(values=found.values[shown])
    if found.labels is study.matrix.labels:
        added = terms_named(study.matrix, context.selection.words)
    else:
        added = [found.labels.index(one) for one in context.selection.words if one in found.labels]
    colours = group_colours(context, options, groups)
    columns = [
        _column(group.name, colour, found, row, options.most_words, added)
        for row, (group, colour) in enumerate(zip(groups, colours, strict=True))
    ]
    chosen = [found.labels[term] for term in added]
    figure = parallel_clouds(columns, chosen, _KEY, context.width)
    claim = (
        _of_word(chosen[-1], columns, options.weighting == "tf")
        if chosen
        else _most_shared(columns)
    )
    title, key = "Who shares a favourite word? By", "Each column is in the order of the alphabet."
    result = weighed_result(context, options, title, figure, groups, found, len(every), key)
    return replace(result, finding=of_passages(claim, context), hint="Click a word to join it up.")


PARALLEL_CLOUDS = View(
    "parallel tag clouds",
    _parallel_clouds,
    ParallelCloudOptions,
    workspace="words",
    page="clouds",
    title="Who shares a favourite word?",
    help="Each group is a column of its weightiest words, in the order of the alphabet (Collins, "
    "Viégas and Wattenberg, 2009). A selected word is added to every column in which it has any "
    "weight, and a line joins its places.\n\n"
    "By keyness, a column lacks a word that its group uses no more than the others do. To see who "
    "uses a word at all, weigh by frequency.",
    uses=OF_GROUPS,
    controls=("grouping", "weighting", "stop_words", "most_words"),
    template="words/clouds.html",
)
