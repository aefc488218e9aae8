"""The aligner's time and memory, beside its peers and beside itself on less text."""

import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from alignment import by_length
from gold import Document, Link, documents, scores
from measuring import by_turns, report, seconds, testdata
from verses import align_running, mark

from hexapla.corpus.align.learning.encoder import DEFAULT_MODEL
from hexapla.corpus.align.line_links import align_lines


def ours(document: Document) -> set[Link]:
    return {link[:2] for link in align_lines(document.source, document.target)}


def timed(name: str, align: Callable[[Document], set[Link]]) -> float:
    members, results = documents("textberg/test*"), []
    taken = seconds(lambda: results.extend((one, align(one)) for one in members))
    report(f"Text+Berg test, {name}", f"{taken:.2f} s", f"F1 {scores(results)[0]:.3f}")
    return taken


def peers() -> None:
    """Loading the model and the compiled loops is not timed."""
    from sentalign import sentalign
    from sentence_transformers import SentenceTransformer

    model = SentenceTransformer(DEFAULT_MODEL)

    def peer(document: Document) -> set[Link]:
        found = sentalign(document.source, document.target, encoder=model).alignments
        return {(tuple(link.src_indices), tuple(link.tgt_indices)) for link in found}

    ours(documents("textberg/dev")[0])
    own = timed("Hexapla", ours)
    timed("galechurch", by_length)
    report("Against sentalign", f"{timed('sentalign', peer) / own:.0f} times as fast")


def growth() -> None:
    def compare(name: str, whole: Callable[[], object], tenth: Callable[[], object]) -> None:
        much, little = by_turns(lambda: seconds(whole), lambda: seconds(tenth), rounds=3)
        report(name, f"{much:.2f} s", f"{little:.2f} s", f"{much / little:.1f} times as long")

    novel = max(documents("transread/*"), key=lambda one: len(one.target))
    links = sorted(filter(all, novel.links))
    ends = [max(side) + 1 for side in links[len(links) // 10]]
    compare(
        f"{len(novel.source)} sentences, and a tenth",
        lambda: ours(novel),
        lambda: align_lines(novel.source[: ends[0]], novel.target[: ends[1]]),
    )
    base, other = mark("en-kjv"), mark("de-elberfelder1905")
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
    for part in (memory, growth, peers):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
