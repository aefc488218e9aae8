"""What a scholar should know about an aligned corpus before trusting a figure."""

from collections import Counter, defaultdict
from itertools import combinations

from .model import Corpus, Notice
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


def all_notices(corpus: Corpus) -> list[Notice]:
    """Those of the import and the present doubts, the warnings first."""
    return sorted((*corpus.notices, *doubts(corpus)), key=lambda notice: not notice.warning)


def doubts(corpus: Corpus) -> list[Notice]:
    """Each version's doubtful links, shared passages and omissions, as they stand now."""
    notices = []
    for version in corpus.versions:
        alignment = corpus.alignments[version.id]
        base_links = corpus.alignments[corpus.base_id].links
        found: dict[str, list[str]] = defaultdict(list)
        for number, (link, base_link) in enumerate(zip(alignment.links, base_links, strict=True)):
            if number in alignment.shared:
                found["shared"].append(corpus.segments[number].id)
            elif link.spans and link.doubtful:
                found["doubtful"].append(corpus.segments[number].id)
            elif base_link.spans and not link.spans:
                found["omitted"].append(corpus.segments[number].id)
        for kind, message in _DOUBTS.items():
            if kind in found:
                warning = kind == "doubtful"
                notices.append(Notice(kind, version.id, message, tuple(found[kind]), warning))
    return notices


_DOUBTS = {
    "doubtful": "Its text may not belong to these passages. They do not count in the ranking.",
    "shared": "It renders these passages together, so they are left out of its measures.",
    "omitted": "It has no text for these passages.",
}
