"""Whether a version can truly be called aligned."""

from enum import StrEnum
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..model import Alignment, Corpus, Span, Version
from ..passages.selections import not_selected
from ..spans import Point
from .coverage import Coverage, runs_in, size_of, unmatched_in_base
from .findings import MUCH, Finding, Remedy, findings_in_base, findings_of, is_selection, matter_in
from .phrasing import cited, percent
from .stretches import Shares, shares_of


class Verdict(StrEnum):
    ALIGNED = "aligned"
    IN_PART = "aligned in part"
    UNSURE = "aligned with many doubts"
    FAILED = "not aligned"


class Assessment(NamedTuple):
    verdict: Verdict  # the base's is always ALIGNED
    findings: list[Finding]
    unmatched: tuple[Span, ...]
    shares: Shares
    extent: str = ""  # how much of the work it gives, if it is a selection or an excerpt
    unselected: frozenset[int] = frozenset()
    selects: bool = False  # whether it passes over many of the base's pieces


def verdict(alignment: Alignment) -> Verdict:
    """By the confidence of its links alone. `assess` also asks what they leave out."""
    tally = alignment.tally
    if tally.linked == tally.doubtful:
        return Verdict.FAILED
    return Verdict.UNSURE if tally.doubtful > 0.25 * tally.linked else Verdict.ALIGNED


# An edit changes one version, and the verdicts of all are shown after it.
_ASSESSED: WeakKeyDictionary[Version, tuple[tuple[object, ...], Assessment]] = WeakKeyDictionary()


def assess(corpus: Corpus, name: str) -> Assessment:
    version, alignments = corpus.version(name), corpus.alignments
    against = alignments.values() if name == corpus.base_id else [alignments[corpus.base_id]]
    grounds = (corpus.base.blocks, corpus.segments, alignments[name], *against)
    known, assessment = _ASSESSED.get(version, ((), None))
    if assessment is None or [*map(id, known)] != [*map(id, grounds)]:
        assessment = _of_base(corpus) if name == corpus.base_id else _of_version(corpus, name)
        _ASSESSED[version] = grounds, assessment
    return assessment


def _of_version(corpus: Corpus, name: str) -> Assessment:
    cover = Coverage(corpus, name)
    outcome, shares = verdict(cover.alignment), shares_of(cover.version, cover.unmatched)
    if outcome is Verdict.FAILED:
        return Assessment(outcome, [_failure(cover)], cover.unmatched, shares)
    unselected = not_selected(corpus, name)
    findings = findings_of(corpus, cover, unselected)
    is_faulty = any(finding.grave for finding in findings)
    if size_of(cover.crammed) > 0.5 * cover.compared or (is_faulty and outcome is Verdict.ALIGNED):
        outcome = Verdict.IN_PART
    if outcome is Verdict.UNSURE:
        findings.append(_many_doubts(corpus, cover))
    selects = is_selection(cover, unselected)
    extent = "" if is_faulty else _extent(corpus, cover, selects)
    return Assessment(outcome, findings, cover.unmatched, shares, extent, unselected, selects)


def _failure(cover: Coverage) -> Finding:
    message = (
        "It has no more in common with the base than chance would give, and is left out of the "
        "ranking. It may be a different work: check that it is the right file."
    )
    if cover.compared > 2 * cover.expected(range(len(cover.base_sizes))):
        message += " If it holds this work among others, say where the work starts and ends."
    remedies = [Remedy("look", cover.version.id, Point(cover.version.compared_blocks[0], 0))]
    hidden = matter_in(cover.base, 0, len(cover.base.blocks))
    if sum(hidden.values()) > 2 * MUCH * sum(cover.base_sizes):
        message += " Much of the base’s file is set aside, and that may hold its counterpart."
        remedies.append(Remedy("look", cover.base.id, Point(min(hidden), 0)))
    return Finding(message, True, tuple(remedies))


def _many_doubts(corpus: Corpus, cover: Coverage) -> Finding:
    doubtful = [at for at in cover.linked if cover.alignment.links[at].doubtful]
    message = (
        f"{percent(len(doubtful) / len(cover.linked))} of its links are doubtful, at "
        f"{cited(corpus, doubtful[0], doubtful[-1])}. It may be too free to be compared by "
        f"{corpus.unit}. Check them in the editor, or import with a larger unit."
    )
    return Finding(message, True, segment=doubtful[0])


def _extent(corpus: Corpus, cover: Coverage, selects: bool) -> str:
    covered, whole = cover.covered, sum(cover.base_sizes)
    if selects:
        had = {corpus.segments[at].section for at in cover.linked}
        pieces = {segment.section for segment in corpus.segments}
        return f"a selection, with {len(had):,} of the base’s {len(pieces):,} sections"
    if sum(cover.base_sizes[at] for at in covered) < (1 - MUCH) * whole:
        return f"an excerpt, with {cited(corpus, covered[0], covered[-1])}"
    return ""


def _of_base(corpus: Corpus) -> Assessment:
    base, unmatched = corpus.base, unmatched_in_base(corpus)
    compared = sum(len(base.blocks[at].text) for at in base.compared_blocks)
    runs = runs_in(base, unmatched)
    findings = findings_in_base(corpus, runs, compared)
    others = (assess(corpus, one.id) for one in corpus.versions if one is not base)
    if findings and all(one.selects for one in others):
        findings = []
    return Assessment(Verdict.ALIGNED, findings, unmatched, shares_of(base, unmatched))
