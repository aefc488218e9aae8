"""Which stretch of a version failed to align, and the likely cause.

A free translation, a selection and an excerpt all lack or add much, and none has failed.
"""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate, groupby
from typing import NamedTuple

from ..keys import section_label
from ..model import Corpus, Role, Span, Version
from ..passages.apparatus import without_licence
from ..passages.places import places
from ..spans import Point, start_of, without
from .coverage import Coverage, Run, runs_in, size_of
from .phrasing import cited, percent, words_from, words_until

MUCH = 0.1
_LONG_RUN = 0.02
_LONG_RUN_LETTERS = 400
_MOST_LISTED_RUNS, _MOST_NAMED = 3, 5
_LEAST_DOUBTS = 8
_NEARBY_LINKS = 16
_MATTER = (Role.FRONT, Role.BACK, Role.NOTE)


class Remedy(NamedTuple):
    """`kind` is start or end (of the work), base, or look."""

    kind: str
    version: str
    point: Point


class Finding(NamedTuple):
    message: str
    grave: bool  # whether the version cannot be called aligned
    remedies: tuple[Remedy, ...] = ()
    segment: int | None = None  # where it lies in the base


def findings_of(corpus: Corpus, cover: Coverage, unselected: frozenset[int]) -> list[Finding]:
    if size_of(cover.crammed) > MUCH * cover.compared:
        return [_spread(corpus, cover)]
    selects = is_selection(cover, unselected)
    # Two selections from one collection each have pieces that the other lacks.
    own_pieces = _unmatched_pieces(cover) if selects else {}
    loose = without(cover.unmatched, [span for one in own_pieces.values() for span in one])
    runs = _long_runs(runs_in(cover.version, tuple(loose)), cover.compared)
    much = sum(run.size for run in runs) > MUCH * cover.compared
    if len(runs) > _MOST_LISTED_RUNS and sum(run.size for run in runs) > 0.4 * cover.compared:
        return [_fuller_than_base(corpus, cover, runs)]
    largest = sorted(sorted(runs, key=lambda run: -run.size)[:_MOST_LISTED_RUNS])
    found = [_unmatched(corpus, cover, run, much=much, selects=selects) for run in largest]
    found += [_pieces_not_in_base(cover, own_pieces)] if own_pieces else []
    found += _doubtful_runs(corpus, cover)
    if not selects:
        found += _set_aside_in_error(corpus, cover)
    if not any(finding.grave for finding in found):
        found += _thin(corpus, cover, unselected)
    return found


def is_selection(cover: Coverage, unselected: frozenset[int]) -> bool:
    """Whether it passes over many whole pieces, and does not just start late or stop early."""
    passed_over = sum(cover.base_sizes[at] for at in unselected)
    return passed_over > MUCH * sum(cover.base_sizes) and not unselected.isdisjoint(cover.covered)


def _unmatched_pieces(cover: Coverage) -> dict[tuple[str, ...], list[Span]]:
    """The version's own sections that have no link at all."""
    blocks = cover.version.blocks
    linked = {span.block for link in cover.alignment.links for span in link.spans}
    sections = groupby(places(cover.version), lambda place: place.section)
    pieces = ((section, [place.block for place in own]) for section, own in sections)
    return {
        section: [Span(at, 0, len(blocks[at].text)) for at in own]
        for section, own in pieces
        if section and linked.isdisjoint(own)
    }


def _pieces_not_in_base(cover: Coverage, pieces: dict[tuple[str, ...], list[Span]]) -> Finding:
    spans = [span for own in pieces.values() for span in own]
    names = [f"“{section_label(section)}”" for section in pieces]
    more = f", and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    share = size_of(spans) / cover.compared
    message = (
        f"{percent(share).capitalize()} of its text is in pieces that match nothing in the base: "
        f"{', '.join(names[:_MOST_NAMED])}{more}. The base’s edition may lack them."
    )
    return Finding(message, share > 0.4, (Remedy("look", cover.version.id, start_of(spans[0])),))


def _long_runs(runs: list[Run], compared: int) -> list[Run]:
    least = max(_LONG_RUN * compared, min(_LONG_RUN_LETTERS, 2 * MUCH * compared))
    return [run for run in runs if run.size >= least]


