"""What the benchmarks share: real data, timing, and the table that they print."""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from unittest import mock

from hexapla.corpus import Corpus, import_corpus, load, save

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "aids"))


def testdata() -> Path:
    if not os.environ.get("HEXAPLA_TESTDATA"):
        sys.exit("Set HEXAPLA_TESTDATA to the real corpora. See docs/development/testing.md.")
    return Path(os.environ["HEXAPLA_TESTDATA"])


def is_asked(part: str) -> bool:
    """A script runs the parts that its command line names, or else all."""
    return part in sys.argv[1:] or not sys.argv[1:]


def marks() -> Corpus:
    """All 41 Marks. They are imported only once if HEXAPLA_KEEP_IN names a folder."""
    folder = os.environ.get("HEXAPLA_KEEP_IN")
    kept = Path(folder) / "mark.hexapla" if folder else None
    if kept and kept.exists():
        return load(kept)
    corpus = import_corpus(testdata() / "corpora" / "mark")
    if kept:
        save(corpus, kept)
    return corpus


@contextmanager
def empty_cache() -> Iterator[None]:
    """Otherwise a second run would only read the word links of the first."""
    with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, HEXAPLA_HOME=folder):
        yield


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def processor_seconds(work: Callable[[], object]) -> float:
    """Summed over this process's threads. Other programs disturb it less than the clock's time."""
    start = time.process_time()
    work()
    return time.process_time() - start


def by_turns(*works: Callable[[], float], rounds: int) -> list[float]:
    """The median of what each work measures. They alternate, so that a busy moment hits all."""
    results = [[work() for work in works] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*results[1:], strict=True)]


def against(name: str, *ways: Callable[[], object], rounds: int = 9) -> None:
    """Report the processor time of our way and of others, and our ratio to the best of them."""
    times = by_turns(*(partial(processor_seconds, way) for way in ways), rounds=rounds)
    ours, best = times[0], min(times[1:])
    ratio = (
        f"{best / ours:.1f} times as fast" if ours < best else f"{ours / best:.1f} times as slow"
    )
    report(name, *(f"{1000 * one:,.0f} ms" for one in times), ratio)


def report(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
