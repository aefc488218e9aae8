"""Running the aligner's steps on a Dask cluster. Only this module needs the `cluster` extra."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import HexaplaError
from .one_version import PreparedBase, Step, VersionAligner

_CONNECTING = 15


def _done(base: PreparedBase, aligner: VersionAligner, step: Step) -> VersionAligner:
    step(aligner, base)
    return aligner


@contextmanager
def on_cluster(
    address: str, base: PreparedBase
) -> Iterator[Callable[[Iterable[tuple[VersionAligner, Step]]], Iterator[None]]]:
    """Yield a function that does steps, and yields after each. A lost worker's are done again."""
    try:
        from distributed import Client
    except ImportError:
        raise HexaplaError(
            '--scheduler needs Dask. In Hexapla\'s folder, run: pip install ".[cluster]"'
        ) from None
    if base.encoder:
        raise HexaplaError(
            "The sentence encoder runs only on this computer. Leave out --semantic or --scheduler."
        )
    try:
        client: Any = Client(address, timeout=_CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise HexaplaError(
            f"No Dask scheduler answers at {address} ({error}). Check the address."
        ) from None

    def run(work: Iterable[tuple[VersionAligner, Step]]) -> Iterator[None]:
        waiting: deque[tuple[VersionAligner, Any]] = deque()
        for aligner, step in work:
            waiting.append((aligner, client.submit(_done, shared, aligner, step, pure=False)))
            while len(waiting) > 2 * sum(client.nthreads().values()):
                yield _collect(*waiting.popleft())
        while waiting:
            yield _collect(*waiting.popleft())

    with client:
        # As a task and not as scattered data, which would be lost with its worker.
        shared = client.submit(lambda: base, pure=False)
        yield run


def _collect(aligner: VersionAligner, future: Any) -> None:
    try:
        done = future.result()
    except Exception as error:  # Whatever went wrong on a worker is raised here.
        raise HexaplaError(
            f"The cluster could not align “{aligner.version.id}” ({error!r}). Check that its "
            "workers have the same Hexapla, and enough memory."
        ) from None
    aligner.stream, aligner.placement, aligner.fits = done.stream, done.placement, done.fits
