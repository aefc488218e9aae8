"""Learning word links from the aligned passages, with all versions of a language pooled.

A segment counts once, however many versions render it. Lexicon and links are estimated by turns,
and a link counts as far as both directions agree on it (Liang, Taskar and Klein 2006).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from ...corpus.languages.language_codes import language_name
from ...corpus.runtime.array_cache import Arrays
from ...corpus.runtime.progress import Progress, in_parallel, quietly
from ..terms.tokens import Tokens
from .encoded.cosines import Cosines
from .encoded.encoder_odds import EncoderOdds, encoder_odds, likeness
from .encoded.nearness import nearness
from .encoded.trust import Reading, reading, unread
from .evidence.match_evidence import Matches, of_matches
from .evidence.proposals import Evidence, Proposals
from .link_confidence import Links, weighed
from .near_copies import votes
from .passes import Choosers, Pass, Passages, run_pass
from .reuse.link_cache import learnt_once
from .reuse.parts import parts
from .sides import Side
from .word_lexicon import Lexicon, Odds
from .word_matches import Candidates, no_candidates
from .word_order import kinds_of_step, learnt_jumps, usual_jumps

_PASSES = (
    *[Pass(heeds_order=False, heeds_rivals=False, is_last=False)] * 4,
    Pass(heeds_order=True, heeds_rivals=False, is_last=False),
    *[Pass(heeds_order=True, heeds_rivals=True, is_last=False)] * 2,
)
_LAST_PASS = Pass(heeds_order=True, heeds_rivals=True, is_last=True)
# How far a segment vouches for its own links in the last pass.
_OWN_SHARE = 0.1
_USUALLY_ALONE = 0.12
_CHUNKS = 8
_SIDES = ("base", "target")
# Of progress, in each part.
_STEPS = 100
_Part = tuple[Tokens, str, Tokens, np.ndarray]


@dataclass(frozen=True, eq=False)
class Learnt:
    rows: np.ndarray  # of the target's tokens, one for each pair of passages
    base_starts: np.ndarray  # where each pair begins in `base`
    target_starts: np.ndarray
    base: Links
    target: Links
    trust: np.ndarray  # in the encoder, for each pair
    likeness: np.ndarray  # of each pair to the encoder, or NaN


def learn(
    base: Tokens,
    base_id: str,
    target: Tokens,
    progress: Progress = quietly,
    cosines: Cosines | None = None,
) -> Learnt:
    all_parts, language = list(parts(base, base_id, target)), language_name(target.language)

    def report(done: int, share: float) -> None:
        steps = int(_STEPS * (done + share)), _STEPS * len(all_parts)
        progress(f"Linking the {language} words", *steps)
        if cosines:
            cosines.encoder.progress(f"Linking the {language} words", *steps)

    nothing = Links(np.zeros(0, np.int32), np.zeros(0, np.float32), np.zeros(0, np.bool_))
    found = [_as_arrays((nothing, nothing), unread(0))]
    for done, part in enumerate(all_parts):
        report(done, 0)
        found.append(_part((base, base_id, target, part), cosines, partial(report, done)))
    paired = np.concatenate([np.zeros(0, np.int64), *all_parts])
    lengths = (
        base.lengths[base.places[base_id], paired % base.segments],
        target.lengths.flat[paired],
    )
    our_starts, their_starts = (np.append(0, np.cumsum(one)) for one in lengths)
    whole = {name: np.concatenate([part[name] for part in found]) for name in found[0]}
    ours, theirs = (Links(*(whole[f"{one} {name}"] for name in Links._fields)) for one in _SIDES)
    return Learnt(paired, our_starts, their_starts, ours, theirs, whole["trust"], whole["likeness"])


def _part(sides: _Part, cosines: Cosines | None, report: Callable[[float], None]) -> Arrays:
    """The links learnt without the encoder show how far to trust it."""
    rows = sides[-1]

    def learnt_with(read: Reading) -> Arrays:
        return _as_arrays(weighed(*propose(*sides, read)), read)

    def alone() -> Arrays:
        return learnt_once(*sides, partial(learnt_with, unread(len(rows))))

    def with_encoder(cosines: Cosines) -> Arrays:
        first = alone()
        matches = first["base places"], first["base confidence"] * first["base matched"]
        read = reading(cosines, rows, *matches, report)
        return learnt_with(read) if read.trust.any() else first

    if cosines is None:
        return alone()
    return learnt_once(*sides, partial(with_encoder, cosines), ascii(cosines.encoder.name).encode())


def _as_arrays(links: tuple[Links, Links], read: Reading) -> Arrays:
    sides = zip(_SIDES, links, strict=True)
    arrays = {f"{side} {name}": one for side, own in sides for name, one in own._asdict().items()}
    return arrays | {"trust": read.trust, "likeness": likeness(read)}


def propose(
    base: Tokens, base_id: str, target: Tokens, rows: np.ndarray, read: Reading
) -> tuple[Matches, Evidence]:
    """The candidates of both sides' tokens in these rows, and what speaks for each match."""
    segments = rows % target.segments
    ours, theirs = Side(base, base.places[base_id] * base.segments + segments), Side(target, rows)
    own_votes = votes(segments, theirs.starts, theirs.slots)
    voters = np.bincount(segments, own_votes)
    weights = own_votes / voters[segments]
    ours.weigh(weights)
    theirs.weigh(weights)
    lexicon = Lexicon(ours, theirs, float(voters[voters > 0].mean()))
    passages = Passages(
        lexicon.table_starts[segments], np.diff(ours.slot_starts)[segments], weights
    )
    our, their, odds = _by_turns(lexicon, encoder_odds(read), passages, ours, theirs)
    near = nearness(read, ours.starts, theirs.starts) if read.trust.any() else (None, None)
    matches = Matches(Proposals(ours, our, near[0]), Proposals(theirs, their, near[1]))
    within, table_rows = matches.ours.passages[matches.tokens], theirs.slots[matches.others]
    cells = passages.table_starts[within] + table_rows * passages.table_widths[within]
    cells += ours.slots[matches.tokens]
    likelier = np.sqrt(odds.forward[cells]) * np.sqrt(odds.backward[cells])
    return matches, of_matches(matches, likelier)


