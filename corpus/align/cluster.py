"""Running the aligner's steps on a Dask cluster. Only this module needs the `cluster` extra."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import HexaplaError
from .jobs import Bench, Job, Step

_CONNECTING = 15


def _done(bench: Bench, job: Job, step: Step) -> Job:
    step(job, bench)
    return job


@contextmanager
def on_cluster(
    address: str, bench: Bench
) -> Iterator[Callable[[Iterable[tuple[Job, Step]]], Iterator[None]]]:
    """Yield a function that does steps, and yields after each. A lost worker's are done again."""
    try:
        from distributed import Client
    except ImportError:
        raise HexaplaError(
            '--scheduler needs Dask. In Hexapla\'s folder, run: pip install ".[cluster]"'
        ) from None
    if bench.encoder:
        raise HexaplaError(
            "The sentence encoder runs only on this computer. Leave out --semantic or --scheduler."
        )
    try:
        client: Any = Client(address, timeout=_CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise HexaplaError(
            f"No Dask scheduler answers at {address} ({error}). Check the address."
        ) from None

    def run(work: Iterable[tuple[Job, Step]]) -> Iterator[None]:
        waiting: deque[tuple[Job, Any]] = deque()
        for job, step in work:
            waiting.append((job, client.submit(_done, shared, job, step, pure=False)))
            while len(waiting) > 2 * sum(client.nthreads().values()):
                yield _collect(*waiting.popleft())
        while waiting:
            yield _collect(*waiting.popleft())

    with client:
        # As a task and not as scattered data, which would be lost with its worker.
        shared = client.submit(lambda: bench, pure=False)
        yield run


def _collect(job: Job, future: Any) -> None:
    try:
        done = future.result()
    except Exception as error:  # Whatever went wrong on a worker is raised here.
        raise HexaplaError(
            f"The cluster could not align “{job.version.id}” ({error!r}). Check that its workers "
            "have the same Hexapla, and enough memory."
        ) from None
    job.stream, job.placed, job.fits = done.stream, done.placed, done.fits
