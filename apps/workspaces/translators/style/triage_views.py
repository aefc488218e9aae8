"""What to read first on a subject, and how the scholar's own ratings agree with that."""

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from .....corpus.editing.ratings import RATINGS, ratings_of
from .....textproc.measures.thin_evidence import ENOUGH_FOR_TEST, LEAST_FOR_TREND
from .....textproc.tables.table import Cell, Table
from .....textproc.translators.portraits.deck import Deck, first_segment
from .....textproc.translators.portraits.relevance import Relevance, relevance
from .....viz.translators.portraits.plain_plot import plain_plot
from .....viz.translators.portraits.triage_figures import Entry, rating_plot, triage_bars
from ....views.caption_phrases import of_terms
from ....views.context import ViewContext
from ....views.finding_phrases import counted, highest, joined, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from .card_views import MOST_CARDS, Cards, dealt, deck_in_words, divided_version, is_open

_FORMULA = "score = Σ (count / words) × ln(cards / cards that have the term)"


@dataclass(frozen=True)
class SubjectOptions:
    about: str = option(
        "",
        "Your subject",
        tip="A few words. A star stands for any letters.",
        kept_in="translators.subject",
    )
    cards: Cards = option(
        "sections", "Among", control="labelled switch", kept_in="translators.scored"
    )


@dataclass(frozen=True)
class TriageOptions(SubjectOptions):
    most: int = option(8, "Show", least=1, most=MOST_CARDS)


class Triage(NamedTuple):
    deck: Deck
    divided: str
    query: str
    found: Relevance
    entries: list[Entry]  # the most relevant first


def _example(deck: Deck) -> str:
    """Until a subject is typed, the key terms that weigh most stand in for one."""
    leading = [card.terms[0] for card in deck.cards if card.terms]
    leading.sort(key=lambda term: -term.weight)
    return " ".join(dict.fromkeys(term.word for term in leading[:2]))


def _triage_of(context: ViewContext, options: SubjectOptions) -> Triage:
    divided = divided_version(context, options.cards)
    deck, ratings = dealt(context, divided), ratings_of(context.corpus)
    query = options.about.strip() or _example(deck)
    found, entries = relevance(context.study, divided, query), []
    for at in found.order:
        card, counts = deck.cards[at], found.counts[at]
        segment, word = first_segment(context.study, card), ""
        if counts.any():
            best = np.lexsort((counts, found.parts[at]))[-1]
            segment, word = int(found.segments[at, best]), found.terms[best]
        is_chosen = is_open(context, deck, card)
        entries.append(Entry(at, card, segment, word, is_chosen, ratings.get(card.rated)))
    return Triage(deck, divided, query, found, entries)


def _quoted(terms: list[str]) -> str:
    return joined([f"“{term}”" for term in terms])


def _finding(triage: Triage) -> str:
    deck, found, said = triage.deck, triage.found, []
    if not found.terms:
        return f"No word is given yet. Type a few, and the {deck.noun}s are sorted by them."
    if scoring := int(np.count_nonzero(found.scores)):
        first = highest([card.title for card in deck.cards], found.scores).names
        among = f"the {counted(len(deck.cards), deck.noun)}"
        claim = f"Of {among}, only {first} scores"
        if scoring > 1:
            claim = f"Of {among}, the score is highest for {first}"
            if others := len(deck.cards) - scoring:
                claim += f", and is zero for {others:,} of them"
        uses = int(found.counts[:, found.parts.any(axis=0)].sum())
        said.append(resting_on(claim, uses, "occurrence"))
    if terms := found.everywhere:
        verbs = ("are", "score") if terms[1:] else ("is", "scores")
        said.append(f"{_quoted(terms)} {verbs[0]} in every {deck.noun}, and so {verbs[1]} nothing.")
    if terms := found.nowhere:
        said.append(f"No {deck.noun} has {_quoted(terms)}.")
    return " ".join(said)


def _table(triage: Triage) -> Table:
    found, scores = triage.found, triage.found.scores.tolist()
    rows: list[list[Cell]] = [
        [card.title, card.version.id, card.words, scores[at], rating, *found.counts[at].tolist()]
        for at, card, _, _, _, rating in triage.entries
    ]
    uses = [f"uses of {term}" for term in found.terms]
    return Table(["card", "version", "words", "score", "rating", *uses], rows)


