"""One pass over the passages: each side's words choose among the other's, and agreement counts."""

from typing import NamedTuple

import numpy as np

from ...corpus.runtime.compiled import compiled
from .encoded.encoder_odds import EncoderOdds
from .word_lexicon import Odds
from .word_matches import Candidates, match, note_candidates
from .word_order import in_any_order, in_order

# How much likelier a link is if both words end a clause, or both begin one.
_AT_PAUSES = 2.2
# What is left of a link's odds if the word that it would take is another's.
_IF_TAKEN = 0.05


class Choosers(NamedTuple):
    """The tokens of one side."""

    starts: np.ndarray  # by passage
    slots: np.ndarray
    pauses: np.ndarray
    content: np.ndarray
    kinds: np.ndarray  # of step, each with a row of `jumps`
    jumps: np.ndarray
    alone: np.ndarray  # the chance of having no link
    choices: np.ndarray  # written by a pass: the likeliest place, or -1
    candidates: Candidates  # written by the last pass


class Passages(NamedTuple):
    table_starts: np.ndarray
    table_widths: np.ndarray
    weights: np.ndarray


class Pass(NamedTuple):
    heeds_order: bool
    heeds_rivals: bool
    is_last: bool


@compiled
def _placed_odds(
    odds: Odds, table: int, width: int, ours: Choosers, theirs: Choosers, passage: int
) -> tuple[np.ndarray, np.ndarray]:
    """The lexicon's odds for one passage, raised for words in like places."""
    our_start, their_start = ours.starts[passage], theirs.starts[passage]
    places, words = ours.starts[passage + 1] - our_start, theirs.starts[passage + 1] - their_start
    forward, backward = np.empty((words, places), np.float32), np.empty((places, words), np.float32)
    our_slots, our_pauses = ours.slots[our_start:], ours.pauses[our_start:]
    # Words move within their sentence, which is a smaller share of a long passage.
    pull = min(max(min(places, words) / 6, 3), 30)
    near = np.empty(places, np.float32)
    top, stride = np.float32(1 + pull / 3), np.float32(pull / places)
    for word in range(words):
        token = their_start + word
        level = np.float32(pull * ((word + 0.5) / words - 0.5 / places))
        for place in range(places):
            near[place] = top / (np.float32(1) + abs(level - stride * np.float32(place)))
        if theirs.pauses[token]:
            for place in range(places):
                near[place] *= _AT_PAUSES if our_pauses[place] else 1.0
        if word and theirs.pauses[token - 1]:
            for place in range(1, places):
                near[place] *= _AT_PAUSES if our_pauses[place - 1] else 1.0
        row = table + theirs.slots[token] * width
        for place in range(places):
            cell = np.uint64(row + our_slots[place])
            forward[word, place] = near[place] * odds.forward[cell]
            backward[place, word] = near[place] * odds.backward[cell]
    return forward, backward


@compiled
def _heed_encoder(
    forward: np.ndarray, backward: np.ndarray, encoded: EncoderOdds, passage: int
) -> None:
    grades = encoded.grades[encoded.starts[passage] : encoded.starts[passage + 1]]
    if len(grades):
        odds, (words, places) = encoded.odds[encoded.tables[passage]], forward.shape
        for word in range(words):
            for place in range(places):
                likelier = odds[grades[word * places + place]]
                forward[word, place] *= likelier
                backward[place, word] *= likelier


@compiled
def _agreement(forward: np.ndarray, backward: np.ndarray) -> np.ndarray:
    agreed = np.empty_like(forward)
    for word in range(forward.shape[0]):
        for place in range(forward.shape[1]):
            agreed[word, place] = backward[place, word]
    cells, other = agreed.ravel(), forward.ravel()
    for cell in range(len(cells)):
        cells[cell] = np.sqrt(cells[cell] * other[cell])
    return agreed


@compiled
def _yield_to_rivals(forward: np.ndarray, backward: np.ndarray, agreed: np.ndarray) -> None:
    """The model of order would let any number of words take the same one."""
    words, places = agreed.shape
    our_links, their_links = np.zeros(places, np.float32), np.zeros(words, np.float32)
    whole, loss = np.float32(1), np.float32(1 - _IF_TAKEN)
    for word in range(words):
        for place in range(places):
            our_links[place] += agreed[word, place]
    for place in range(places):
        for word in range(words):
            their_links[word] += agreed[word, place]
    for word in range(words):
        for place in range(places):
            forward[word, place] *= whole - loss * min(
                our_links[place] - agreed[word, place], whole
            )
    for place in range(places):
        for word in range(words):
            backward[place, word] *= whole - loss * min(
                their_links[word] - agreed[word, place], whole
            )


@compiled
def _note_choices(chances: np.ndarray, choices: np.ndarray) -> None:
    choices[:] = -1
    for word in range(chances.shape[0]):
        for place in range(chances.shape[1]):
            if chances[word, place] > 0.5:
                choices[word] = place


@compiled
def run_pass(
    passages: Passages,
    ours: Choosers,
    theirs: Choosers,
    odds: Odds,
    encoded: EncoderOdds,
    this: Pass,
    first: int,
    last: int,
    counts: np.ndarray,
) -> None:
    """Add the agreed links of these passages to `counts`, or at last note their candidates."""
    for passage in range(first, last):
        table, width = passages.table_starts[passage], passages.table_widths[passage]
        our = slice(ours.starts[passage], ours.starts[passage + 1])
        their = slice(theirs.starts[passage], theirs.starts[passage + 1])
        forward_odds, backward_odds = _placed_odds(odds, table, width, ours, theirs, passage)
        _heed_encoder(forward_odds, backward_odds, encoded, passage)
        if this.heeds_order:
            forward = in_order(forward_odds, theirs.alone[their], theirs.kinds[their], theirs.jumps)
            backward = in_order(backward_odds, ours.alone[our], ours.kinds[our], ours.jumps)
        else:
            forward = in_any_order(forward_odds, theirs.alone[their])
            backward = in_any_order(backward_odds, ours.alone[our])
        if this.heeds_rivals:
            _yield_to_rivals(forward_odds, backward_odds, _agreement(forward, backward))
            forward = in_order(forward_odds, theirs.alone[their], theirs.kinds[their], theirs.jumps)
            backward = in_order(backward_odds, ours.alone[our], ours.kinds[our], ours.jumps)
        if this.is_last:
            matches = match(forward, backward, ours.content[our], theirs.content[their])
            for side, span, own, choosing, chosen in (
                (ours, our, matches[0], backward, forward),
                (theirs, their, matches[1], forward, backward),
            ):
                note_candidates(
                    side.candidates, span.start, own, choosing, chosen, side.pauses[span]
                )
            continue
        if this.heeds_order:
            _note_choices(forward, theirs.choices[their])
            _note_choices(backward, ours.choices[our])
        agreed, weight = _agreement(forward, backward), np.float32(passages.weights[passage])
        our_slots, their_slots = ours.slots[our], theirs.slots[their]
        for word in range(len(their_slots)):
            row = table + their_slots[word] * width
            for place in range(len(our_slots)):
                counts[np.uint64(row + our_slots[place])] += weight * agreed[word, place]
