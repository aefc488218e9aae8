"""The Clouds page: each group's weightiest words, side by side or as their differences."""

from dataclasses import dataclass

import numpy as np

from ....corpus.errors import HexaplaError
from ....textproc.words.weighting import Weights, weights
from ....viz.words.word_clouds import LAYOUTS, differences, side_by_side, weightiest
from ...views.context import ViewContext
from ...views.result import Result
from ...views.view import View
from ...views.view_options import Need, option
from .names.cloud_names import WORDS_KEPT, with_names
from .word_groups import (
    OF_GROUPS,
    GroupOptions,
    all_groups,
    group_colours,
    groups_option,
    shown_groups,
    study_of,
    weighed_result,
)

_NEEDS_TWO = "This needs two or more groups. Group them otherwise, or weigh words by frequency."


def _is_contrast(context: ViewContext, options: "CloudOptions") -> bool:
    return options.contrast and len(shown_groups(context, options)) == 2


@dataclass(frozen=True)
class CloudOptions(GroupOptions):
    USUAL_GROUPS, MOST_GROUPS = 2, 6

    groups: tuple[str, ...] = groups_option(MOST_GROUPS)
    layout: str = option(
        "spiral",
        choices=LAYOUTS,
        needs=Need("clouds side by side", lambda *given: not _is_contrast(*given)),
        kept_in="words.layout",
    )
    most_words: int = option(
        60, "Words", offered=(30, 60, 100, 200), least=2, most=500, kept_in="words.cloud_words"
    )
    contrast: bool = option(
        False,
        offered={False: "Side by side", True: "Differences"},
        control="switch",
        needs=Need("exactly two groups", lambda *given: len(shown_groups(*given)) == 2),
        kept_in="words.contrast",
    )
    names_kept: str = option("all", "Show", choices=WORDS_KEPT, alias="names")


def _beyond_each_other(found: Weights) -> Weights:
    shares = 1000 * found.values / np.maximum(found.values.sum(axis=1, keepdims=True), 1e-12)
    return found._replace(values=(shares - shares[::-1]).clip(0))


def _clouds(context: ViewContext, options: CloudOptions) -> Result:
    """Clouds side by side are weighed against all the groups, and a contrast's two alone."""
    context.need_a_version()
    study, every = study_of(context, options), all_groups(context, options)
    if len(every) < 2 and options.weighting in ("keyness", "tfidf", "svm"):
        raise HexaplaError(_NEEDS_TWO)
    shown, contrast = shown_groups(context, options), _is_contrast(context, options)
    groups = [every[at] for at in shown]
    rivals = tuple(groups) if contrast else every
    found = weights(study, rivals, options.weighting)
    if not contrast:
        found = found._replace(values=found.values[shown])
    elif options.weighting in ("tf", "collocations"):
        found = _beyond_each_other(found)
    found, names = with_names(context, study, found, options.names_kept)
    most = options.most_words // 2 if contrast else options.most_words
    colours, words = group_colours(context, options, groups), context.selection.words
    clouds = [
        weightiest(group.name, colour, found.labels, row, most)._replace(names=names)
        for group, colour, row in zip(groups, colours, found.values, strict=True)
    ]
    if contrast:
        figure = differences(clouds[0], clouds[1], context.width, words)
    else:
        figure = side_by_side(clouds, options.layout, context.width, words)
    title = "Words of each group, by"
    key = "A larger word weighs more." + " A black one is in several clouds." * (not contrast)
    key += " Names are in italics." * any(word in names for one in clouds for word in one.words)
    key += " Names are left out." * (options.names_kept == "none")
    return weighed_result(context, options, title, figure, groups, found, len(rivals), key)


CLOUDS = View(
    "clouds",
    _clouds,
    CloudOptions,
    workspace="words",
    page="clouds",
    title="Words of each group",
    help="A word’s area grows with its weight, and the weightiest stand in the middle (Di "
    "Silvestro). A word that several clouds have is black, and is put at a like place in each. "
    "The cloud of differences weighs two groups against each other alone. Names are in "
    "italics, and a click on one shows its forms.",
    uses=OF_GROUPS,
    controls=(
        "grouping",
        "weighting",
        "stop_words",
        "layout",
        "most_words",
        "names_kept",
        "contrast",
    ),
    template="words/clouds.html",
)
