"""The wheel of one version or of two, and the sediments of all."""

from functools import lru_cache, partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.study.study import Study
from .....textproc.study.style_measures import STYLES
from .....textproc.tables.table import Cell, Table
from .....textproc.translators.portraits.scaled_traits import (
    TRAIT_KEYS,
    Traits,
    differences,
    divided_words,
    key_words,
    version_traits,
)
from .....textproc.translators.style_traits import version_styles
from .....viz.core.colours import GREY
from .....viz.translators.nodes import written
from .....viz.translators.portraits.sediments import Piles, piled, sediments
from .....viz.translators.portraits.wheel import Band, Sector, own_colour, trait_wheel
from ....views.caption_phrases import drawn_from
from ....views.context import ViewContext
from ....views.finding_phrases import counted, of_passages
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import NoOptions
from ...common.page_menu import MOST_OF_FEW
from .profile_views import most_unusual
from .side_by_side import HEADLINED, of_several
from .style_progress import measured

_SCALED = "Each measure runs from the lowest of these versions to the highest."


def _traits(context: ViewContext, least: int, otherwise: str) -> Traits:
    if (count := len(context.study.versions)) < least:
        raise HexaplaError(
            f"This needs {least} or more versions in one language, and has {count}. {otherwise}"
        )
    if not (traits := measured(context, version_traits)).names:
        raise HexaplaError("The versions are equal in every measure here. Show more passages.")
    return traits


def _with_unit(name: str, value: float) -> str:
    unit = STYLES[name].unit
    return f"{written(value)}{unit}" if unit in ("", "%") else f"{written(value)} {unit}"


def _table(study: Study, traits: Traits, columns: list[int]) -> Table:
    rows: list[list[Cell]] = [
        [study.versions[at].id, name, float(values[at]), float(scaled[at])]
        for at in columns
        for name, values, scaled in zip(*traits, strict=True)
        if np.isfinite(values[at])
    ]
    return Table(["version", "measure", "value", "scaled"], rows)


def _clear_differences(context: ViewContext, columns: list[int]) -> str:
    names = {context.study.versions[at].id for at in columns}
    every = measured(context, version_styles)
    among = "two versions" if len(names) == 2 else ""
    return of_several([one for one in every if one.version.id in names], among)


def _of_one(context: ViewContext, traits: Traits, column: int) -> Result:
    mark, sectors = context.column_marks[column], []
    colour = own_colour(mark.colour)
    for name, values, scaled in zip(*traits, strict=True):
        if np.isfinite(values[column]):
            own = _with_unit(name, float(values[column]))
            tip = f"{name}: {own}, against a median of {written(float(np.nanmedian(values)))}"
            median = float(np.nanmedian(scaled))
            sectors.append(Sector(name, own, float(scaled[column]), colour, mark.id, tip, median))
    if not sectors:
        raise HexaplaError(f"{mark.label} has no words in these passages. Choose another version.")
    words = key_words(context.with_stop_words(False), column)
    band = Band(mark.label, colour, mark.id, words, "{:,} here, and {:,} in all the others")
    said = [
        f"A sector runs from the lowest of the {len(context.labels)} versions to the highest.",
        "The black arc is their median.",
        "Round the rim, clockwise, are the words most its own; the darker, the more used.",
    ]
    return Result(
        f"The wheel of {mark.label}",
        most_unusual(context, column),
        trait_wheel(sectors, [band], said, context.width),
        partial(_table, context.study, traits, [column]),
        scope=f"{drawn_from(context.study, counted(len(sectors), 'measure'))} {_SCALED}",
        details={"other": ""},
    )