def _by_turns(
    lexicon: Lexicon, encoded: EncoderOdds, passages: Passages, ours: Side, theirs: Side
) -> tuple[Candidates, Candidates, Odds]:
    # Threads never share a segment, and so never a cell.
    reach = np.linspace(ours.segments[0], ours.segments[-1] + 1, _CHUNKS + 1)
    chunks = list(pairwise(np.searchsorted(ours.segments, reach).tolist()))
    our, their = _choosers(ours), _choosers(theirs)

    def counted(odds: Odds, this: Pass) -> np.ndarray:
        counts = np.zeros(len(odds.forward), np.float32)
        run = partial(run_pass, passages, our, their, odds, encoded, this)
        list(in_parallel([partial(run, first, last, counts) for first, last in chunks], _CHUNKS))
        return counts

    counts = lexicon.first_counts
    for number, this in enumerate(_PASSES):
        counts = counted(lexicon.odds(counts, 0.0, by_affixes=number > 1), this)
        if this.heeds_order:
            our, their = map(_taught, (our, their), (ours, theirs), lexicon.linked(counts))
    odds = lexicon.odds(counts, _OWN_SHARE, by_affixes=True)
    counted(odds, _LAST_PASS)
    return our.candidates, their.candidates, odds


def _choosers(side: Side) -> Choosers:
    content, tokens = side.content[side.words], len(side.words)
    return Choosers(
        starts=side.starts,
        slots=side.slots,
        pauses=side.pauses,
        content=content,
        kinds=kinds_of_step(content),
        jumps=usual_jumps(),
        alone=np.full(tokens, _USUALLY_ALONE, np.float32),
        choices=np.full(tokens, -1, np.int32),
        candidates=no_candidates(tokens),
    )


def _taught(choosers: Choosers, side: Side, linked: np.ndarray) -> Choosers:
    """With the word order of the last pass, and how often each word's like had no link in it."""
    unlinked = side.headword_counts - np.bincount(side.headwords, linked)[side.headwords]
    alone = 0.9 * (unlinked.clip(0) + 8 * _USUALLY_ALONE) / (side.headword_counts + 8)
    return choosers._replace(
        jumps=learnt_jumps(choosers.choices, choosers.kinds, side.starts, side.weights),
        alone=alone.clip(0.02).astype(np.float32)[side.words],
    )
