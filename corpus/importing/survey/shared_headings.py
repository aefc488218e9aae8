"""Finding a file's headings at the places where another version has its own."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from ...model import Role
from ...structure.drafts import Draft, plain_words
from ...structure.front_matter import is_prefatory
from ...structure.titled_headings import could_be_title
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
        if work[at] and recurring[draft.plain] < 4 and _is_candidate(witness, at):
            capitals, ending, gap = _form(draft)
            # A file's first line has no space before it, whatever it is.
            for one in [gap] if at else range(3):
                forms[capitals, ending, one].append(at)
    found: dict[int, str] = {}
    for match in matches if forms else ():
        found = max(found, _by_one(match, forms, work), key=len)
    return found


def own_headings(witness: Witness, taken_back: np.ndarray) -> dict[int, str]:
    """“Dedication” or “Preface” over a piece that has proved to be of the work."""
    drafts = (witness.paragraphs[at] for at in np.flatnonzero(taken_back))
    return {draft.origin: "" for draft in drafts if is_prefatory(draft)}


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
        hits = {
            candidates[at]: lacking[place]
            for place, at in nearest.items()
            if abs(starts[at] - place) <= reach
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
    return {
        ours.paragraphs[at].origin: heading.key if counted and heading.key.isdecimal() else ""
        for at, heading in best.items()
    }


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
