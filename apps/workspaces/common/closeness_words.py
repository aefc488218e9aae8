"""What every view of closeness says of it, and how it waits for it."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ....corpus.errors import HexaplaError
from ....corpus.languages.language_codes import language_name
from ....corpus.model import Version
from ....textproc.original.summaries.standings import MeanCloseness, all_standings, standings
from ...exports.methods import passages_in_words
from ...views.context import ViewContext
from ...views.finding_phrases import counted, joined, resting_on
from .linked import need_links, translations

NO_MERIT = "Closeness measures nearness to the base, never merit."
_TRY_CLOSENESS = "To see how close it stays to the base, choose closeness as the measure."
_NOTHING = (
    "No passage here is surely aligned with the base. Loosen the filters, or see the notes on the "
    "import."
)


def need_variation(context: ViewContext) -> None:
    """Where Eddy and Viv cannot be measured, the error points to closeness."""
    if context.obstacle and len(context.study.versions) == 1 and translations(context):
        raise HexaplaError(f"{context.obstacle} {_TRY_CLOSENESS}")
    context.need_measures()


def standings_of(
    context: ViewContext, versions: Sequence[Version]
) -> dict[str, list[MeanCloseness]]:
    """By language, for all translations in the languages of these. There is at least one."""
    need_links(context, versions)
    languages = dict.fromkeys(version.language for version in versions)
    if len(languages) > 1:
        found = context.slowly(all_standings, context.study)
    else:
        found = {one: context.slowly(standings, context.study, one) for one in languages}
    if not any(found.values()):
        raise HexaplaError(_NOTHING)
    return found


def scope_of(context: ViewContext, versions: Iterable[Version]) -> str:
    """For a caption."""
    study, versions = context.study, list(versions)
    counts = Counter(version.language for version in versions)
    shown = ", ".join(f"{count} in {language_name(code)}" for code, count in counts.items())
    methods = dict.fromkeys(study.studies.counterparts(code).method for code in counts)
    return (
        f"Versions of {study.corpus.title}: {versions[0].label if len(versions) == 1 else shown}, "
        f"against {study.corpus.base.label}, over {passages_in_words(study)}. "
        f"{' '.join(methods)} {NO_MERIT}"
    )


def with_interval(mean: float, low: float, high: float) -> str:
    return f"{mean:.2f}" + (f", 95% interval {low:.2f} to {high:.2f}" if low == low else "")


def _named(some: Sequence[MeanCloseness]) -> str:
    means = dict.fromkeys(f"{one.mean:.2f}" for one in sorted(some, key=lambda one: one.mean))
    least, *others = means
    figures = f"{least} to {others[-1]}" if others else least
    return f"{joined([one.version.label for one in some])} ({figures})"


def _of_one(own: MeanCloseness) -> str:
    return (
        f"{own.version.label} has a closeness of {with_interval(*own[2:5])}; by the word links, "
        f"{own.parts['kept']:.0%} of the base counts as kept, and {own.parts['added']:.0%} of the "
        "version as added"
    )


def _of_several(own: Sequence[MeanCloseness]) -> str:
    """A version is set above another only if their intervals do not meet."""
    closest = [one for one in own if not any(other.is_clearly_above(one) for other in own)]
    freest = [one for one in own[::-1] if not any(one.is_clearly_above(other) for other in own)]
    if len(closest) == len(own):
        return f"{_named(own)} cannot be told apart by their closeness to the base"
    above = [one for one in closest if one not in freest]
    below = [one for one in freest if one not in closest]
    if len(closest) + len(freest) > len(above) + len(below) or len(own) == 2:
        below = [one for one in below if above[0].is_clearly_above(one)]
        return f"{_named(above[:1])} is closer to the base than {_named(below)}"
    return (
        f"{_named(above)} {'is' if len(above) == 1 else 'are'} closest to the base, and "
        f"{_named(below)} {'is' if len(below) == 1 else 'are'} freest"
    )


def of_standings(languages: dict[str, list[MeanCloseness]]) -> str:
    """It speaks of the first language that has several versions, and never across languages."""
    language = max(languages, key=lambda code: len(languages[code]) > 1)
    own = languages[language]
    claim = _of_one(own[0]) if len(own) == 1 else _of_several(own)
    if len(languages) > 1 and len(own) > 1:
        claim = f"Among {counted(len(own), 'version')} in {language_name(language)}, {claim}"
    elif len(languages) > 1:
        claim = f"Each version is alone in its language, so none is ranked; {claim}"
    return resting_on(claim, min(one.passages for one in own), "passage")
