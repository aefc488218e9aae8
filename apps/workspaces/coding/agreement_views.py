"""How far the coders agree on each code, and their disagreements side by side."""

from dataclasses import dataclass
from functools import partial
from math import isnan
from typing import NamedTuple

from ....corpus.coding.codebooks import code_named
from ....corpus.errors import HexaplaError
from ....corpus.model import Corpus
from ....textproc.coding.applied_codes import Applied, coders_of
from ....textproc.coding.coder_agreement import (
    FEWEST_UNITS,
    FEWEST_USES,
    RELIABLE,
    TENTATIVE,
    Agreement,
    Unit,
    agreements,
    coded_by,
    is_disputed,
    ratings_of,
    units_of,
    verdict,
)
from ....textproc.tables.table import Cell, Table, as_cell, headed, with_references
from ....viz.coding.agreement_scale import AgreementRow, agreement_scale, written
from ....viz.coding.code_labels import CodeMark
from ....viz.core.colours import INK
from ...exports.grid import Grid, styled
from ...views.context import ViewContext
from ...views.finding_phrases import counted, joined
from ...views.result import LeftOutError, Result
from ...views.view import Uses, View
from ...views.view_options import option
from .counts_view import code_marks, row_of

_ALL = CodeMark("", "All codes at once", INK, is_group=True)
_COMPARED = {"shared": "passages that two or more coded", "any": "passages that anyone coded"}
_VERDICTS = {
    "reliable": f"which is reliable (from {RELIABLE})",
    "tentative": f"which allows tentative conclusions ({TENTATIVE} to {RELIABLE})",
    "unreliable": f"which is too low to rely on (under {TENTATIVE})",
}


@dataclass(frozen=True)
class AgreementOptions:
    compared: str = option(
        "shared",
        "Over",
        choices=_COMPARED,
        tip="If everyone read the same passages, choose those that anyone coded.",
        kept_in="translators.compared",
    )


def _code_names(context: ViewContext, options: object) -> dict[str, str]:
    return {"": "any code"} | {code.name: code.name for code in context.corpus.codebook}


@dataclass(frozen=True)
class DisagreementOptions(AgreementOptions):
    code: str = option("", "About", choices=_code_names, kept_in="translators.disputed")


class Disagreement(NamedTuple):
    version: str
    segment: int
    given: dict[str, list[Applied]]  # by coder


def _coders(units: tuple[Unit, ...]) -> list[str]:
    return sorted({coder for unit in units for coder, _ in unit.coders})


def _agreement_table(found: list[Agreement]) -> Table:
    rows: list[list[Cell]] = [
        [
            one.code.name if one.code else _ALL.label,
            *one[1:4],
            as_cell(one.alpha),
            as_cell(one.kappa),
            "thin" if one.thin else None,
        ]
        for one in found
    ]
    return Table(["code", "passages", "given", "agreed", "alpha", "kappa", "evidence"], rows)


def _as_shown(rows: list[AgreementRow], key: str) -> Grid:
    headings = list(map(styled, ("Code", "given", "agreed", "kappa", "alpha")))
    return Grid(headings, [row_of(row.code, row.numbers("†" * row.thin)) for row in rows], key)


def _agreement_finding(found: list[Agreement], coders: list[str]) -> str:
    overall = found[0]
    claim = (
        f"{joined(coders)} gave the same codes to {overall.agreed:,} of "
        f"{counted(overall.units, 'passage')}"
    )
    if isnan(overall.alpha):
        claim += ", but always the same ones, so alpha is undefined"
    else:
        claim += f": alpha is {written(overall.alpha)}, {_VERDICTS[verdict(overall.alpha)]}"
    weak = [f"“{one.code.name}”" for one in found if one.code and one.alpha < TENTATIVE]
    if weak and overall.alpha >= TENTATIVE:
        claim += f", but it is under {TENTATIVE} for {joined(weak)}"
    return claim + ("; so few passages are thin evidence." if overall.thin else ".")


