"""The Closeness page: the versions on one scale, and which of them the other views follow."""

from dataclasses import dataclass
from functools import partial

from ....corpus.model import Version
from ....textproc.original.summaries.standings import PARTS, MeanCloseness, compared_translations
from ....textproc.tables.table import Cell, Table, as_cell
from ....viz.original.closeness_scale import version_scale
from ...views.context import ViewContext
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import option
from ..common.closeness_words import NO_MERIT, of_standings, scope_of, standings_of
from ..common.linked import translations


def _labels(context: ViewContext, options: object) -> dict[str, str]:
    return {version.id: version.label for version in translations(context)}


@dataclass(frozen=True)
class FollowedOptions:
    version: str = option("", "Of", choices=_labels, kept_in="original.followed")


@dataclass(frozen=True)
class ScaleOptions:
    followed: str = option("", page_only=True, kept_in="original.followed")


def followed(context: ViewContext, asked: str) -> Version:
    """The version that is asked for, or the first selected, or the freest of the language."""
    known = {version.id: version for version in translations(context)}
    named = [known[name] for name in (asked, *context.selection.versions) if name in known]
    (own,) = standings_of(context, named[:1] or compared_translations(context.study)).values()
    return named[0] if named else own[-1].version


def _table(languages: dict[str, list[MeanCloseness]]) -> Table:
    rows: list[list[Cell]] = [
        [one.version.id, language, one.passages, *map(as_cell, (*one[2:5], *one.parts.values()))]
        for language, own in languages.items()
        for one in own
    ]
    return Table(["version", "language", "passages", "closeness", "low", "high", *PARTS], rows)


def _scale(context: ViewContext, options: ScaleOptions) -> Result:
    languages = standings_of(context, translations(context))
    versions = [one.version for own in languages.values() for one in own]
    first = next(iter(languages.values()))[-1].version.id
    ids = {version.id for version in versions}
    names = (options.followed, *context.selection.versions, first)
    unmeasured = [one.label for one in translations(context) if one.id not in ids]
    hint = f"{NO_MERIT} Click a version for its freest passages."
    return Result(
        SCALE.title if len(versions) > 1 else "How close the translation stays to the base",
        of_standings(languages),
        version_scale(
            languages, context.marks, next(filter(ids.__contains__, names)), context.width
        ),
        partial(_table, languages),
        table_name="mean-closeness",
        hint=hint + f" With no sure passage here: {', '.join(unmeasured)}." * bool(unmeasured),
        scope=scope_of(context, versions),
    )


SCALE = View(
    "closeness",
    _scale,
    ScaleOptions,
    workspace="original",
    page="closeness",
    title="How close each version stays to the base",
    help="Closeness runs from 0 to 1, and the base itself would have 1. It joins how much of the "
    "base is kept, how much is added, the order of the words, the length, and how usual the "
    "renderings are. It measures nearness, never merit. Languages differ in word order and in "
    "length, so ranks hold only within a language.\n\n"
    "A mean weighs each passage by its words. Versions are compared on the passages that they "
    "share, so a selection gains nothing by its choice of pieces. A passage that a version lacks "
    "altogether, or whose alignment is doubtful, does not count. Where two intervals meet, no "
    "difference is claimed.",
    uses=Uses.FILTERS | Uses.VERSIONS,
    in_report=True,
)
