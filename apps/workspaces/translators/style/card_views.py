"""A card for each version, or for each section of one."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.study.filters import metadata_values
from .....textproc.study.style_measures import STYLES
from .....textproc.tables.table import Cell, Table
from .....textproc.translators.portraits.card_styles import OF_STRETCHES, CardStyles, card_styles
from .....textproc.translators.portraits.deck import (
    Card,
    Deck,
    deck_of,
    first_segment,
    opening_words,
)
from .....viz.core.colours import usual_range
from .....viz.translators.nodes import written
from .....viz.translators.portraits import card_grid
from .....viz.translators.portraits.handles import opens
from ....views.caption_phrases import drawn_from, of_terms
from ....views.context import ViewContext
from ....views.finding_phrases import counted, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option
from .style_progress import measured

Cards = Literal["versions", "sections"]
MOST_CARDS = 1500


def divided_version(context: ViewContext, cards: str) -> str:
    """The id of the version whose sections are the cards. A lone version is always divided."""
    context.need_a_version()
    versions = context.study.versions
    return versions[context.leading_column].id if cards == "sections" or not versions[1:] else ""


def dealt(context: ViewContext, divided: str) -> Deck:
    if not (deck := deck_of(context.study, divided)).cards:
        raise HexaplaError("There are no words in these passages. Choose another version.")
    return deck


def is_open(context: ViewContext, deck: Deck, card: Card) -> bool:
    if not deck.of_sections:
        return card.version.id in context.selection.versions
    segment = context.selection.segment
    return segment is not None and bool((context.study.segments[card.rows] == segment).any())


def deck_in_words(context: ViewContext, deck: Deck, shown: int) -> str:
    """For a caption."""
    what = counted(len(deck.cards), deck.noun)
    what = what if shown == len(deck.cards) else f"the first {shown:,} of {what}"
    versions = [deck.cards[0].version] if deck.of_sections else None
    return drawn_from(context.study, what, versions)


def _orders(context: ViewContext, options: "CardOptions") -> dict[str, str]:
    common = {"title": "title", "words": "number of words"}
    if options.cards == "sections" or len(context.study.versions) < 2:
        return {"": "place in the work"} | common | {name: name for name in OF_STRETCHES.values()}
    fields = {name: name for name in metadata_values(context.study.versions) if name != "title"}
    return {"": "year"} | common | fields | {name: name for name in STYLES}


@dataclass(frozen=True)
class CardOptions:
    cards: Cards = option("versions", "Cards of", control="labelled switch")
    order: str = option("", "Sort by", choices=_orders)
    strip: str = option("mattr", choices=OF_STRETCHES, tip="The measure along the foot of a card")
    most: int = option(30, "Show", least=1, most=MOST_CARDS)


def _sorted(deck: Deck, styles: CardStyles, order: str) -> tuple[list[int], list[str]]:
    """Numbers fall, and words rise. Also what each card says of that, if it would not anyway."""
    places, unsaid = list(range(len(deck.cards))), [""] * len(deck.cards)
    if order == "title":
        return sorted(places, key=lambda at: deck.cards[at].title.casefold()), unsaid
    if order == "words":
        return sorted(places, key=lambda at: -deck.cards[at].words), unsaid
    if order in styles.traits.names:
        values = styles.traits.values[styles.traits.names.index(order)]
        said = [f"{order} {written(one)}" if np.isfinite(one) else "" for one in values.tolist()]
        return np.argsort(-values, kind="stable").tolist(), said
    said = [card.version.metadata.get(order, "") for card in deck.cards]
    return sorted(places, key=lambda at: (not said[at], said[at].casefold())), said


def _face(
    context: ViewContext, deck: Deck, styles: CardStyles, at: int, strip: str
) -> card_grid.Face:
    card, traits, fingerprint = deck.cards[at], styles.traits, styles.fingerprints[at]
    first, version = first_segment(context.study, card), card.version
    year = version.metadata.get("year as given", version.year)
    is_dated = year is not None and str(year) not in card.title
    values = zip(traits.names, traits.values[:, at].tolist(), strict=True)
    cells = zip(
        fingerprint.segments.tolist(), getattr(fingerprint.tally, strip).tolist(), strict=True
    )
    return card_grid.Face(
        card,
        opens(first, version.id) if deck.of_sections else ("version", version.id),
        is_open(context, deck, card),
        context.marks[version.id].colour,
        f"{year} · " * is_dated + counted(card.words, "word"),
        opening_words(context.study, card),
        first,
        traits.scaled[:, at],
        " · ".join(f"{name} {written(value)}" for name, value in values if np.isfinite(value)),
        [card_grid.Cell(segment, context.passage_name(segment), value) for segment, value in cells],
    )


def _finding(deck: Deck) -> str:
    if not (keyed := [card for card in deck.cards if card.terms]):
        if len(deck.cards) == 1:
            return f"There is only one {deck.noun} here, so no word can set it apart."
        return f"No word sets one of these {deck.noun}s apart from the others."
    card = max(keyed, key=lambda one: one.terms[0].weight)
    word, uses, _ = card.terms[0]
    claim = f"The weightiest key term is “{word}”, used {counted(uses, 'time')} in {card.title}"
    return resting_on(claim, uses, "occurrence")


def _table(deck: Deck, styles: CardStyles, order: list[int]) -> Table:
    rows: list[list[Cell]] = []
    for at in order:
        card, values = deck.cards[at], styles.traits.values[:, at].tolist()
        terms = ", ".join(term.word for term in card.terms)
        known = (value if np.isfinite(value) else None for value in values)
        rows.append([card.title, card.version.id, card.version.year, card.words, terms, *known])
    return Table(["card", "version", "year", "words", "key_terms", *styles.traits.names], rows)


def _cards(context: ViewContext, options: CardOptions) -> Result:
    divided = divided_version(context, options.cards)
    deck = dealt(context, divided)
    styles = measured(context, card_styles, divided)
    order, sorted_by = _sorted(deck, styles, options.order)
    faces = [
        _face(context, deck, styles, at, options.strip)._replace(sorted_by=sorted_by[at])
        for at in order[: options.most]
    ]
    values = np.concatenate([getattr(one.tally, options.strip) for one in styles.fingerprints])
    shading = card_grid.Shading(OF_STRETCHES[options.strip], usual_range(values, (2, 98)), values)
    said = [
        f"The strip runs through the {'section' if divided else 'work'} from start to end.",
        "The blue words are key terms, the weightiest first.",
    ]
    if styles.traits.names:
        said.append(f"A sector runs from the lowest {deck.noun} to the highest.")
    if len(faces) < len(order):
        said.append(f"These are the first {len(faces):,} of {len(order):,} cards.")
    label = context.marks[divided].label if divided else ""
    return Result(
        f"The sections of {label} at a glance" if divided else "The versions at a glance",
        _finding(deck),
        card_grid.card_grid(faces, styles.traits.names, shading, said, context.width),
        partial(_table, deck, styles, order),
        formula="weight = count × ln(cards / cards that have the term)",
        scope=f"{deck_in_words(context, deck, len(faces))} "
        f"{of_terms(context.with_stop_words(False))}",
        options=replace(options, cards=f"{deck.noun}s"),
    )


CARDS = View(
    "cards",
    _cards,
    CardOptions,
    workspace="translators",
    page="profile",
    title="Cards",
    help="A card is a version, or a section of one. It has its opening words, and the eight terms "
    "that it uses often and few other cards use at all. Its wheel shows the measures of style, "
    "and its strip one of them from start to end. Click a title to select it, a term for its "
    "concordance, and the strip for the passage there. The cards follow Strobelt and others "
    "(2009).",
    uses=Uses.EDDY | Uses.VERSIONS | Uses.PASSAGE,
    template="translators/cards.html",
)
