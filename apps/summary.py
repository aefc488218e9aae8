"""What was read and what looks doubtful, for `hexapla info` and the app alike."""

from typing import Any

from ..corpus.apparatus import matched_speakers, set_aside
from ..corpus.checks import verdict
from ..corpus.model import Corpus, Notice
from ..textproc.study import Desk

_LISTED_RUNS = 8


def runs_of(corpus: Corpus, names: tuple[str, ...]) -> list[tuple[str, int | None]]:
    """Neighbouring segments as `first to last`, each with the number of the first."""
    runs: list[list[str]] = []
    numbers = corpus.segment_numbers
    for name in names:
        if runs and numbers.get(runs[-1][-1], -2) + 1 == numbers.get(name):
            runs[-1].append(name)
        else:
            runs.append([name])
    return [
        (run[0] if len(run) == 1 else f"{run[0]} to {run[-1]}", numbers.get(run[0])) for run in runs
    ]


def sentence(corpus: Corpus, notice: Notice) -> str:
    runs = [label for label, _ in runs_of(corpus, notice.segments)]
    places = ", ".join(runs[:_LISTED_RUNS])
    if len(runs) > _LISTED_RUNS:
        places += f", and {len(runs) - _LISTED_RUNS} more"
    named = not notice.version or notice.message.startswith(f"“{notice.version}”")
    subject = "" if named else f"{notice.version}: "
    return subject + notice.message + (f" ({places})" if places else "")


def summary(desk: Desk) -> dict[str, Any]:
    corpus = desk.corpus
    versions = []
    for version in corpus.base_first():
        tokens = desk.tokens(version.language)
        alignment = corpus.alignments[version.id]
        versions.append(
            {
                "version": version.id,
                "language": version.language,
                "year": version.year,
                "words": int(tokens.totals[tokens.places[version.id]]),
                "verdict": "base" if version is corpus.base else verdict(alignment).value,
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
            }
        )
    return {
        "title": corpus.title,
        "base": corpus.base_id,
        "unit": corpus.unit,
        "segments": len(corpus.segments),
        "versions": versions,
        "languages": {code: desk.vocabulary(code).in_force() for code in corpus.languages},
        "notices": [notice._asdict() for notice in desk.notices],
    }
