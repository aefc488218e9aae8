"""Finding a file's headings at the places where another version has its own."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...model import Role
from ...structure.drafts import Draft, plain_words
from ...structure.front_matter import is_prefatory
from ...structure.titled_headings import could_be_title, is_title
from .matching import Match
from .witnesses import Witness

_CHUNKS_OFF = 1.5
_LEAST_HEADINGS = 2
_TIMES_CHANCE = 3.0

_Form = tuple[bool, str, int]


def shown_headings(witness: Witness, matches: Sequence[Match], work: np.ndarray) -> dict[int, str]:
    """By origin, each with its counterpart's number if it spells one out itself."""
    forms: dict[_Form, list[int]] = defaultdict(list)
    recurring = Counter(draft.plain for draft in witness.paragraphs if len(draft.text) < 100)
    for at, draft in enumerate(witness.paragraphs):
        if work[at] and recurring[draft.plain] < 4 and _is_first_candidate(witness, at, work):
            capitals, ending, gap = _form(draft)
            # A file's first line has no space before it, whatever it is.
            for one in [gap] if at else range(3):
                forms[capitals, ending, one].append(at)
    found: dict[int, str] = {}
    for match in matches if forms else ():
        found = max(found, _by_one(match, forms, work), key=len)
    return found


def own_headings(witness: Witness, taken_back: np.ndarray) -> dict[int, str]:
    """“Dedication”, “Notes” or “The End” over a piece that has proved to be of the work."""
    drafts = witness.paragraphs
    taken = np.flatnonzero(taken_back)
    over_notes = [
        drafts[at - 1]
        for at in taken
        if at
        and drafts[at].presumed
        and Role.HEADING in (drafts[at - 1].role, drafts[at - 1].inner)
    ]
    titled = any(draft.divides and not draft.key.isdecimal() for draft in drafts)
    prefaces = [drafts[at] for at in taken if is_prefatory(drafts[at])]
    return {draft.origin: "" for draft in (*prefaces, *(over_notes if titled else ()))}


def _is_first_candidate(witness: Witness, at: int, work: np.ndarray) -> bool:
    """The line under a title is no title, but the line under a short direction may be."""
    if not _is_candidate(witness, at):
        return False
    if not at or not work[at - 1] or not _is_candidate(witness, at - 1):
        return True
    before, draft = witness.paragraphs[at - 1 : at + 1]
    return draft.gap > before.gap or not (is_title(before) or before.plain[-1:].isalnum())


def _is_candidate(witness: Witness, at: int) -> bool:
    draft, paragraphs = witness.paragraphs[at], witness.paragraphs
    whole = all(one.origin != draft.origin for one in paragraphs[max(at - 1, 0) : at])
    under = at > 0 and paragraphs[at - 1].role in (Role.HEADING, Role.SPEAKER)
    if draft.divides or under or not whole or not could_be_title(draft):
        return False
    # A line of names is the direction that tells who is on stage.
    is_list = re.search(r"[.,]\s", draft.plain) is not None
    words = plain_words(draft.plain)[: None if is_list else 1]
    return draft.role is Role.SPEAKER or witness.speakers.isdisjoint(words)


def _form(draft: Draft) -> _Form:
    text = draft.plain
    return text.isupper(), "" if text[-1:].isalnum() else text[-1:], min(draft.gap, 2)


def _by_one(match: Match, forms: dict[_Form, list[int]], work: np.ndarray) -> dict[int, str]:
    """The lines of one form must stand at those places far more often than chance would have it."""
    ours, reach = match.ours, _CHUNKS_OFF * match.chunk[0]
    own = [at for at, draft in enumerate(ours.paragraphs) if draft.divides and work[at]]
    lacking = {
        place: heading
        for place, heading in _places(match).items()
        if not own or np.abs(ours.starts[own] - place).min() > reach
    }
    own_forms = Counter(_form(ours.paragraphs[at]) for at in own)
    telling: dict[_Form, dict[int, Draft]] = {}
    for form, candidates in forms.items():
        starts = ours.starts[candidates]
        nearest = {place: int(np.abs(starts - place).argmin()) for place in lacking}
        # A line that is the nearest to two places goes to the nearer.
        by_distance = sorted((abs(starts[at] - place), place) for place, at in nearest.items())
        hits = {
            candidates[nearest[place]]: lacking[place]
            for distance, place in reversed(by_distance)
            if distance <= reach
        }
        chance = min(len(candidates) * 2 * reach / match.words, 1) * len(lacking)
        if len(hits) >= _TIMES_CHANCE * chance or len(hits) >= 0.7 * len(candidates):
            telling[form] = hits
    best: dict[int, Draft] = {}
    for form in telling:
        hits = _with_like_forms(form, telling)
        regular = len(hits) >= max(_LEAST_HEADINGS, 0.4 * len(lacking))
        if (regular or own_forms[form] > len(own) / 2) and len(hits) > len(best):
            best = hits
    words = Counter(word for at in best for word in set(plain_words(ours.paragraphs[at].plain)))
    # “Chapter” and a numeral, in a language whose words no table has.
    shared = [word for word in words if words[word] == len(best) and len(word) > 3]
    counted = len(best) > 2 and bool(shared) and words.total() <= 3 * len(best)
    numbered = best if counted else _continuing(ours, own, best)
    return {
        ours.paragraphs[at].origin: heading.key
        if at in numbered and heading.key.isdecimal()
        else ""
        for at, heading in best.items()
    }


def _continuing(witness: Witness, own: list[int], shown: dict[int, Draft]) -> set[int]:
    """Those whose counterparts' numbers carry on the count of the file's own headings."""
    keys = {at: witness.paragraphs[at].key for at in own}
    keys |= {at: heading.key for at, heading in shown.items()}
    numbered = [at for at in sorted(keys) if keys[at].isdecimal()]
    steps = [(a, b) for a, b in pairwise(numbered) if int(keys[a]) + 1 == int(keys[b])]
    reached = set(own)
    for before, after in steps:
        reached |= {after} if before in reached else set()
    reached |= {before for before, after in steps if after in reached and keys[before] == "1"}
    return reached - set(own)


def _with_like_forms(form: _Form, telling: dict[_Form, dict[int, Draft]]) -> dict[int, Draft]:
    """A file's headings may end with a stop or with none."""
    capitals, ending, gap = form
    hits = telling[form]
    other = telling.get((capitals, "" if ending else ".", gap), {}) if ending in ("", ".") else {}
    return hits | {at: one for at, one in other.items() if one not in hits.values()}


def _places(match: Match) -> dict[float, Draft]:
    """Where the other's divisions start, among our words."""
    theirs, runs = match.theirs, match.reversed().runs
    starts = {
        int(theirs.starts[at]): one for at, one in enumerate(theirs.paragraphs) if one.divides
    }
    return {
        run.their_position(start): heading
        for run in runs
        for start, heading in starts.items()
        if run.ours[0] - 20 <= start < run.ours[1]
    }
