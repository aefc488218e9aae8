"""Finding the numbered headings, and telling them from a list of contents."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

from ..languages import heading_words
from ..model import Role
from .drafts import Draft, listed, plain_words
from .numerals import (
    ABRIDGED_RANKS,
    BARE,
    RANKS,
    Numbered,
    number_of,
    read_heading,
    read_last_heading,
    read_named_heading,
)
from .titled_headings import is_date, is_short, is_title

_SCENES = listed(heading_words.SCENES)
_APPARATUS = listed(
    f"{heading_words.NOTES} {heading_words.CLOSING} {heading_words.MONTHS} "
    f"{heading_words.STROPHES} {heading_words.ENDS} page seite plate figure table"
)
_NUMBERED_TITLE = re.compile(r"(\d{1,3}|[IVXLC]+)(?:[.):]|\s*[—–-]+)\s*(\D.{1,80})")
_ABRIDGED = re.compile(r"[\W_]*\w{2,4}\.?\s+(\d{1,3}|[IVXLC]+)(?:\s*[.:—–-]|[\W_]*$)")
_WITH_TITLE = "."
# A run of headings with less than this share of the fullest run's text only lists the contents.
_CONTENTS_SHARE = 0.08


def division_words(drafts: list[Draft]) -> dict[str, int]:
    """The words that name a division in this file, with their ranks."""
    return RANKS | _own_division_words(drafts) | _abridged_division_words(drafts)


def numbered_headings(drafts: list[Draft], ranks: dict[str, int]) -> dict[int, Numbered]:
    """By their places in the list."""
    candidates = {
        at: draft.plain
        for at, draft in enumerate(drafts)
        if draft.role is Role.HEADING or (draft.role is Role.TEXT and is_short(draft))
    }
    named = _after_a_name(candidates, ranks)
    found: dict[int, Numbered] = {}
    for at, text in candidates.items():
        if heading := read_heading(text, ranks) or named.get(at) or _successor(drafts[at], found):
            found[at] = heading
    titled = _numbered_titles({at: text for at, text in candidates.items() if at not in found})
    found = _by_second_numbers(_without_stray_numbers(drafts, found))
    found = _without_contents(drafts, dict(sorted((found | titled).items())))
    return dict(sorted((_called_the_last(drafts, candidates, found, ranks) | found).items()))


def _by_second_numbers(found: dict[int, Numbered]) -> dict[int, Numbered]:
    """Where most headings of a kind have two numbers, the first is that of a larger part."""
    counts = Counter(heading.word for heading in found.values())
    doubled = Counter(heading.word for heading in found.values() if heading.second)
    return {
        at: one._replace(number=one.second, within=one.number)
        if one.second and doubled[one.word] > counts[one.word] / 2
        else one
        for at, one in found.items()
    }


def _called_the_last(
    drafts: list[Draft], texts: dict[int, str], found: dict[int, Numbered], ranks: dict[str, int]
) -> dict[int, Numbered]:
    """Such a heading ends a count of its own kind. “The Last Letter” may be a chapter's title."""
    result = {}
    for at, text in texts.items():
        heading = read_last_heading(text, ranks) if at not in found else None
        if heading is None:
            continue
        before = max((place for place in found if place < at), default=None)
        after = next((one for place, one in found.items() if place > at), None)
        if before is None or found[before].word != heading.word:
            continue
        goes_on = after and after.word == heading.word and after.number > found[before].number
        if not goes_on and not all(map(is_title, drafts[before + 1 : at])):
            result[at] = found[before]._replace(number=found[before].number + 1)
    return result


def _counts_up(numbers: list[int]) -> bool:
    steps = sum(after in (before + 1, 1) for before, after in pairwise(numbers))
    return len(set(numbers)) > 1 and steps >= 0.8 * (len(numbers) - 1)


def _after_a_name(texts: dict[int, str], ranks: dict[str, int]) -> dict[int, Numbered]:
    """Only a name that keeps standing before 1, 2, 3 and so on makes such headings."""
    by_name: dict[str, dict[int, Numbered]] = defaultdict(dict)
    for at, text in texts.items():
        heading = read_named_heading(text, ranks) if len(text) < 100 else None
        if heading and _APPARATUS.isdisjoint(plain_words(heading.work)):
            by_name[heading.work.casefold()][at] = heading
    counting = (own for own in by_name.values() if _counts_up([h.number for h in own.values()]))
    return {at: heading for own in counting for at, heading in own.items()}


def _numbered_titles(texts: dict[int, str]) -> dict[int, Numbered]:
    """As in `3. The Crossing`. The items of a list follow each other, and speakers recur."""
    found = {
        at: match
        for at, text in texts.items()
        if (match := _NUMBERED_TITLE.fullmatch(text)) and not is_date(text)
        if match[2].isupper() or (len(match[2].split()) <= 8 and match[2][-1] not in ",;")
    }
    found = {at: one for at, one in found.items() if at + 1 not in found and at - 1 not in found}
    numbers = {at: number_of(match[1].lower()) or 0 for at, match in found.items()}
    distinct = len({match[2] for match in found.values()}) > 0.8 * len(found)
    if len(found) < 3 or not distinct or not _counts_up([*numbers.values()]):
        return {}
    return {at: Numbered(_WITH_TITLE, 5, number) for at, number in numbers.items()}


def _successor(draft: Draft, found: dict[int, Numbered]) -> Numbered | None:
    """A heading like the last, with a number word that no table has, is the next in line."""
    words = plain_words(draft.text.strip().partition("\n")[0]) if len(draft.text) < 50 else []
    last = next(reversed(found.values()), None)
    if last and len(words) == 2 and last.word in words and last.number > 2 and is_title(draft):
        return last._replace(number=last.number + 1)
    return None


