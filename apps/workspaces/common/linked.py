"""What the views that rest on word links share: whom they show, and waiting for the links."""

from collections.abc import Iterable
from weakref import WeakSet

from ....corpus.errors import HexaplaError
from ....corpus.model import Version
from ....textproc.original.changes import changes_of
from ....textproc.study.study import Studies
from ....textproc.word_links.learning import Learnt
from ...views.background import PendingError
from ...views.context import ViewContext

# The links whose changes are known. A ruling then needs so little work that nobody is put off.
_SEARCHED: WeakSet[Learnt] = WeakSet()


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
            task, done, total = studies.activity.latest
            raise PendingError(f"{task or 'Linking the words'}…", done / max(total, 1)) from None


def need_changes(context: ViewContext) -> list[Version]:
    """The translations. On a page, raise PendingError until what they omit and add is known."""
    studies, versions = context.study.studies, translations(context)
    # Versions that are not ticked still bear on the changes of the others.
    need_links(context, context.corpus.base_first()[1:] if versions else ())
    try:
        if not all(one in _SEARCHED for one in _links(studies)):
            context.slowly(_search, studies)
    except PendingError:
        raise PendingError("Looking for what is left out and added…") from None
    return versions


def _links(studies: Studies) -> list[Learnt]:
    languages = {one.language for one in studies.corpus.base_first()[1:]}
    return [studies.counterparts(language).learnt for language in languages]


def _search(studies: Studies) -> bool:
    changes_of(studies, studies.corpus.base_id)
    _SEARCHED.update(_links(studies))
    return True
