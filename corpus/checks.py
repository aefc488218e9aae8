"""What a scholar should know about an aligned corpus before trusting a figure."""

from collections import Counter, defaultdict
from dataclasses import replace
from enum import StrEnum
from itertools import combinations

from .model import Alignment, Corpus, Notice, Version
from .words import fold, splitter_for

_SAME_TEXT_SHARE = 0.95
_MOST_SAMPLED_SEGMENTS = 300


def twins(corpus: Corpus) -> list[Notice]:
    """Versions whose words are the same, whatever their punctuation."""
    sampled = range(0, len(corpus.segments), 1 + len(corpus.segments) // _MOST_SAMPLED_SEGMENTS)
    holders: dict[tuple[int, str], list[str]] = defaultdict(list)
    passages: Counter[str] = Counter()
    for version in corpus.versions:
        splitter = splitter_for(version.language, version.sample())
        for segment in sampled:
            if words := splitter.words(corpus.passage(segment, version.id)):
                holders[segment, " ".join(map(fold, words))].append(version.id)
                passages[version.id] += 1
    shared = Counter(pair for names in holders.values() for pair in combinations(names, 2))
    notices: dict[str, Notice] = {}
    for (first, second), count in shared.items():
        most = max(passages[first], passages[second])
        if count >= _SAME_TEXT_SHARE * most:
            extent = "throughout" if count == most else "almost throughout"
            message = (
                f"“{first}” and “{second}” are one text: they have the same words {extent}. "
                "Hide one, or that text counts twice in every measure."
            )
            notices.setdefault(second, Notice("same text", second, message))
    return list(notices.values())


def rechecked(corpus: Corpus) -> Corpus:
    """With the notices that depend on which versions there are brought up to date."""
    notices = [one for one in corpus.notices if one.kind not in ("one version", "same text")]
    if len(corpus.versions) == 1:
        message = "There is only one version, so nothing can be compared. Add others."
        notices.append(Notice("one version", corpus.base_id, message))
    return replace(corpus, notices=tuple(dict.fromkeys((*notices, *twins(corpus)))))


def all_notices(corpus: Corpus) -> list[Notice]:
    """Those of the import and the present doubts, the warnings first."""
    present = (notice for version in corpus.versions for notice in doubts(corpus, version))
    return sorted((*corpus.notices, *present), key=lambda notice: not notice.warning)


class Verdict(StrEnum):
    ALIGNED = "aligned"
    IN_PART = "aligned in part"
    UNSURE = "aligned with many doubts"
    FAILED = "not aligned"


def verdict(alignment: Alignment) -> Verdict:
    """How a version aligned as a whole, as its links stand now."""
    tally = alignment.tally
    if tally.linked == tally.doubtful:
        return Verdict.FAILED
    if tally.doubtful > 0.25 * tally.linked:
        return Verdict.UNSURE
    # An excerpt lacks much and an anthology adds much, but only another work does both.
    lacks_much = tally.linked < 0.7 * len(alignment.links)
    return Verdict.IN_PART if lacks_much and tally.added_share > 0.3 else Verdict.ALIGNED


def doubts(corpus: Corpus, version: Version) -> list[Notice]:
    """A version's verdict, and its doubtful, shared, moved and omitted passages."""
    alignment, notices = corpus.alignments[version.id], []
    outcome = verdict(alignment)
    if outcome is not Verdict.ALIGNED:
        notices.append(Notice("not aligned", version.id, _VERDICTS[outcome].format(version.id)))
    if outcome is Verdict.FAILED:
        return notices
    base_links = corpus.alignments[corpus.base_id].links
    found: dict[str, list[str]] = defaultdict(list)
    for number, (link, base_link) in enumerate(zip(alignment.links, base_links, strict=True)):
        if number in alignment.shared:
            found["shared"].append(corpus.segments[number].id)
        elif link.spans and link.doubtful:
            found["doubtful"].append(corpus.segments[number].id)
        elif base_link.spans and not link.spans:
            found["omitted"].append(corpus.segments[number].id)
    found["moved"] = [corpus.segments[number].id for number in sorted(alignment.moved)]
    return notices + [
        Notice(kind, version.id, message, tuple(found[kind]), warning=kind == "doubtful")
        for kind, message in _DOUBTS.items()
        if found[kind]
    ]


_VERDICTS = {
    Verdict.FAILED: "“{}” did not align: it has no more in common with the base than chance would "
    "give. It may be a different work, and is left out of the ranking. "
    "Check that it is the right file.",
    Verdict.UNSURE: "“{}” aligned badly: over a quarter of its links are doubtful. "
    "Check them in the Corpus workspace, or import with a larger unit.",
    Verdict.IN_PART: "“{}” aligned only in part: it lacks much of the base, and has much else. "
    "It may be a related work, and not a version of this one.",
}
_DOUBTS = {
    "doubtful": "Its text may not belong to these passages. They do not count in the ranking.",
    "shared": "It renders these passages together, so they are left out of its measures.",
    "moved": "It has these passages at another place than the base.",
    "omitted": "It has no text for these passages.",
}
