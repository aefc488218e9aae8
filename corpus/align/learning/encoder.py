"""The optional sentence encoder, and the cache of its vectors."""

import hashlib
import importlib
import importlib.util
import os
import sqlite3
import threading
from collections.abc import Sequence
from contextlib import closing, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import EncoderError
from ...runtime.array_cache import cache_folder
from ...runtime.progress import Progress, quietly
from .model_download import begun, follow

DEFAULT_MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
DEFAULT_MODEL_MEGABYTES = 480
_BATCH = 512
_WEIGHTS = ("model.safetensors", "pytorch_model.bin")


def is_installed() -> bool:
    """Whether the `semantic` extra is."""
    return importlib.util.find_spec("sentence_transformers") is not None


def is_downloaded(model: str | None = None) -> bool:
    """Whether the model can be loaded without the network. This does not load it."""
    name = model or DEFAULT_MODEL
    if Path(name).is_dir():
        return True
    if not is_installed():
        return False
    on_disk = importlib.import_module("huggingface_hub").try_to_load_from_cache
    names = [name] if "/" in name else [name, f"sentence-transformers/{name}"]
    try:
        return any(isinstance(on_disk(one, file), str) for one in names for file in _WEIGHTS)
    except ValueError:
        return False


class Encoder:
    """Any sentence-transformers model, by name or folder. It is loaded only for unseen text."""

    def __init__(self, model: str | None = None, progress: Progress = quietly) -> None:
        if not is_installed():
            raise EncoderError(
                "--semantic needs a sentence encoder, which is not installed. "
                'In Hexapla\'s folder, run: pip install ".[semantic]"'
            )
        self.name, self.progress = model or DEFAULT_MODEL, progress
        self.failure = ""
        self._lock = threading.Lock()

    @cached_property
    def _model(self) -> Any:
        return self.load()

    def load(self) -> Any:
        """A fresh copy of the model. After one failure the network is not tried again."""
        if self.failure:
            raise EncoderError(self.failure)
        self.progress("Loading the sentence encoder", 0, 1)
        os.environ.setdefault("HF_HUB_DISABLE_PROGRESS_BARS", "1")
        library = importlib.import_module("sentence_transformers")
        if is_downloaded(self.name):
            # Asking the network first would keep a user who is offline waiting.
            with suppress(Exception):
                return library.SentenceTransformer(self.name, local_files_only=True)
        download = begun(lambda: library.SentenceTransformer(self.name))
        follow(download, self.name, DEFAULT_MODEL_MEGABYTES, self.progress)
        try:
            return download.result()
        except Exception as error:  # Each library of the download has errors of its own.
            cause = str(error).strip().partition("\n")[0]
            self.failure = (
                f"The model “{self.name}” could not be loaded ({cause}). "
                "Its first use needs the network. Otherwise name its folder with --model."
            )
            raise EncoderError(self.failure) from None

    def encode(self, texts: Sequence[str]) -> np.ndarray:
        keys = [hashlib.sha256(f"{self.name}\0{text}".encode()).digest() for text in texts]
        with self._lock, closing(open_cache()) as cache:
            find = "SELECT key, vector FROM vectors WHERE key = ?"
            known = dict(row for key in set(keys) for row in cache.execute(find, (key,)))
            unseen = {key: text for key, text in zip(keys, texts, strict=True) if key not in known}
            waiting = sorted(unseen, key=lambda key: (len(unseen[key]), key))
            for start in range(0, len(waiting), _BATCH):
                batch, model = waiting[start : start + _BATCH], self._model
                self.progress("Encoding sentences", start, len(waiting))
                vectors = model.encode([unseen[key] for key in batch], show_progress_bar=False)
                rows = [
                    (key, one.astype("<f2").tobytes())
                    for key, one in zip(batch, vectors, strict=True)
                ]
                known.update(rows)
                with cache:
                    cache.executemany("INSERT OR REPLACE INTO vectors VALUES (?, ?)", rows)
        return np.array([np.frombuffer(known[key], "<f2") for key in keys], np.float32)


def open_cache() -> sqlite3.Connection:
    """In HEXAPLA_HOME or the system's cache folder; in memory if that cannot be written."""
    folder = cache_folder()
    create = "CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, vector BLOB)"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        cache = sqlite3.connect(folder / "embeddings.sqlite", timeout=60)
        cache.execute(create)
    except (OSError, sqlite3.Error):
        cache = sqlite3.connect(":memory:")
        cache.execute(create)
    return cache