def _agreement(context: ViewContext, options: AgreementOptions) -> Result:
    corpus, coded = context.corpus, coded_by(context.study)
    if len(coders_of(corpus)) < 2:
        raise HexaplaError(
            "Agreement needs two coders. Send a colleague a copy of the project to code in, "
            "and then merge that copy."
        )
    units = units_of(context.study, options.compared == "any")
    if not units:
        raise HexaplaError("No passage here has been coded by two coders in the same version.")
    found, coders = context.slowly(agreements, units, corpus.codebook), _coders(units)
    marks = code_marks(list(corpus.codebook))
    rows = [
        AgreementRow(
            marks[one.code.id] if one.code else _ALL, *one[2:4], one.kappa, one.alpha, one.thin
        )
        for one in found
    ]
    unit = (
        f"The unit is one version’s passage, whichever words of it were coded (n = {len(units):,})."
    )
    if options.compared == "any":
        unit += " A coder who gave a passage no code is taken to have found none."
    elif alone := len(coded) - len(units):
        unit += f" Left out: {counted(alone, 'passage')} with only one coder."
    key = (
        f"{unit} Given: by any coder. Agreed: by all. The first row compares whole sets of codes. "
        f"Kappa is Cohen’s{', as the mean over pairs of coders' * (len(coders) > 2)}, and alpha "
        "Krippendorff’s."
    )
    if any(one.thin for one in found):
        key += (
            f" † Thin evidence, with under {FEWEST_UNITS} passages, or under "
            f"{FEWEST_USES} with the code or without it."
        )
    drawn = f"Shaded: tentative from {TENTATIVE}, reliable from {RELIABLE}."
    drawn += " A hollow dot is thin evidence." * any(one.thin for one in found)
    versions = counted(len({one.passage[0] for one in units}), "version")
    return Result(
        AGREEMENT.title,
        _agreement_finding(found, coders),
        agreement_scale(rows, (TENTATIVE, RELIABLE), f"{key} {drawn}", context.width),
        partial(_agreement_table, found),
        grid=partial(_as_shown, rows, key),
        table_notes={"unit": unit},
        scope=f"{corpus.title}: {counted(len(units), 'passage')} from {versions}, coded by "
        f"{joined(coders)}. Both coefficients are nominal, and were computed with NLTK.",
    )


def _in_words(corpus: Corpus, given: list[Applied]) -> str:
    return "; ".join(
        one.code.name
        + (f" “{one.words(corpus)}”" if one.extent else "")
        + (f" ({one.coding.memo})" if one.coding.memo else "")
        for one in given
    )


def _disagreement_table(corpus: Corpus, coders: list[str], found: list[Disagreement]) -> Table:
    rows: list[list[Cell]] = [
        [
            corpus.segments[one.segment].id,
            one.version,
            corpus.passage(one.segment, one.version) or None,
            *(_in_words(corpus, one.given.get(coder, [])) or None for coder in coders),
        ]
        for one in found
    ]
    return with_references(corpus, Table(headed(["segment", "version", "text"], coders), rows))


def _disagreements(context: ViewContext, options: DisagreementOptions) -> Result:
    corpus, coded = context.corpus, coded_by(context.study)
    units = units_of(context.study, options.compared == "any")
    if not units:
        raise LeftOutError("No passage here has been coded by two coders in the same version.")
    code, coders = code_named(corpus.codebook, options.code), _coders(units)
    ratings = ratings_of(units, corpus.codebook, code.id if code else "")
    found = [
        Disagreement(*unit.passage, coded[unit.passage])
        for unit, rating in zip(units, ratings, strict=True)
        if is_disputed(rating)
    ]
    about = f" about “{code.name}”" if code else ""
    return Result(
        DISAGREEMENTS.title,
        f"The coders differ{about} in {len(found):,} of {counted(len(units), 'passage')}.",
        table=partial(_disagreement_table, corpus, coders, found),
        details={"disagreements": found, "coders": coders},
    )


AGREEMENT = View(
    "agreement",
    _agreement,
    AgreementOptions,
    workspace="translators",
    page="codes",
    title="How far the coders agree",
    help="For each code, the question is whether the coders gave it to the same passages. Both "
    "coefficients are 1 for full agreement, 0 for what chance would bring, and below 0 for less. "
    "A group of codes counts as given if any code under it is.\n\n"
    "A passage that only one coder has coded is left out, since the others may not have read it. "
    "That flatters the agreement if they did read it and found nothing. So press 0 on such "
    "passages, or compare all that anyone coded. Click a row for its disagreements.",
    uses=Uses.FILTERS,
    template="coding/agreement.html",
)
DISAGREEMENTS = View(
    "disagreements",
    _disagreements,
    DisagreementOptions,
    workspace="translators",
    page="codes",
    title="Where the coders differ",
    help="These passages got different codes from their coders. Click one to open it. Export the "
    "agreement before you settle them, since it should rest on independent work.",
    uses=Uses.FILTERS,
    controls=("code",),
    template="coding/disagreements.html",
)
