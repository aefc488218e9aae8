"""Key words: what a version, a section or a speaker uses far more or far less than the rest."""

from dataclasses import dataclass
from typing import NamedTuple

from .....corpus.errors import HexaplaError
from .....corpus.keys import section_label
from .....corpus.model import Version
from .....textproc.study.filters import PassageFilter
from .....textproc.tables.table import Cell, Table
from .....textproc.words.concordance.key_words import Contrast, KeyWord, key_words
from .....viz.words.score_bars import ScoreBar, score_bars
from ....exports.methods import terms_in_words
from ....views.context import ViewContext
from ....views.finding_phrases import counted
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from .collocates_view import WEAK
from .search_options import extent_in_words, usual_version, version_labels, versions_in_words

_DRAWN_MORE, _DRAWN_LESS = 13, 7
_COLUMNS = "term count count_elsewhere log_ratio log_likelihood p significant spelling_of"


def _version(context: ViewContext, options: "KeyWordOptions") -> Version:
    if options.within or not context.study.versions:
        return usual_version(context, options.within)
    return context.study.versions[[*context.chosen_columns, 0][0]]


def _rivals(context: ViewContext, options: "KeyWordOptions") -> list[Version]:
    own = _version(context, options)
    return [
        one for one in context.study.admitted if one.language == own.language and one is not own
    ]


def _called(section: str) -> str:
    return f"section {section}" if section[:1].isdecimal() else section


def _contrasts(context: ViewContext, options: "KeyWordOptions") -> dict[str, str]:
    corpus, rivals = context.corpus, _rivals(context, options)
    found = {"others": "it with the other versions"} if rivals[1:] else {}
    found |= {f"version:{one.id}": f"it with {one.label}" for one in rivals}
    depths = range(1, max(map(len, corpus.sections), default=0) + 1)
    levels = (dict.fromkeys(path[:depth] for path in corpus.sections) for depth in depths)
    paths = next((level for level in levels if len(level) > 1), ())
    found |= {
        f"section:{one}": f"{_called(one)} with the rest"
        for one in map(section_label, paths)
        if one
    }
    return found | {f"speaker:{one}": f"{one} with the other speakers" for one in corpus.speakers}


@dataclass(frozen=True)
class KeyWordOptions:
    within: str = option("", "In", choices=version_labels, kept_in="words.within", alias="in")
    against: str = option("", "Compare", choices=_contrasts)


class _Sides(NamedTuple):
    contrast: Contrast
    own: str
    other: str
    columns: tuple[str, str]


def _sides(context: ViewContext, options: KeyWordOptions, against: str) -> _Sides:
    version, (kind, _, name) = _version(context, options), against.partition(":")
    if kind in ("section", "speaker"):
        names, study = frozenset([name]), context.study
        wanted = PassageFilter(names) if kind == "section" else PassageFilter(speakers=names)
        segments = tuple(wanted.choose(context.corpus, study.words).tolist())
        own = f"{_called(name)} in {version.label}"
        return _Sides(Contrast(version.id, (), segments), own, "the rest", ("There", "Elsewhere"))
    others = (name,) if name else tuple(one.id for one in _rivals(context, options))
    other = versions_in_words(context.corpus, others)
    columns = version.label, other if name else "The others"
    return _Sides(Contrast(version.id, others), version.label, other, columns)


def _finding(sides: _Sides, words: list[KeyWord], totals: tuple[int, int]) -> str:
    if not words:
        return f"No word sets {sides.own} apart from {sides.other}."
    sure = [one for one in words if one.sure]
    first = next((one for one in sure or words if one.log_ratio > 0), words[0])
    claim = (
        f"“{first.term}” sets {sides.own} apart from {sides.other}: {first.own:,} in "
        f"{totals[0]:,} words, against {first.other:,} in {totals[1]:,}"
    )
    if not sure:
        return f"{claim}; but no word passes the test, so that is weak evidence."
    return f"{claim}; {counted(len(sure), 'word')} {'pass' if sure[1:] else 'passes'} the test."


def _key_words(context: ViewContext, options: KeyWordOptions) -> Result:
    if not (contrasts := _contrasts(context, options)):
        raise HexaplaError(
            "Key words need a second version in this language, sections or speakers."
        )
    against = options.against or next(iter(contrasts))
    sides, study = _sides(context, options, against), context.study
    listed, own_total, other_total = context.slowly(key_words, study, sides.contrast)
    words = [one for one in listed if not one.spelling_of]
    if not own_total or not other_total:
        raise HexaplaError("One side has no text in the passages that are kept. Choose another.")
    drawn = [one for one in words if one.log_ratio > 0][:_DRAWN_MORE]
    drawn += [one for one in words if one.log_ratio < 0][:_DRAWN_LESS]
    terms, version = study.settings.terms, sides.contrast.version
    elsewhere = "" if sides.contrast.others[1:] else [*sides.contrast.others, version][0]
    bars = [
        ScoreBar(
            one.term,
            one.log_ratio,
            (f"{one.own:,}", f"{one.other:,}", f"{one.log_likelihood:,.1f}"),
            one.sure,
            {
                "data_action": "show-hits",
                "data_value": [
                    version if one.log_ratio > 0 else elsewhere,
                    one.term,
                    "",
                    terms.kind != "forms",
                ],
            },
        )
        for one in sorted(drawn, key=lambda one: -one.log_ratio)
    ]
    axis = "Log ratio: each step doubles the rate of use"
    keys = f"Commoner in {sides.own}", f"Commoner in {sides.other}"
    columns = (*sides.columns, "G²")
    rows: list[list[Cell]] = [
        [*one[:-2], "yes" if one.sure else "no", one.spelling_of] for one in listed
    ]
    return Result(
        f"Key words of {sides.own}, against {sides.other}",
        _finding(sides, words, (own_total, other_total)),
        score_bars(bars, axis, columns, context.width, weak=WEAK, sides=keys) if bars else "",
        Table([*_COLUMNS.split()], rows),
        hint="Click a word for its places." if bars else "",
        formula="Log ratio is log₂ of the ratio of the two rates, with 0.5 for a count of 0 "
        "(Hardie 2014). G² is Dunning's log-likelihood ratio.",
        options=KeyWordOptions(options.within, against),
        scope=f"In all, {counted(len(words), 'key word')}, in {own_total:,} words against "
        f"{other_total:,}, {extent_in_words(study)}. Terms: "
        f"{terms_in_words(study)}. The test is of G², at 5% for all words together.",
    )


KEY_WORDS = View(
    "key words",
    _key_words,
    KeyWordOptions,
    workspace="words",
    page="concordance",
    help="The words that a version uses far more or far less than the others of its language, in "
    "the passages that both sides have. A section or a speaker can be set against the rest in the "
    "same way.\n\n"
    "The bar is the size of the difference. It is hollow if the test cannot tell it from chance. "
    "Pairs such as “heaven” and “heav’n” are only in the table.",
    uses=Uses.COUNTS | Uses.VERSIONS,
    controls=("against",),
)