def _spread(corpus: Corpus, cover: Coverage) -> Finding:
    crammed, overlong, version = cover.crammed, cover.overlong, cover.version
    passages = f"{len(overlong):,} passages" if len(overlong) > 1 else "one passage"
    message = (
        f"{percent(size_of(crammed) / cover.compared)} of its text was crammed into {passages} "
        f"({cited(corpus, overlong[0], overlong[-1])}), and is far too long for that. The file "
        "probably holds other works, an introduction or notes. Say where the work starts and ends."
    )
    look = Remedy("look", version.id, start_of(crammed[0]))
    return Finding(message, True, (look,), overlong[0])


def _fuller_than_base(corpus: Corpus, cover: Coverage, runs: list[Run]) -> Finding:
    version, longest = cover.version, max(runs, key=lambda run: run.size)
    message = (
        f"{percent(size_of(cover.unmatched) / cover.compared)} of its text matches nothing in "
        f"the base, in {len(runs)} long stretches. The longest starts at "
        f"“{words_from(version, longest.start)}”. The base may be only a selection from it, or "
        "the file may hold other works too."
    )
    remedies = (Remedy(kind, version.id, longest.start) for kind in ("look", "base"))
    return Finding(message, True, tuple(remedies))


def _unmatched(corpus: Corpus, cover: Coverage, run: Run, *, much: bool, selects: bool) -> Finding:
    version, share = cover.version, percent(run.size / cover.compared)
    look = Remedy("look", version.id, run.start)
    lacking = _lacking_beside(cover, run)
    if 0.3 * run.size < cover.expected(lacking) < 3 * run.size and (much or not selects):
        message = (
            f"The alignment failed at {cited(corpus, lacking[0], lacking[-1])}: these passages "
            f"got no text, and {share} of its text, from “{words_from(version, run.start)}”, is "
            "left over there. It may be rewritten, in another order, or divided wrongly."
        )
        return Finding(message, True, (look,), lacking[0])
    if not (end := _end_at(run)):
        message = (
            f"{share.capitalize()} of its text, from “{words_from(version, run.start)}” to "
            f"“{words_until(version, run.end)}”, matches nothing in the base. It may be notes, "
            "another piece, or a passage that the base lacks."
        )
        return Finding(message, much, (look,))
    finding = _loose_end(version, run, end, f"{share} of its text", "matches nothing in the base")
    if any(run.start <= start_of(span) < run.end for span in cover.crammed):
        # The run has a true passage in it, so its edge is not the work's.
        finding = finding._replace(remedies=finding.remedies[:1])
    if run.size > MUCH * cover.compared:
        finding = _or_set_aside_in(cover.base, end, run.size / cover.ratio, finding)
    return finding._replace(grave=much)


def _or_set_aside_in(other: Version, end: str, expected: float, finding: Finding) -> Finding:
    """With a second cause, if the other file has about as much set aside at that end."""
    hidden = matter_in(other, *_outside(other, end))
    if sum(hidden.values()) <= 0.6 * expected:
        return finding
    message = f"{finding.message} Or its counterpart may have been set aside in “{other.label}”."
    look = Remedy("look", other.id, Point(min(hidden), 0))
    return finding._replace(message=message, remedies=(finding.remedies[0], look))


def _end_at(run: Run) -> str:
    """Which end of the text it lies at, if any."""
    if min(run.before, run.after) > 0.05 * run.size:
        return ""
    return "start" if run.before <= run.after else "end"


def _loose_end(version: Version, run: Run, end: str, subject: str, verb: str) -> Finding:
    if end == "start":
        place = f"first {subject}, as far as “{words_until(version, run.end)}”"
        cause, bound = "a preface or another work", Remedy("start", version.id, run.end)
    else:
        place = f"last {subject}, from “{words_from(version, run.start)}”"
        cause, bound = "notes or another work", Remedy("end", version.id, run.start)
    look = Remedy("look", version.id, bound.point)
    return Finding(f"The {place}, {verb}. It may be {cause}.", False, (look, bound))


def _lacking_beside(cover: Coverage, run: Run) -> list[int]:
    """The segments without text that lie where the run does, give or take a few links."""
    links = cover.alignment.links
    places = sorted((start_of(links[at].spans[0]), at) for at in cover.linked)
    order = [at for _, at in places]
    before, after = bisect_left(places, (run.start,)), bisect_left(places, (run.end,))

    def bound(outward: list[int], otherwise: int) -> int:
        passed = accumulate(size_of(links[at].spans) for at in outward)
        far = (at for at, size in zip(outward, passed, strict=True) if size > 2 * run.size)
        return next(far, outward[-1] if len(outward) == _NEARBY_LINKS else otherwise)

    first = bound(order[:before][::-1][:_NEARBY_LINKS], 0)
    stop = bound(order[after:][:_NEARBY_LINKS], len(links))
    return [at for at in range(first, stop) if not links[at].spans]


