"""One file as it comes from the browser, such as a table of the visitor's own."""

import base64
from collections.abc import Callable
from typing import Any, TypeVar

from ...corpus import limits
from ...corpus.readers.common.reading import InputFile
from ...corpus.runtime.progress import Progress
from ..session.requests import Message
from .visit import status

Found = TypeVar("Found")


class FileUpload:
    def __init__(self) -> None:
        self._name, self._content = "", bytearray()

    def take(self, action: str, piece: Any) -> Message:
        if action == "uploading":
            self._content.clear()
            return status()
        self._name = str(piece["name"])
        limits.FILE.check(self._name, len(self._content) + 0.75 * len(piece["content"]))
        self._content += base64.b64decode(piece["content"])
        return status(task=f"Receiving {self._name}", share=piece["share"], fixed=True)

    def reader(self, read_file: Callable[[InputFile], Found]) -> Callable[[Progress], Found]:
        file = InputFile(self._name, bytes(self._content))
        self._content.clear()

        def read(progress: Progress) -> Found:
            progress(f"Reading {file.name}", 0, 1)
            return read_file(file)

        return read
