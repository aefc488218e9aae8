"""A negative apparatus: for each passage, where the other versions leave the copy-text."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import Literal, NamedTuple

from .collated import Collated, Word, text_of
from .readings import Sameness

# A longer lemma is given by its first and last words.
_LONGEST_LEMMA, _LEMMA_ENDS = 6, 2
# Two variants with this few words between them are one if a word has moved from one to the other.
_REACH_OF_A_MOVE = 3

Kind = Literal["", "om.", "add.", "add. before"]


class Reading(NamedTuple):
    kind: Kind  # empty for words that stand in the lemma's place
    words: str
    versions: list[int]


class LemmaPart(NamedTuple):
    words: str
    occurrence: int  # among its like in the line, from 1; 0 if it has none


class Entry(NamedTuple):
    line: int  # of the passage, from 0, on which the lemma starts
    span: range  # the lemma's words among those of the text
    lemma: list[LemmaPart]  # the whole, or its two ends
    readings: list[Reading]


class Edited(NamedTuple):
    """One passage, as an edition prints it."""

    passage: Collated
    source: int  # the version whose text is printed: the copy-text, if that has any
    lines: list[str]
    entries: list[Entry]


class _Variant(NamedTuple):
    ours: range
    theirs: range


def edited(passage: Collated, copy_text: int, sameness: Sameness) -> Edited:
    source = passage.leading(copy_text)
    text = [word for word in passage.rows[source] if word]
    lines = [0, *accumulate(word.after.count("\n") for word in text)]
    found: dict[tuple[int, int], list[tuple[list[Word], Reading]]] = {}
    for version in passage.present:
        for span, kind, words in _departures(passage.rows[source], passage.rows[version], sameness):
            known = found.setdefault((span.start, span.stop), [])
            for earlier, reading in known:
                if reading.kind == kind and sameness.same(earlier, words):
                    reading.versions.append(version)
                    break
            else:
                known.append((words, Reading(kind, sameness.shown(words), [version])))
    entries, keys = [], [sameness.word(word) for word in text]
    # As is the custom, a longer lemma comes before those inside it.
    for start, stop in sorted(found, key=lambda ends: (ends[0], -ends[1])):
        span = range(start, stop)
        lemma = [
            LemmaPart(sameness.shown(text[part.start : part.stop]), _occurrence(keys, lines, part))
            for part in _quoted(span)
        ]
        readings = sorted((one for _, one in found[start, stop]), key=lambda one: one.kind)
        entries.append(Entry(lines[start], span, lemma, readings))
    return Edited(passage, source, text_of(text).split("\n"), entries)


def _departures(
    copy: Sequence[Word | None], row: Sequence[Word | None], sameness: Sameness
) -> Iterator[tuple[range, Kind, list[Word]]]:
    ours, theirs = ([word for word in one if word] for one in (copy, row))
    variants = _with_moves_joined(
        list(_differing_runs(copy, row, sameness)),
        *([sameness.word(word) for word in one] for one in (ours, theirs)),
    )
    for span, other in variants:
        words = theirs[other.start : other.stop]
        if sameness.same(ours[span.start : span.stop], words):
            continue
        if span:
            yield span, "" if sameness.shown(words) else "om.", words
        elif span.start:
            yield range(span.start - 1, span.start), "add.", words
        else:
            yield range(1), "add. before", words


def _differing_runs(
    copy: Sequence[Word | None], row: Sequence[Word | None], sameness: Sameness
) -> Iterator[_Variant]:
    pairs = (pair for pair in zip(copy, row, strict=True) if any(pair))
    ours = theirs = range(0)
    for agrees, run in groupby(pairs, lambda pair: sameness.key(pair[0]) == sameness.key(pair[1])):
        own, other = (sum(map(bool, side)) for side in zip(*run, strict=True))
        ours, theirs = range(ours.stop, ours.stop + own), range(theirs.stop, theirs.stop + other)
        if not agrees:
            yield _Variant(ours, theirs)


def _with_moves_joined(
    variants: list[_Variant], ours: list[str], theirs: list[str]
) -> list[_Variant]:
    """“Said he” for “he said” is one variant, and not an omission with an addition."""

    def has_moved(source: _Variant, target: _Variant) -> bool:
        lost, gained = {ours[at] for at in source.ours}, {theirs[at] for at in target.theirs}
        return bool(lost and gained) and (lost <= gained or gained <= lost)

    joined: list[_Variant] = []
    for variant in variants:
        last = joined[-1] if joined else None
        is_near = last and variant.ours.start - last.ours.stop <= _REACH_OF_A_MOVE
        if last and is_near and (has_moved(last, variant) or has_moved(variant, last)):
            joined[-1] = _Variant(
                range(last.ours.start, variant.ours.stop),
                range(last.theirs.start, variant.theirs.stop),
            )
        else:
            joined.append(variant)
    return joined


def _quoted(span: range) -> list[range]:
    return [span] if len(span) <= _LONGEST_LEMMA else [span[:_LEMMA_ENDS], span[-_LEMMA_ENDS:]]


def _occurrence(keys: list[str], lines: list[int], part: range) -> int:
    wanted, line = keys[part.start : part.stop], lines[part.start]
    starts = [
        at
        for at, key in enumerate(keys)
        if key == wanted[0] and lines[at] == line and keys[at : at + len(part)] == wanted
    ]
    return starts.index(part.start) + 1 if len(starts) > 1 else 0
