"""What a scholar should know about an aligned corpus before trusting a figure."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from ..languages.words import fold, splitter_for
from ..model import Corpus, Notice, Role, Version
from .findings import MUCH
from .phrasing import percent
from .stretches import main_roles
from .verdicts import Verdict as Verdict
from .verdicts import assess
from .verdicts import verdict as verdict

_SAME_TEXT_SHARE = 0.95
_MOST_SAMPLED_SEGMENTS = 300
_DECISIONS = ("unread", "same text", "set aside", "taken back")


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
            names = " and ".join(f"“{corpus.version(name).label}”" for name in (first, second))
            message = (
                f"{names} are one text: they have the same words {extent}. "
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


def doubts(corpus: Corpus, version: Version) -> list[Notice]:
    """What the review found, and its doubtful, shared, moved and omitted passages."""
    return [
        *_findings(corpus, version),
        *amounts(corpus, version),
        *passage_doubts(corpus, version),
    ]


def _findings(corpus: Corpus, version: Version) -> Iterator[Notice]:
    assessment = assess(corpus, version.id)
    if grave := [finding.message for finding in assessment.findings if finding.grave]:
        opening = "is the base" if version is corpus.base else _VERDICTS[assessment.verdict]
        yield Notice("not aligned", version.id, " ".join((f"“{version.label}” {opening}.", *grave)))
    for finding in assessment.findings:
        if not finding.grave:
            yield Notice("stretch", version.id, finding.message)
    if assessment.extent:
        yield Notice("extent", version.id, f"It is {assessment.extent}.", warning=False)


def amounts(corpus: Corpus, version: Version) -> Iterator[Notice]:
    """More than a tenth of a file that is not compared with anything is always mentioned."""
    shares = assess(corpus, version.id).shares
    if shares.set_aside + shares.unmatched <= MUCH:
        return
    parts = []
    if shares.set_aside:
        parts.append(f"{percent(shares.set_aside)} is set aside ({main_roles(shares.roles)})")
    if shares.unmatched >= 0.005:
        parts.append(f"{percent(shares.unmatched)} is unmatched")
    message = f"Of its file, {', and '.join(parts)}."
    yield Notice("not compared", version.id, message, warning=False)


def wants_a_look(corpus: Corpus, version: Version) -> bool:
    """Whether a stretch is in doubt, or much is left out that is no label and no licence."""
    assessment = assess(corpus, version.id)
    shares = assessment.shares
    matter = sum(shares.roles.get(role, 0) for role in (Role.FRONT, Role.BACK, Role.NOTE))
    return bool(assessment.findings) or matter + shares.unmatched > MUCH


def guessed_base(corpus: Corpus) -> Notice | None:
    """The notice that the files left open which version is the original."""
    guesses = (one for one in corpus.notices if one[:2] == ("base", corpus.base_id) and one.warning)
    return next(guesses, None)


def wants_review(corpus: Corpus) -> bool:
    """Whether the scholar should see what became of the files before reading on."""
    return (
        guessed_base(corpus) is not None
        or any(notice.kind in _DECISIONS for notice in corpus.notices)
        or any(wants_a_look(corpus, version) for version in corpus.versions)
    )


def passage_doubts(corpus: Corpus, version: Version) -> list[Notice]:
    alignment, assessment = corpus.alignments[version.id], assess(corpus, version.id)
    if assessment.verdict is Verdict.FAILED:
        return []
    base_links = corpus.alignments[corpus.base_id].links
    found: dict[str, list[str]] = defaultdict(list)
    for number, (link, base_link) in enumerate(zip(alignment.links, base_links, strict=True)):
        if number in alignment.shared:
            found["shared"].append(corpus.segments[number].id)
        elif link.spans and link.doubtful:
            found["doubtful"].append(corpus.segments[number].id)
        elif base_link.spans and not link.spans and number not in assessment.unselected:
            found["omitted"].append(corpus.segments[number].id)
    found["moved"] = [corpus.segments[number].id for number in sorted(alignment.moved)]
    return [
        Notice(kind, version.id, message, tuple(found[kind]), warning=kind == "doubtful")
        for kind, message in _DOUBTS.items()
        if found[kind]
    ]


_VERDICTS = {
    Verdict.FAILED: "did not align",
    Verdict.UNSURE: "aligned badly",
    Verdict.IN_PART: "aligned only in part",
}
_DOUBTS = {
    "doubtful": "Its text may not belong to these passages. They do not count in the ranking.",
    "shared": "It renders these passages together, so they are left out of its measures.",
    "moved": "It has these passages at another place than the base.",
    "omitted": "It has no text for these passages.",
}