def _outside(version: Version, end: str) -> tuple[int, int]:
    blocks = version.compared_blocks
    return (0, blocks[0]) if end == "start" else (blocks[-1], len(version.blocks))


def matter_in(version: Version, first: int, stop: int) -> dict[int, int]:
    """The size of each block in that range that was set aside by a guess."""
    own = without_licence(version)
    blocks = ((at, version.blocks[at]) for at in range(max(first, own.start), min(stop, own.stop)))
    return {at: len(one.text) for at, one in blocks if one.role in _MATTER and not one.recast}


def _set_aside_in_error(corpus: Corpus, cover: Coverage) -> Iterator[Finding]:
    """Where the version lacks a long stretch, and has about as much set aside."""
    links, version = cover.alignment.links, cover.version
    for has_text, group in groupby(range(len(links)), key=lambda at: bool(links[at].spans)):
        lacking = [] if has_text else list(group)
        expected = cover.expected(lacking)
        if expected < max(_LONG_RUN * cover.compared, _LONG_RUN_LETTERS):
            continue
        before, after = lacking[0] - 1, lacking[-1] + 1
        first = max(links[before].spans).block if before >= 0 else 0
        stop = min(links[after].spans).block if after < len(links) else len(version.blocks)
        hidden = matter_in(version, first, stop)
        if (size := sum(hidden.values())) > 0.6 * expected:
            message = (
                f"It has no text for {cited(corpus, lacking[0], lacking[-1])}, and a long stretch "
                "of its file is set aside just there. That may be part of the work."
            )
            look = Remedy("look", version.id, Point(min(hidden), 0))
            yield Finding(message, size < 1.6 * expected, (look,), lacking[0])


def _doubtful_runs(corpus: Corpus, cover: Coverage) -> list[Finding]:
    links = cover.alignment.links
    runs: list[list[int]] = []
    since = 0
    for at in cover.linked if cover.alignment.tally.doubtful >= _LEAST_DOUBTS else ():
        since += 1
        if links[at].doubtful:
            if not runs or since > 3:
                runs.append([])
            runs[-1].append(at)
            since = 0
    long = [run for run in runs if len(run) >= max(_LEAST_DOUBTS, _LONG_RUN * len(cover.linked))]
    grave = sum(map(len, long)) > 0.5 * MUCH * len(cover.linked)
    return [
        Finding(
            f"Most of its links at {cited(corpus, run[0], run[-1])} are doubtful. It may be very "
            "free there, or follow another edition.",
            grave,
            segment=run[0],
        )
        for run in sorted(sorted(long, key=len)[-_MOST_LISTED_RUNS:])
    ]


def _thin(corpus: Corpus, cover: Coverage, unselected: frozenset[int]) -> Iterator[Finding]:
    """Much is lacking or left over, though nowhere in one piece."""
    wanted = [at for at in cover.covered if at not in unselected and cover.base_sizes[at]]
    had = len(cover.linked) / max(len(wanted), 1)
    added = size_of(cover.unmatched) / cover.compared
    if had < 0.7 and added > 0.3:
        cause = f"and {percent(added)} of its own text is left over. It may be a related work, "
        cause += "and not a version of this one."
    elif had < 0.5:
        cause = "scattered among them. It may be abridged, or the base may hold other works too."
    else:
        return
    stretch = cited(corpus, cover.covered[0], cover.covered[-1])
    message = f"It has text for only {percent(had)} of the passages at {stretch}, {cause}"
    yield Finding(message, True, segment=cover.covered[0])


def findings_in_base(corpus: Corpus, runs: list[Run], compared: int) -> list[Finding]:
    """Long ends that no other version has. One excerpt alone is a weak witness."""
    found, others = [], corpus.base_first()[1:]
    for run in _long_runs(runs, compared):
        is_lesser_part = run.size < 0.5 * compared
        if not (end := _end_at(run)) or not (is_lesser_part or len(others) > 1):
            continue
        subject = f"{percent(run.size / compared)} of its text"
        finding = _loose_end(corpus.base, run, end, subject, "is in no other version")
        if run.size > MUCH * compared:
            rest = "the others give" if len(others) > 1 else f"“{others[0].label}” gives"
            message = f"{finding.message.removesuffix('.')}, unless {rest} only a part of the work."
            finding = finding._replace(message=message, grave=is_lesser_part and len(others) > 1)
        found.append(finding if others[1:] else _or_set_aside_in(others[0], end, run.size, finding))
    return found
