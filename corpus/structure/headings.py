"""Finding the numbered headings, and telling them from a list of contents."""

import re
from collections import Counter
from itertools import pairwise

from ..languages import divisions
from ..model import Role
from .drafts import Draft, listed, plain_words
from .numbering import BARE, RANKS, Numbered, number_of, read_heading

_SCENES, _UNNUMBERED = listed(divisions.SCENES), listed(divisions.UNNUMBERED)
_APPARATUS = listed(f"{divisions.NOTES} {divisions.CLOSING} page seite plate figure table")
_LONGEST_TITLE = 70
# A run of headings with less than this share of the fullest run's text only lists the contents.
_CONTENTS_SHARE = 0.08


def find_headings(drafts: list[Draft]) -> list[Draft]:
    """A heading that divides the work gets a level. Any other has level 0."""
    ranks = RANKS | _own_division_words(drafts)
    drafts = [part for draft in drafts for part in _heading_apart(draft, ranks)]
    found: dict[int, Numbered] = {}
    for at, draft in enumerate(drafts):
        candidate = draft.role is Role.HEADING or (draft.role is Role.TEXT and _is_short(draft))
        if candidate and (heading := read_heading(draft.plain, ranks) or _successor(draft, found)):
            found[at] = heading
    found = _without_contents(drafts, _without_stray_numbers(drafts, found))
    for at, heading in found.items():
        drafts[at].role, drafts[at].key = Role.HEADING, str(heading.number)
    if found:
        _set_levels(drafts, found)
    else:
        _keep_marked_levels(drafts)
    return drafts


def is_title(draft: Draft) -> bool:
    """Whether a paragraph looks like a heading of any kind."""
    if draft.role is Role.HEADING:
        return True
    text = draft.plain
    if not text or len(text) > _LONGEST_TITLE or not _is_short(draft):
        return False
    words = text.split()
    capitalised = all(word[0].isupper() for word in words if len(word) > 3)
    unquoted = text[0].isalpha() and text[-1] not in ",;!?”’\"'»"
    return text.isupper() or (len(words) <= 5 and capitalised and unquoted)


def _successor(draft: Draft, found: dict[int, Numbered]) -> Numbered | None:
    """A heading like the last, with a number word that no table has, is the next in line."""
    words = plain_words(draft.text.strip().partition("\n")[0]) if len(draft.text) < 40 else []
    last = next(reversed(found.values()), None)
    if last and len(words) == 2 and last.word in words and last.number > 2 and is_title(draft):
        return last._replace(number=last.number + 1)
    return None


def _is_short(draft: Draft) -> bool:
    return draft.text.strip().count("\n") < 2


def _own_division_words(drafts: list[Draft]) -> dict[str, int]:
    """In any language: a word that keeps standing alone beside 1, 2, 3 and so on."""
    numbers: dict[str, list[int]] = {}
    for draft in drafts:
        words = plain_words(draft.text) if len(draft.text) < 60 else []
        for word, other in (words, words[::-1]) if len(words) == 2 else ():
            if len(word) > 2 and word not in _APPARATUS and (number := number_of(other)):
                numbers.setdefault(word, []).append(number)
    counting = {
        word: found
        for word, found in numbers.items()
        if max(found) > 2
        and sum(b in (a + 1, 1) for a, b in pairwise(found)) >= 0.9 * (len(found) - 1)
        if len(found) > 2 and found.count(1) < 0.4 * len(found)
    }
    if not RANKS.keys().isdisjoint(counting):
        return {}
    return {word: 3 if found.count(1) <= 1 else 4 for word, found in counting.items()}


def _heading_apart(draft: Draft, ranks: dict[str, int]) -> list[Draft]:
    """Cut a heading from the lines under it, and `ACT I. SCENE II.` in two."""
    if draft.role not in (Role.TEXT, Role.HEADING):
        return [draft]
    first, _, rest = draft.text.strip("\n").partition("\n")
    heading = read_heading(first.strip(), ranks)
    if heading is None or (heading.word == BARE and re.search(r"(?m)^\s*\d+\W*$", rest)):
        return [draft]
    for space in list(re.finditer(r"(?<=\S)\s+", first))[1:3]:
        inner = read_heading(first[space.end() :], ranks)
        if inner and inner.word in _SCENES and inner.rank > heading.rank:
            first, rest = first[: space.start()], f"{first[space.end() :]}\n{rest}"
            break
    if not rest.strip():
        return [draft]
    return [draft.part(first), *_heading_apart(draft.part(rest), ranks)]


def _without_stray_numbers(drafts: list[Draft], found: dict[int, Numbered]) -> dict[int, Numbered]:
    """Numbers alone are headings only if they count up, and page numbers are none."""
    bare = {at: heading.number for at, heading in found.items() if heading.word == BARE}
    counting = sum(after in (before + 1, 1) for before, after in pairwise(bare.values()))
    inside_sentences = sum(
        drafts[at + 1].plain[:1].islower() for at in bare if at + 1 < len(drafts)
    )
    if len(bare) > 1 and counting >= 0.8 * (len(bare) - 1):
        if inside_sentences <= 0.2 * len(bare):
            return found
        for at in bare:
            drafts[at].role = Role.MARK
    return {
        at: one for at, one in found.items() if at not in bare or drafts[at].role is Role.HEADING
    }


def _without_contents(drafts: list[Draft], found: dict[int, Numbered]) -> dict[int, Numbered]:
    """The outermost numbers start again after a list of contents, and in notes by chapter."""
    counts = Counter(heading.rank for heading in found.values())
    # “Volume 4” on a title page divides nothing.
    found = {at: one for at, one in found.items() if one.rank > 2 or counts[one.rank] > 1}
    if not found:
        return found
    outer = min((rank for rank in counts if counts[rank] > 1), default=max(counts))
    runs: list[list[int]] = [[]]
    last = 0
    for at, heading in found.items():
        if heading.rank == outer:
            if heading.number < last:
                runs.append([])
            last = heading.number
        runs[-1].append(at)

    def usual_text(run: list[int]) -> float:
        # What follows a run's last heading may be a whole preface.
        between = (draft for draft in drafts[run[0] : run[-1]] if draft.role is Role.TEXT)
        return sum(len(draft.text) for draft in between) / len(run)

    sizes = [usual_text(run) for run in runs]
    kept = [
        run for run, size in zip(runs, sizes, strict=True) if size >= _CONTENTS_SHARE * max(sizes)
    ]
    return {at: found[at] for run in kept for at in run}


def _set_levels(drafts: list[Draft], found: dict[int, Numbered]) -> None:
    ranks = sorted({heading.rank for heading in found.values()})
    for at, draft in enumerate(drafts):
        words = plain_words(draft.text) if len(draft.text) < 30 else []
        if at in found:
            draft.level = ranks.index(found[at].rank) + 1
        elif (
            draft.role in (Role.TEXT, Role.HEADING)
            and len(words) in (1, 2)
            and words[-1] in _UNNUMBERED
        ):
            draft.role, draft.level, draft.key = Role.HEADING, 1, words[-1].capitalize()
        elif draft.role is Role.HEADING:
            draft.level = 0


def _keep_marked_levels(drafts: list[Draft]) -> None:
    """With no numbers, the markup's own headings divide the work. A lone one is its title."""
    headings = [draft for draft in drafts if draft.role is Role.HEADING]
    counts = Counter(draft.level for draft in headings)
    levels = sorted(level for level, count in counts.items() if count > 1)
    for draft in headings:
        draft.level = levels.index(draft.level) + 1 if draft.level in levels else 0
