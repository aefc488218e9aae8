"""Fetching a model from its hub, with progress. The libraries report that only to a terminal."""

import importlib
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from ...runtime.progress import Progress

Model = TypeVar("Model")

_LOOK_EVERY_SECONDS = 0.5


def begun(fetch: Callable[[], Model]) -> Future[Model]:
    """On a thread that keeps no program from ending. What it has fetched by then is kept."""
    future: Future[Model] = Future()

    def run() -> None:
        try:
            future.set_result(fetch())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def follow(download: Future, name: str, megabytes: int, progress: Progress) -> None:
    """Report how much of the model is on disk until the download ends."""
    hub = Path(importlib.import_module("huggingface_hub.constants").HF_HUB_CACHE)
    folder = hub / f"models--{name.replace('/', '--')}" / "blobs"
    while not wait([download], _LOOK_EVERY_SECONDS).done:
        # A file is renamed when it is complete.
        with suppress(OSError):
            arrived = sum(path.stat().st_size for path in folder.iterdir()) // 1_000_000
            progress("Downloading the language model", min(arrived, megabytes), megabytes)
