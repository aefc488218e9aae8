"""Recurrent phrases: the formulas of a version, with or without a given word."""

from dataclasses import dataclass

from .....textproc.tables.table import Cell, Table
from .....textproc.words.concordance.query_syntax import LONGEST_QUERY, Query
from .....textproc.words.concordance.recurrent_phrases import (
    MOST_PHRASES,
    Phrase,
    recurrent_phrases,
)
from .....viz.words.score_bars import ScoreBar, score_bars
from ....views.context import ViewContext
from ....views.finding_phrases import counted
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from ..followed_word import OF_A_WORD
from .search_options import (
    QueryOptions,
    extent_in_words,
    one_version,
    query_in_words,
    usual_version,
)

_DRAWN = 20
# A phrase that comes less often than this may be an accident.
_HABIT = 3
_FIRST_IDEOGRAPH = "\u2e80"


@dataclass(frozen=True)
class PhraseOptions(QueryOptions):
    any_phrase: bool = option(False, "Also those without the word")
    shortest: int = option(2, "Words at least", least=2, most=12)
    little_words: bool = option(False, "Also of little words alone", kept_in="words.stop_words")


def _written(phrase: Phrase) -> str:
    is_unspaced = all(_FIRST_IDEOGRAPH <= word[0] < "\uac00" for word in phrase.words)
    return ("" if is_unspaced else " ").join(phrase.words)


def _query(phrase: Phrase) -> str:
    text = " ".join(phrase.words)
    return text if len(text) <= LONGEST_QUERY else text[:LONGEST_QUERY].rpartition(" ")[0]


def _finding(subject: str, found: list[Phrase]) -> str:
    if not found:
        return f"No phrase {subject} occurs twice."
    first = found[0]
    level = sum(one.occurrences == first.occurrences for one in found[1:])
    claim = f"The commonest phrase {subject} is “{_written(first)}” ({first.occurrences:,} times"
    claim += f", level with {counted(level, 'other')})" if level else ")"
    return claim + ("." if first.occurrences >= _HABIT else "; twice is weak evidence of a habit.")


def _phrases(context: ViewContext, options: PhraseOptions) -> Result:
    if options.any_phrase or not context.selection.words:
        version, hits = usual_version(context, options.within), None
        subject = f"in {version.label}"
    else:
        version, hits = one_version(context, options)
        word = query_in_words(Query(context.selection.words[-1], regex=options.regex))
        subject = f"with {word} in {version.label}"
    found = context.slowly(
        recurrent_phrases, context.study, version.id, hits, options.shortest, options.little_words
    )
    bars = [
        ScoreBar(
            _written(one),
            one.occurrences,
            (f"{one.occurrences:,}",),
            one.occurrences >= _HABIT,
            {"data_action": "show-hits", "data_value": [version.id, _query(one), "", False]},
        )
        for one in found[:_DRAWN]
    ]
    weak = "Weak evidence: it occurs only twice"
    rows: list[list[Cell]] = [[_written(one), len(one.words), one.occurrences] for one in found]
    total = f"{len(found):,}" + " or more" * (len(found) == MOST_PHRASES)
    return Result(
        f"Recurrent phrases {subject}",
        _finding(subject, found),
        score_bars(bars, "Occurrences", ("Times",), context.width, weak=weak) if bars else "",
        Table(["phrase", "words", "count"], rows),
        table_notes={"version": version.id},
        hint="Click a phrase for its places." if bars else "",
        scope=f"In all, {total} repeated phrases of at least {options.shortest} "
        f"words, {extent_in_words(context.study)}.",
    )


PHRASES = View(
    "phrases",
    _phrases,
    PhraseOptions,
    workspace="words",
    page="concordance",
    help="The runs of words that one version repeats, within a sentence. A phrase that always goes "
    "on in the same way is listed only in its longer form. Ask for more words to find formulas "
    "and repeated lines.",
    uses=OF_A_WORD | Uses.SPELLING,
    controls=("any_phrase", "shortest", "little_words"),
)
