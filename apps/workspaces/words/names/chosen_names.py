"""What the views of names share: the cast, the selected names, and the version that is shown."""

from dataclasses import dataclass

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.model import Version
from .....textproc.names.cast import Cast
from .....textproc.names.name_finding import cast_of, known_cast
from ....views.background import PendingError
from ....views.context import ViewContext
from ....views.view import Uses
from ....views.view_options import option
from ...common.linked import need_links

OF_NAMES = Uses.FILTERS | Uses.VERSIONS | Uses.WORDS
HOW_FOUND = (
    "A name is a speaker, or a word that has a capital in nine tenths of its uses inside "
    "sentences. German, Hebrew and Chinese get their names through the word links."
)
_NO_NAMES = (
    "No name was found in these passages and versions. Names are found by their capitals, so "
    "this needs a version in a language such as English or French. You can also add a name "
    "yourself, under Forms."
)


def needed_cast(context: ViewContext) -> Cast:
    """On a page, raise PendingError until the names are found."""
    studies = context.study.studies
    if cast := known_cast(studies):
        return cast
    if others := context.corpus.base_first()[1:]:
        need_links(context, others)
    try:
        return context.slowly(cast_of, studies)
    except PendingError:
        raise PendingError("Finding the names…") from None


def ticked(context: ViewContext) -> list[Version]:
    """The base, then the chosen language, then the others."""
    corpus, first = context.corpus, context.study.settings.language
    order = [*dict.fromkeys((first, *corpus.languages))]
    return sorted(
        context.study.admitted, key=lambda one: (one is not corpus.base, order.index(one.language))
    )


def name_uses(context: ViewContext, cast: Cast) -> np.ndarray:
    """For each name, the passages that have it in any ticked version."""
    found = cast.within([one.id for one in context.study.admitted], context.study.segments)
    uses = np.diff(cast.presence(*found).indptr)
    if not uses.any():
        raise HexaplaError(_NO_NAMES)
    return uses


def selected_names(context: ViewContext, cast: Cast) -> list[int]:
    found = (cast.named(word) for word in context.selection.words)
    return list(dict.fromkeys(name for name in found if name is not None))


def open_name(context: ViewContext, cast: Cast) -> int:
    """The last that was selected, or else the commonest."""
    selected = selected_names(context, cast)
    return selected[-1] if selected else int(name_uses(context, cast).argmax())


def _versions(context: ViewContext, options: object) -> dict[str, str]:
    return {version.id: version.label for version in ticked(context)}


@dataclass(frozen=True)
class OneVersion:
    version: str = option("", "In", choices=_versions, kept_in="words.names_in")


def shown_version(context: ViewContext, asked: str = "") -> Version:
    """The one asked for, else the last selected, else the first of the chosen language."""
    versions = {version.id: version for version in ticked(context)}
    if not versions:
        raise HexaplaError("No version is ticked. Tick one in the sidebar.")
    wanted = (asked, *context.selection.versions[::-1], *context.study.columns, *versions)
    return versions[next(one for one in wanted if one in versions)]