def _of_two(context: ViewContext, traits: Traits, one: int, other: int) -> Result:
    marks, gaps = context.column_marks, differences(traits, one, other)
    first, second, sectors = marks[one], marks[other], []
    for row in np.argsort(-gaps, kind="stable")[: np.isfinite(gaps).sum()].tolist():
        name, higher = traits.names[row], first if gaps[row] >= 0 else second
        own, theirs = (written(float(traits.values[row, at])) for at in (one, other))
        tip = f"{name}: {own} in {first.label}, and {theirs} in {second.label}"
        share = abs(float(gaps[row]))
        sectors.append(Sector(name, f"{own} : {theirs}", share, higher.colour, higher.id, tip))
    if not sectors:
        raise HexaplaError("One of the two has no words in these passages. Choose another.")
    own, shared, theirs = divided_words(context.with_stop_words(False), one, other)
    against = "{:,} here, and {:,} in the other"
    bands = [
        Band(f"More in {first.label}", first.colour, first.id, own, against),
        Band("Shared words", GREY, first.id, shared, "{:,} in the first, and {:,} in the second"),
        Band(f"More in {second.label}", second.colour, second.id, theirs, against),
    ]
    scale = f"A full sector is the whole range of the {len(marks)} versions."
    if context.paired:
        scale = "Each is a share of the higher value, and the largest fills its sector."
    said = [
        "A sector is the difference in one measure.",
        scale,
        f"{first.label}’s figure is first.",
    ]
    return Result(
        f"{first.label} against {second.label}",
        _clear_differences(context, [one, other]),
        trait_wheel(sectors, bands, said, context.width),
        partial(_table, context.study, traits, [one, other]),
        scope=drawn_from(context.study, counted(len(sectors), "measure")),
        details={"other": second.id},
    )


def _wheel(context: ViewContext, options: NoOptions) -> Result:
    traits = _traits(context, 2, "Under Cards, each section of a lone version has a wheel.")
    leading, chosen = context.leading_column, context.chosen_columns
    if context.paired:
        return _of_two(context, traits, leading, 1 - leading)
    if len(chosen) == 2:
        return _of_two(context, traits, *chosen)
    return _of_one(context, traits, leading)


def _most_alone(context: ViewContext, traits: Traits) -> str:
    """The widest gap at the end of a scale, among the measures that restate no other."""
    found = []
    for row, name in enumerate(traits.names):
        scaled = traits.scaled[row]
        order = np.argsort(scaled)[: np.isfinite(scaled).sum()].tolist()
        if TRAIT_KEYS.get(name) in HEADLINED:
            for end, (own, following) in (("low", order[:2]), ("high", order[:-3:-1])):
                found.append((abs(scaled[own] - scaled[following]), row, end, own, following))
    if not found:
        return "The versions do not differ in length, words or sentences."
    _, row, end, own, following = max(found)
    name, values = traits.names[row], traits.values[row].tolist()
    claim = (
        f"The widest gap at the end of a scale sets off {context.labels[own]}, at the {end} end of "
        f"“{name}” ({_with_unit(name, values[own])}, the next {written(values[following])})"
    )
    return of_passages(claim, context)


@lru_cache(maxsize=2)
def _piles(study: Study, width: float) -> Piles:
    return piled(version_traits(study), width)


def _sediments(context: ViewContext, options: NoOptions) -> Result:
    traits = _traits(context, 3, "The wheel compares two, and Cards the sections of one.")
    study, columns = context.study, list(range(len(context.labels)))
    is_few = len(columns) <= MOST_OF_FEW
    return Result(
        SEDIMENTS.title,
        _clear_differences(context, columns) if is_few else _most_alone(context, traits),
        sediments(traits, _piles(study, context.width), context.column_marks, context.width),
        partial(_table, study, traits, columns),
        hint="Click a bubble for its wheel and its passages, or drag along a row to select.",
        scope=f"{drawn_from(study, counted(len(traits.names), 'measure'))} {_SCALED}",
    )


WHEEL = View(
    "wheel",
    _wheel,
    workspace="translators",
    page="profile",
    title="What marks a translator out",
    help="A sector is a measure of style, from the lowest version at the hub to the highest at "
    "the rim, so a small difference can fill it: read the figures too. A measure in which all are "
    "equal is left out. Click a sector for a passage that shows it, and a word for its "
    "concordance.\n\n"
    "With two versions selected, a sector is their difference, in the colour of the higher one. "
    "The words then divide into those of each against the other, and those that "
    "they share. The wheel follows the BrandWheel of Liu (2016).",
    uses=Uses.EDDY | Uses.VERSIONS,
    template="translators/wheel.html",
)
SEDIMENTS = View(
    "sediments",
    _sediments,
    workspace="translators",
    page="profile",
    title="Where the versions settle on each measure",
    help="A row is a measure, and each version drops onto it at its value. A high pile is what is "
    "usual, and a bubble that lies alone is a version unlike the rest. A bubble’s width is the "
    "standard deviation of that version’s own scaled measures. These are the BrandSediments of "
    "Liu (2016).",
    uses=Uses.EDDY | Uses.VERSIONS,
)
