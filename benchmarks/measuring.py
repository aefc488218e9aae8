"""What the benchmarks share: real data, timing, and the table that they print."""

import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "aids"))


def testdata() -> Path:
    if not os.environ.get("HEXAPLA_TESTDATA"):
        sys.exit("Set HEXAPLA_TESTDATA to the folder of real corpora. See docs/development.md.")
    return Path(os.environ["HEXAPLA_TESTDATA"])


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def by_turns(*works: Callable[[], float], rounds: int) -> list[float]:
    """The median of what each work measures. They alternate, so that a busy moment hits all."""
    results = [[work() for work in works] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*results[1:], strict=True)]


def report(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