def _abridged_division_words(drafts: list[Draft]) -> dict[str, int]:
    """Those that keep count, and open no other paragraphs: `CH.` may be the chorus."""
    numbers: dict[str, list[int]] = defaultdict(list)
    openings: Counter[str] = Counter()
    for draft in drafts:
        line = draft.text.lstrip()[:80].partition("\n")[0]
        word = "".join(plain_words(line[:12])[:1])
        openings[word] += 1
        if word in ABRIDGED_RANKS and (found := _ABRIDGED.match(line)):
            numbers[word].append(number_of(found[1].lower()) or 0)
    return {
        word: ABRIDGED_RANKS[word]
        for word, own in numbers.items()
        if _counts_up(own) and len(own) >= 0.9 * openings[word]
        if own.count(1) <= max(2, 0.4 * len(own))
    }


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
    if not (RANKS | ABRIDGED_RANKS).keys().isdisjoint(counting):
        return {}
    return {word: 3 if found.count(1) <= 1 else 4 for word, found in counting.items()}


def heading_apart(draft: Draft, ranks: dict[str, int]) -> list[Draft]:
    """Cut a heading from the lines under it, and `ACT I. SCENE II.` in two."""
    if draft.role not in (Role.TEXT, Role.HEADING):
        return [draft]
    first, _, rest = draft.text.strip("\n").partition("\n")
    heading = read_heading(first.strip(), ranks)
    if heading is None and first.isupper():
        heading = read_last_heading(first.strip(), ranks)
    if heading is None:
        return _under_a_name(draft, first, rest, ranks)
    if heading.word == BARE and re.search(r"(?m)^\s*\d+\W*$", rest):
        return [draft]
    for space in list(re.finditer(r"(?<=\S)\s+", first))[1:3]:
        inner = read_heading(first[space.end() :], ranks)
        if inner and inner.word in _SCENES and inner.rank > heading.rank:
            first, rest = first[: space.start()], f"{first[space.end() :]}\n{rest}"
            break
    if not rest.strip():
        return [draft]
    opening, under = draft.cut(first, rest)
    if len(first) > 45 and first[-1] not in ".!?" and rest.count("\n") < 4:
        # Its title runs on, to the paragraph's last line.
        under.role = Role.HEADING
    return [opening, *heading_apart(under, ranks)]


def _under_a_name(draft: Draft, first: str, rest: str, ranks: dict[str, int]) -> list[Draft]:
    """A heading with its work's name, over verse or under a line with the book's title."""
    if not rest or len(first) > 100:
        return [draft]
    named = read_named_heading(first.strip(), ranks)
    if named and not first.strip()[len(named.work)].isspace():
        return draft.cut(first, rest)
    second = rest.strip()
    alone = "\n" not in second and len(second) < 40
    heading = alone and (read_heading(second, ranks) or read_named_heading(second, ranks))
    if heading and heading.word and first.strip()[-1:].isalnum():
        title, under = draft.cut(first, rest)
        title.role = Role.HEADING
        return [title, under]
    return [draft]


def _without_stray_numbers(drafts: list[Draft], found: dict[int, Numbered]) -> dict[int, Numbered]:
    """Numbers alone are headings only if they count up, and page numbers are none."""
    bare = {at: heading.number for at, heading in found.items() if heading.word == BARE}
    inside_sentences = sum(
        drafts[at + 1].plain[:1].islower() for at in bare if at + 1 < len(drafts)
    )
    if _counts_up([*bare.values()]) or _is_selection([drafts[at] for at in bare], [*bare.values()]):
        if inside_sentences <= 0.2 * len(bare):
            return found
        for at in bare:
            drafts[at].role = Role.MARK
    return {
        at: one for at, one in found.items() if at not in bare or drafts[at].role is Role.HEADING
    }


def _is_selection(drafts: list[Draft], numbers: list[int]) -> bool:
    """The numbers of chosen poems or chapters skip, and may be out of order."""
    distinct = len(set(numbers)) == len(numbers) > 3
    endings = {draft.plain[-1].isalnum() for draft in drafts}
    # In brackets they are the labels of notes.
    return distinct and len(endings) == 1 and all(one.plain[0] not in "[{" for one in drafts)


def _without_contents(drafts: list[Draft], found: dict[int, Numbered]) -> dict[int, Numbered]:
    """The outermost numbers start again after a list of contents, and in notes by chapter."""
    numbers: dict[int, set[int]] = defaultdict(set)
    for heading in found.values():
        numbers[heading.rank].add(heading.number)
    # “Volume 4” on a title page divides nothing.
    found = {at: one for at, one in found.items() if one.rank > 2 or len(numbers[one.rank]) > 1}
    if not found:
        return found
    counts = Counter(heading.rank for heading in found.values())
    outer = min((rank for rank in counts if counts[rank] > 1), default=max(counts))
    runs: list[list[int]] = [[]]
    seen: set[int] = set()
    for at, heading in found.items():
        if heading.rank == outer:
            if heading.number in seen and heading.number < max(seen):
                runs.append([])
                seen = set()
            seen.add(heading.number)
        runs[-1].append(at)

    def usual_text(run: list[int]) -> float:
        # What follows a run's last heading may be a whole preface.
        between = (draft for draft in drafts[run[0] : run[-1]] if draft.role is Role.TEXT)
        return sum(len(draft.text) for draft in between) / len(run)

    sizes = [usual_text(run) for run in runs]
    least = min(_CONTENTS_SHARE * max(sizes), 200 if outer == 5 else max(sizes))
    kept = [run for run, size in zip(runs, sizes, strict=True) if size >= least]
    return {at: found[at] for run in kept for at in run}
