"""The RadCloud page: one cloud, in which each group pulls its words toward it."""

from dataclasses import dataclass

from ....corpus.errors import HexaplaError
from ....textproc.words.weighting import weights
from ....viz.core.colours import PALETTE
from ....viz.words.radcloud import lay_out, radcloud
from ...views.context import ViewContext
from ...views.result import Result
from ...views.view import View
from ...views.view_options import option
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


@dataclass(frozen=True)
class RadCloudOptions(GroupOptions):
    USUAL_GROUPS, MOST_GROUPS = 6, len(PALETTE)
    LEAST_GROUPS = 2

    groups: tuple[str, ...] = groups_option(MOST_GROUPS)
    most_words: int = option(
        12, "Words each", offered=(6, 12, 20, 40), least=1, most=100, kept_in="words.radial_words"
    )
    bars: bool = option(True, "Shares under the words", kept_in="words.bars")
    intended: bool = option(False, "Intended places", expert=True, kept_in="words.intended")


def _radcloud(context: ViewContext, options: RadCloudOptions) -> Result:
    context.need_a_version()
    every = all_groups(context, options)
    groups = [every[at] for at in shown_groups(context, options)]
    if len(groups) < 2:
        raise HexaplaError("A RadCloud needs two or more groups. Add one.")
    found = weights(study_of(context, options), tuple(groups), options.weighting)
    figure = radcloud(
        lay_out(found.labels, found.values, options.most_words, context.width),
        [group.name for group in groups],
        group_colours(context, options, groups),
        context.width,
        context.selection.words,
        bars=options.bars,
        intended=options.intended,
    )
    title = "Whose word is it? By"
    key = "A word lies nearest to the group in which it weighs most, and has its colour."
    key += " The bar under it shows each group’s share." * options.bars
    return weighed_result(context, options, title, figure, groups, found, len(groups), key)


RADCLOUD = View(
    "radcloud",
    _radcloud,
    RadCloudOptions,
    workspace="words",
    page="radcloud",
    title="Whose word is it?",
    help="Each group pulls a word toward its anchor, by the word’s share of that group’s weights "
    "(Di Silvestro’s RadCloud). A word has the colour of the group that pulls most, and is greyer "
    "the more it is shared. The bar under it shows the shares. Similar groups are neighbours.\n\n"
    "Words are moved so as not to overlap. A line to a dot shows where one was meant to be.",
    uses=OF_GROUPS,
    controls=("grouping", "weighting", "stop_words", "most_words", "bars", "intended"),
    template="words/clouds.html",
)
