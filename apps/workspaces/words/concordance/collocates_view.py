"""Collocates: the words that keep a word company."""

from dataclasses import dataclass
from operator import attrgetter

from .....textproc.tables.table import Cell, Table
from .....textproc.words.concordance.collocates import Collocate, collocates
from .....textproc.words.concordance.query_syntax import LONGEST_REACH, USUAL_REACH, Query
from .....viz.words.score_bars import ScoreBar, score_bars
from ....views.context import ViewContext
from ....views.finding_phrases import counted, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from ..followed_word import OF_A_WORD
from .search_options import QueryOptions, extent_in_words, one_version, query_in_words

_DRAWN = 20
_RANKINGS = {
    "log_likelihood": "the surest (log-likelihood)",
    "log_dice": "the most typical (log Dice)",
    "pmi": "the most exclusive (PMI)",
}
_AXES = {
    "log_likelihood": "Log-likelihood ratio (G²)",
    "log_dice": "Log Dice",
    "pmi": "Pointwise mutual information, in bits",
}
_COLUMNS = "word near before total expected log_likelihood log_dice pmi significant"
WEAK = "Weak evidence: chance could give this, or it rests on fewer than three passages"


@dataclass(frozen=True)
class CollocateOptions(QueryOptions):
    reach: int = option(
        USUAL_REACH, "Words on each side", least=1, most=LONGEST_REACH, kept_in="words.reach"
    )
    ranking: str = option("log_likelihood", "First", choices=_RANKINGS)
    little_words: bool = option(False, "With the little words", kept_in="words.stop_words")


def _finding(word: str, label: str, found: list[Collocate], hits: int) -> str:
    if not found:
        return f"No word stands near {word} in {label} twice and more often than elsewhere."
    sure = [one for one in found if one.sure]
    first = (sure or found)[0]
    claim = (
        f"In {label}, “{first.word}” stands near {word} {counted(first.count_near, 'time')}, "
        f"where chance would give {first.expected:,.{1 + (first.expected < 0.1)}f}"
    )
    if not sure:
        return f"{claim}; but no word passes the test, so that is weak evidence."
    passing = f"{counted(len(sure), 'word')} {'pass' if sure[1:] else 'passes'} the test"
    return resting_on(f"{claim}; {passing}", hits, "occurrence")


def _collocates(context: ViewContext, options: CollocateOptions) -> Result:
    version, hits = one_version(context, options)
    query = Query(context.selection.words[-1], regex=options.regex)
    reach, score = min(max(options.reach, 1), LONGEST_REACH), attrgetter(options.ranking)
    found = context.slowly(
        collocates, context.study, hits, reach, options.all_forms, options.little_words
    )
    found = sorted(found, key=lambda one: (-score(one), -one.count_near))
    bars = [
        ScoreBar(
            one.word,
            score(one),
            (f"{one.count_near:,}", f"{one.expected:,.2f}", f"{one.total:,}"),
            one.sure,
            {
                "data_action": "show-hits",
                "data_value": [version.id, query.text, one.word, options.all_forms],
            },
        )
        for one in found[:_DRAWN]
    ]
    columns, word = ("Near it", "By chance", "In all"), query_in_words(query)
    rows: list[list[Cell]] = [[*one[:-1], "yes" if one.sure else "no"] for one in found]
    return Result(
        f"Words near {word} in {version.label}",
        _finding(word, version.label, found, len(hits)),
        score_bars(bars, _AXES[options.ranking], columns, context.width, weak=WEAK) if bars else "",
        Table([*_COLUMNS.split()], rows),
        table_notes={"term": query.text, "version": version.id},
        hint="Click a word for its places." if bars else "",
        formula="G² is Dunning's log-likelihood ratio. Log Dice is 14 + log₂(2 × near / (hits + "
        "total)), and PMI is log₂(near / expected).",
        scope=f"In all, {counted(len(found), 'collocate')} within "
        f"{counted(reach, 'word')} of {counted(len(hits), 'occurrence')}, "
        f"{extent_in_words(context.study)}. The test is of G², at 5% "
        "for all words together.",
    )


COLLOCATES = View(
    "collocates",
    _collocates,
    CollocateOptions,
    workspace="words",
    page="concordance",
    help="The words that stand near this one, in the same passage, more often than chance would "
    "put them there. One version is counted at a time, since versions repeat each other.\n\n"
    "A hollow bar is weak evidence. Among thousands of words, some come near twice by accident.",
    uses=OF_A_WORD | Uses.SPELLING,
    controls=("reach", "ranking", "little_words"),
)