def _scope(context: ViewContext, triage: Triage, shown: int) -> str:
    return (
        f"{deck_in_words(context, triage.deck, shown)} Query: “{triage.query}”. "
        f"{of_terms(context.with_stop_words(True))}"
    )


def _open_entry(context: ViewContext, triage: Triage) -> Entry | None:
    """The one that the list above the figure rates."""
    if triage.deck.of_sections:
        return next((one for one in triage.entries if context.row in one.card.rows), None)
    leading = context.study.versions[context.leading_column]
    return next((one for one in triage.entries if one.card.version is leading), None)


def _triage(context: ViewContext, options: TriageOptions) -> Result:
    triage = _triage_of(context, options)
    shown, noun = triage.entries[: options.most], triage.deck.noun
    said = ["The number in a bar counts the uses.", f"The blue words are the {noun}’s key terms."]
    if len(shown) < len(triage.entries):
        said.append(f"These are the first {len(shown):,} of {len(triage.entries):,}.")
    where = f" in {context.marks[triage.divided].label}" if triage.divided else ""
    return Result(
        f"What to read first{where}" + f" for “{triage.query}”" * bool(triage.query),
        _finding(triage),
        triage_bars(shown, triage.found, said, context.width),
        partial(_table, triage),
        hint="" if options.about.strip() else "These words are only an example. Type your own.",
        formula=_FORMULA,
        scope=_scope(context, triage, len(shown)),
        options=replace(options, about=triage.query, cards=f"{noun}s"),
        details={"open": _open_entry(context, triage), "scale": RATINGS},
    )


def _agreement(triage: Triage) -> str:
    rated, noun = [one for one in triage.entries if one.rating], triage.deck.noun
    if not rated:
        return f"You have not rated any {noun} yet."
    if len(rated) < LEAST_FOR_TREND:
        return f"You have rated {counted(len(rated), noun)}; a comparison needs {LEAST_FOR_TREND}."
    scores, ratings = (
        triage.found.scores[[one.at for one in rated]],
        [one.rating or 0 for one in rated],
    )
    if len(set(ratings)) == 1 or not np.ptp(scores):
        return f"The {len(rated)} rated {noun}s are all equal in rating, or in score."
    from scipy.stats import rankdata

    correlation = np.corrcoef(rankdata(scores), rankdata(ratings))[0, 1]
    claim = (
        f"Over {len(rated)} {noun}s, your ratings and the scores have a rank correlation of "
        f"{correlation:.2f}"
    )
    return claim + "; with so few, that is weak evidence" * (len(rated) < ENOUGH_FOR_TEST) + "."


def _rated(context: ViewContext, options: SubjectOptions) -> Result:
    triage = _triage_of(context, options)
    scene = partial(rating_plot, triage.entries, triage.found)
    return Result(
        RATED.title,
        _agreement(triage),
        plain_plot(scene(), RATED.title, context.width),
        partial(_table, triage),
        formula=_FORMULA,
        scope=_scope(context, triage, len(triage.entries)),
        options=replace(options, about=triage.query, cards=f"{triage.deck.noun}s"),
        scene=scene,
    )


TRIAGE = View(
    "triage",
    _triage,
    TriageOptions,
    workspace="translators",
    page="profile",
    title="What to read first",
    help="Type a few words on your subject. A section or a version scores for each by how often it "
    "uses the word, and by how few of the others do. A word that all of them use scores nothing. "
    "Click a part of a bar for the passage that has that word most often.\n\n"
    "When you have read one, rate it from 1 to 10. The rating is saved as a tag, and can be "
    "undone. The score is the relevance of Geng (2012, chapter 2).",
    uses=Uses.EDDY | Uses.VERSIONS | Uses.PASSAGE,
    template="translators/triage.html",
)
RATED = View(
    "ratings",
    _rated,
    SubjectOptions,
    workspace="translators",
    page="profile",
    title="Your ratings against the score",
    help="A dot at the upper left matters to you though it lacks your words, so look in it for "
    "words to add. One at the lower right has the words but not the subject. The correlation is "
    "Spearman’s. The comparison follows Geng (2012, chapter 2).",
    uses=Uses.EDDY | Uses.VERSIONS | Uses.PASSAGE,
    template="translators/cards.html",
)
