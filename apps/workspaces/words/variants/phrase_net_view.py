"""The phrase net: which pairings does a translator favour?"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.languages.words import visible
from .....corpus.model import Version
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell, Table
from .....textproc.words.concordance.query_syntax import LONGEST_QUERY
from .....textproc.words.phrase_pairs import (
    commonest_terms,
    joined_pairs,
    pair_counts,
    usual_connectors,
)
from .....viz.core.colours import GREY, PALETTE
from .....viz.words.phrase_net import Arrow, Net, phrase_net, phrase_net_scene
from ....views.caption_phrases import drawn_from, of_terms
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest, joined, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option

# Past this, the rarest arrows are left out.
_MOST_ARROWS = 70
_NO_OTHER = "(none)"


def _versions(context: ViewContext, options: object) -> dict[str, str]:
    return {one.id: one.label for one in context.study.versions}


def _rivals(context: ViewContext, options: object) -> dict[str, str]:
    return {_NO_OTHER: "no other"} | _versions(context, options)


@dataclass(frozen=True)
class PhraseNetOptions:
    connector: str = option("", "Joined by", tip="A word such as “of”; empty for a mere space")
    version: str = option("", "In", choices=_versions)
    against: str = option("", "Against", choices=_rivals)
    most_words: int = option(50, "Words", offered=(20, 35, 50, 80), least=2, most=100, expert=True)

    def connectors(self, context: ViewContext) -> list[str]:
        """Those that the page offers."""
        if not context.study.versions:
            return []
        return usual_connectors(context.with_stop_words(False), _compared(context, self)[0].id)


def _compared(context: ViewContext, options: PhraseNetOptions) -> list[Version]:
    """Unless they are named, the first two that are selected, or else the typical one."""
    versions = context.study.versions
    first = options.version or versions[context.leading_column].id
    chosen = [versions[at].id for at in context.chosen_columns if versions[at].id != first]
    names = (first, options.against or next(iter(chosen), _NO_OTHER))
    return [context.corpus.version(one) for one in dict.fromkeys(names) if one != _NO_OTHER]


def _colours(context: ViewContext, versions: list[Version]) -> dict[str, str]:
    """By what they mean: the first version's, the second's, and that of both."""
    own = [context.marks[version.id].colour for version in versions]
    free = (colour for colour in PALETTE[3:] if colour not in own)
    own = [next(free) if colour == GREY else colour for colour in own]
    if len(versions) == 1:
        return {versions[0].label: own[0]}
    leaning = {f"Mostly {one.label}": colour for one, colour in zip(versions, own, strict=True)}
    return leaning | {"Both alike": GREY}


def _leaning(counts: list[int]) -> int:
    """The version that has a pair more than twice as often as the other; -1 if neither has."""
    return next((at for at, count in enumerate(counts) if 3 * count > 2 * sum(counts)), -1)


def _phrases(study: Study, pairs: np.ndarray, connector: str) -> list[str]:
    labels = study.matrix.labels
    return [
        " ".join(filter(None, (labels[left], visible(connector), labels[right])))
        for left, right in pairs.tolist()
    ]


def _finding(phrases: list[str], counts: np.ndarray, versions: list[Version]) -> str:
    if counts.max() < 2:
        return "No pair comes twice in one version, so none is a habit."
    if len(versions) == 1:
        first = highest(phrases, counts[:, 0], "“{}”")
        times = counted(int(first.value), "time")
        claim = f"No pair is commoner in {versions[0].label} than {first.names} ({times})"
        return resting_on(claim, int(first.value), "occurrence")
    gaps = np.abs(counts[:, 0] - counts[:, 1])
    if not gaps.any():
        return f"{joined([one.label for one in versions])} have every pair equally often."
    at, level = int(gaps.argmax()), np.count_nonzero(gaps == gaps.max()) - 1
    one, other = counts[at].tolist()
    claim = (
        f"The two differ most in “{phrases[at]}”: {counted(one, 'time')} in {versions[0].label}, "
        f"and {other:,} in {versions[1].label}"
    ) + f", level with {counted(int(level), 'other pair')}" * bool(level)
    return resting_on(claim, one + other, "occurrence")


def _table(study: Study, pairs: np.ndarray, counts: np.ndarray, versions: list[Version]) -> Table:
    rows: list[list[Cell]] = [
        [*(study.matrix.labels[term] for term in pair), version.id, count]
        for pair, own in zip(pairs.tolist(), counts.tolist(), strict=True)
        for version, count in zip(versions, own, strict=True)
    ]
    return Table(["first", "second", "version", "count"], rows)


def _net(
    context: ViewContext,
    connector: str,
    versions: list[Version],
    pairs: np.ndarray,
    counts: np.ndarray,
) -> Net:
    study, legend = context.with_stop_words(False), _colours(context, versions)
    terms = commonest_terms(pairs, counts, 2 * len(pairs))
    places = {term: at for at, term in enumerate(terms.tolist())}
    phrases, colours = _phrases(study, pairs, connector), list(legend.values())
    matches, arrows = np.zeros(len(terms), int), []
    for phrase, (left, right), own in zip(phrases, pairs.tolist(), counts.tolist(), strict=True):
        start, end = places[left], places[right]
        matches[[start, end]] += sum(own)
        tips = tuple((one.label, f"{count:,}") for one, count in zip(versions, own, strict=True))
        ends = [study.matrix.labels[term] for term in (left, right)]
        value = [[one.id for one in versions], connector, *ends]
        arrows.append(Arrow(start, end, sum(own), colours[_leaning(own)], phrase, tips, value))
    return Net([study.matrix.labels[term] for term in places], matches, arrows, legend)


def _phrase_net(context: ViewContext, options: PhraseNetOptions) -> Result:
    context.need_a_version()
    study, versions = context.with_stop_words(False), _compared(context, options)
    connector = " ".join(options.connector[:LONGEST_QUERY].split())
    pairs, counts = pair_counts([joined_pairs(study, one.id, connector) for one in versions])
    by = f"“{connector}”" if connector else "a space"
    if not len(pairs):
        raise HexaplaError(
            f"No two words are joined by {by} in {joined([one.label for one in versions])}, "
            "unless one is a stop word. Try another connector, or none."
        )
    kept = np.isin(pairs, commonest_terms(pairs, counts, options.most_words)).all(axis=1)
    drawn = np.flatnonzero(kept)[:_MOST_ARROWS] if kept.any() else np.arange(1)
    net = _net(context, connector, versions, pairs[drawn], counts[drawn])
    key = [
        f"An arrow runs from one word to the next, across {by}.",
        f"Drawn: {len(drawn):,} of {counted(len(pairs), 'pair')}, among the commonest words.",
    ]
    what = f"{counted(int(counts[drawn].sum()), 'occurrence')} of {counted(len(drawn), 'pair')}"
    against = versions[1].id if versions[1:] else _NO_OTHER
    return Result(
        f"Words joined by {by}",
        _finding(_phrases(study, pairs, connector), counts, versions),
        phrase_net(net, key, context.width),
        partial(_table, study, pairs, counts, versions),
        table_name="pairs",
        hint="Click an arrow for its concordance.",
        study=study,
        scope=f"{drawn_from(study, what, versions)} {of_terms(study)}",
        options=replace(options, version=versions[0].id, against=against),
        scene=partial(phrase_net_scene, net, key, context.width),
    )


PHRASE_NET = View(
    "phrase net",
    _phrase_net,
    PhraseNetOptions,
    workspace="words",
    page="tree",
    help="Each time that the connector stands between two words in a sentence, the arrow from the "
    "first to the second grows (van Ham, Wattenberg and Viégas, 2009). Stop words do not count at "
    "either end. A word is larger the more matches it has, and its place means nothing.\n\n"
    "With two versions, an arrow has the colour of one that uses the pair more than twice as often "
    "as the other.",
    uses=Uses.COUNTS | Uses.VERSIONS,
    template="words/phrase_net.html",
)
