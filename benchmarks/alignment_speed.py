"""The aligner's time and memory, beside a plain aligner and beside itself on less text."""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from alignment import by_length
from measuring import by_turns, report, seconds, testdata

from hexapla.corpus.align.line_links import align_lines

from gold_sentences import Document, Link, documents, strict_accuracy  # isort: skip
from gold_verses import align_running, mark  # isort: skip


def ours(document: Document) -> set[Link]:
    return {link[:2] for link in align_lines(document.source, document.target)}


def baseline() -> None:
    """Both go from two lists of sentences to their links. Loading compiled loops is not timed."""
    members = documents(testdata(), "textberg/test*")
    aligners = {"Hexapla": ours, "galechurch": by_length}
    works = (
        lambda align=align: seconds(lambda: [*map(align, members)]) for align in aligners.values()
    )
    for (name, align), taken in zip(aligners.items(), by_turns(*works, rounds=3), strict=True):
        accuracy = strict_accuracy((one, align(one)) for one in members)
        report(f"Text+Berg test, {name}", f"{taken:.2f} s", f"F1 {accuracy.f1:.3f}")


def growth() -> None:
    def compare(name: str, whole: Callable[[], object], tenth: Callable[[], object]) -> None:
        much, little = by_turns(lambda: seconds(whole), lambda: seconds(tenth), rounds=3)
        report(name, f"{much:.2f} s", f"{little:.2f} s", f"{much / little:.1f} times as long")

    novel = max(documents(testdata(), "transread/*"), key=lambda one: len(one.target))
    links = sorted(filter(all, novel.links))
    ends = [max(side) + 1 for side in links[len(links) // 10]]
    compare(
        f"{len(novel.source)} sentences, and a tenth",
        lambda: ours(novel),
        lambda: align_lines(novel.source[: ends[0]], novel.target[: ends[1]]),
    )
    base, other = mark(testdata(), "en-kjv"), mark(testdata(), "de-elberfelder1905")
    start = list(base)[: len(base) // 10]
    compare(
        "Running text, and a tenth",
        lambda: align_running(base, {"other": other}),
        lambda: align_running(
            {key: base[key] for key in start}, {"other": {key: other[key] for key in start}}
        ),
    )


def memory() -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "hexapla.apps.cli", "import"]
        command += [testdata() / "corpora" / "odyssey", "-o", Path(folder) / "a.hexapla"]
        taken = seconds(lambda: subprocess.run(command, check=True, capture_output=True))
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    report("Importing the six Odysseys", f"{taken:.0f} s", f"{peak:.0f} MB")


if __name__ == "__main__":
    for part in (memory, growth, baseline):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
