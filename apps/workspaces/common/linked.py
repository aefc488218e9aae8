"""What the views that rest on word links share: whom they show, and waiting for the links."""

from collections.abc import Iterable

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ...views.background import PendingError
from ...views.context import ViewContext


def translations(context: ViewContext) -> list[Version]:
    """The ticked versions but the base, in all languages. The chosen language comes first."""
    language, base = context.study.settings.language, context.corpus.base
    order = {one: at for at, one in enumerate(dict.fromkeys((language, *context.corpus.languages)))}
    others = (version for version in context.study.admitted if version is not base)
    return sorted(others, key=lambda version: order[version.language])


def need_links(context: ViewContext, versions: Iterable[Version]) -> None:
    """On a page, raise PendingError until the word links of these versions are learnt."""
    studies, languages = context.study.studies, dict.fromkeys(one.language for one in versions)
    if not languages:
        raise HexaplaError("This needs a translation besides the base. Tick one, or add one.")
    for language in languages:
        try:
            if language not in studies.linked and language not in studies.unchanged_links:
                context.slowly(studies.counterparts, language)
        except PendingError:
            raise PendingError("Learning which word renders which…") from None
