"""What was read and what looks doubtful, for `hexapla info` and the app alike."""

from typing import Any

from ...corpus.model import Corpus, Notice, Version
from ...corpus.passages.apparatus import matched_speakers, set_aside
from ...corpus.review.own_divisions import divisions_of
from ...corpus.review.phrasing import cited, first_words, last_words, words_from, words_until
from ...corpus.review.stretches import stretches_of, whole_stretches
from ...corpus.review.verdicts import assess
from ...textproc.study.study import Studies

_LISTED_RUNS = 8


def runs_of(corpus: Corpus, names: tuple[str, ...]) -> list[tuple[str, int | None]]:
    """The references of neighbouring segments, each with the number of the first."""
    runs: list[list[str]] = []
    numbers = corpus.segment_numbers
    for name in names:
        if runs and numbers.get(runs[-1][-1], -2) + 1 == numbers.get(name):
            runs[-1].append(name)
        else:
            runs.append([name])
    labelled: dict[str, int | None] = {}
    for run in runs:
        first = numbers.get(run[0])
        labelled.setdefault(
            run[0] if first is None else cited(corpus, first, numbers[run[-1]]), first
        )
    return list(labelled.items())


def sentence(corpus: Corpus, notice: Notice) -> str:
    runs = [label for label, _ in runs_of(corpus, notice.segments)]
    places = ", ".join(runs[:_LISTED_RUNS])
    if len(runs) > _LISTED_RUNS:
        places += f", and {len(runs) - _LISTED_RUNS} more"
    known = notice.version in corpus.alignments
    label = corpus.version(notice.version).label if known else notice.version
    named = not label or notice.message.startswith(f"“{label}”")
    subject = "" if named else f"{label}: "
    return subject + notice.message + (f" ({places})" if places else "")


def summary(studies: Studies) -> dict[str, Any]:
    corpus = studies.corpus
    versions = []
    for version in corpus.base_first():
        tokens = studies.tokens(version.language)
        alignment = corpus.alignments[version.id]
        versions.append(
            {
                "version": version.id,
                "language": version.language,
                "year": version.year,
                "words": int(tokens.totals[tokens.places[version.id]]),
                "verdict": "base"
                if version is corpus.base
                else assess(corpus, version.id).verdict.value,
                "linked": alignment.tally.linked,
                "doubtful": alignment.tally.doubtful,
                "confirmed": alignment.tally.confirmed,
                "additions": len(alignment.additions),
                "files": [source.name for source in version.sources],
                "format": version.sources[0].format,
                "encoding": version.sources[0].encoding,
                "set_aside": {role.value: count for role, count in set_aside(version).items()},
                "speakers": {} if version is corpus.base else matched_speakers(corpus, version),
                "metadata": dict(version.metadata),
                **_reviewed(corpus, version),
            }
        )
    return {
        "title": corpus.title,
        "base": corpus.base_id,
        "unit": corpus.unit,
        "segments": len(corpus.segments),
        "versions": versions,
        "languages": {code: studies.vocabulary(code).in_force() for code in corpus.languages},
        "notices": [
            notice._asdict() | {"references": [run for run, _ in runs_of(corpus, notice.segments)]}
            for notice in studies.notices
        ],
    }


def _reviewed(corpus: Corpus, version: Version) -> dict[str, Any]:
    """What the app's review shows of a file. Shares are of its characters."""
    assessment = assess(corpus, version.id)
    stretches = whole_stretches(stretches_of(version, assessment.unmatched))
    total = sum(stretch.sizes.total() for stretch in stretches)
    shares = assessment.shares
    return {
        "label": version.label,
        "shares": {
            "text": shares.text,
            "set_aside": shares.set_aside,
            "unmatched": shares.unmatched,
            "set_aside_as": shares.roles,
        },
        "stretches": [
            {
                "kind": stretch.kind.value,
                "share": stretch.sizes.total() / total,
                "first_words": words_from(version, stretch.start),
                "last_words": words_until(version, stretch.end),
            }
            for stretch in stretches
        ],
        "first_words": first_words(version),
        "last_words": last_words(version),
        "divisions": [{"level": one.level, "name": one.name} for one in divisions_of(version)],
        "extent": assessment.extent,
        "findings": [finding.message for finding in assessment.findings],
    }
