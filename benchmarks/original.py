"""Changes and closeness against what is known. Name parts to run only those.

`semantic` needs that extra, and `bibles` the extra `demo`. These two run only when named.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from measuring import empty_cache, is_asked, report, testdata

from hexapla.apps import table
from hexapla.corpus import import_corpus

import known_changes as known  # isort: skip

CUT_FROM = ("en-asv", "en-kjv", "en-weymouth", "de-menge")
SEEDS = ("first", "second", "third")
# It prints its processor time after loading, and its peak in MB.
_ALL_OF_IT = """
import sys, time
from hexapla.corpus import load
from hexapla.corpus.editing.word_rules import with_ruling
from hexapla.textproc.original.changes import changes_of
from hexapla.textproc.original.rulings import ruling_on
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.tables.built_in_tables import TABLES
start = time.process_time()
study = Studies(load(sys.argv[1])).study(Settings())
for name in ("changes", "closeness"):
    TABLES[name].of(study)
peak = next(line for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(time.process_time() - start, int(peak.split()[1]) / 1024)
start, studies = time.process_time(), study.studies
ruling = ruling_on(studies, changes_of(studies, "web")[0], "dismissed")
changes_of(Studies(with_ruling(studies.corpus, ruling), studies), "web")
print(f"| A ruling | {time.process_time() - start:.2f} s |", file=sys.stderr)
"""


def _cuts_found(
    folder: Path, names: list[str] | None, seed: str, *, at_pauses: bool
) -> list[tuple[float, float]]:
    """For each version. Among all versions, all four are cut at once."""
    files = known.marks_in(testdata(), folder / f"{at_pauses} {names} {seed}", names)
    cut = {
        name: known.cut_clauses(files / f"{name}.tsv", at_pauses=at_pauses, seed=seed)
        for name in names or CUT_FROM
    }
    corpus = import_corpus(files)
    changes = table(corpus, "changes")
    return [known.cuts_found(corpus, changes, name, keys) for name, keys in cut.items()]


def cuts(folder: Path, *, at_pauses: bool = True) -> None:
    report("Version", "Among", "Clauses found" if at_pauses else "Runs found", "Other verses")
    for names in (*([name] for name in CUT_FROM), None):
        rounds = [_cuts_found(folder, names, seed, at_pauses=at_pauses) for seed in SEEDS]
        for name, (found, others) in zip(names or CUT_FROM, np.mean(rounds, axis=0), strict=True):
            report(name, "alone" if names else "all", f"{found:.1%}", f"{others:.1%}")


def runs(folder: Path) -> None:
    cuts(folder, at_pauses=False)


def readings(folder: Path) -> None:
    for among, names in (("all", None), ("alone", ["en-kjv"])):
        corpus = import_corpus(known.marks_in(testdata(), folder / among, names))
        found, share = known.longer_readings(corpus, table(corpus, "changes"))
        report(f"The King James, {among}", f"{len(found)} of 6", f"{share:.1%} of its words")
        if not names:
            means = (
                table(corpus, "closeness").groupby("version").closeness.mean().filter(like="en-")
            )
            report(*(f"{name} {mean:.3f}" for name, mean in means.sort_values().items()))


def by_people(*, semantic: bool) -> None:
    report("Set", "Half tuned on", "Other half", "Whole")
    for read, part in (
        (known.divergent_sentences, "closeness"),
        (known.omitting_sentences, "kept"),
    ):
        corpus, labels = read(testdata())
        values = known.closeness_by_passage(corpus, semantic=semantic)[part]
        areas = (known.area_under_curve(corpus, values, labels, half) for half in (0, 1, None))
        report(part + ", with the encoder" * semantic, *(f"{one:.3f}" for one in areas))


def bibles(folder: Path) -> None:
    import large
    from scale import beside_a_tenth, command

    def taken(share: float) -> tuple[float, float]:
        files = folder / f"bibles-{share}"
        large.keyed_bibles(files, share)
        command("import", files, "-o", project := folder / f"{share}.hexapla")
        with empty_cache():
            printed = subprocess.check_output([sys.executable, "-c", _ALL_OF_IT, project])
        seconds, peak = map(float, printed.split())
        return seconds, peak

    beside_a_tenth("Six Bibles: links, changes and closeness", taken(1), taken(0.1))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        for work in (cuts, runs, readings):
            if is_asked(work.__name__):
                work(Path(name))
        if is_asked("people"):
            by_people(semantic=False)
        if "semantic" in sys.argv[1:]:
            by_people(semantic=True)
        if "bibles" in sys.argv[1:]:
            bibles(Path(name))
