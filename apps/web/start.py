"""The start page: open a project, load translations, or open the demo."""

import base64
import tempfile
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from markupsafe import Markup

from ...corpus.building import import_corpus
from ...corpus.errors import HexaplaError, InputError
from ...corpus.progress import Progress
from ...corpus.readers.gather import check_size
from ..examples import demo_is_installed
from ..library import Library
from .actions import Request
from .rendering import render
from .visit import Message, Send, Visit, status


class StartVisit(Visit):
    def __init__(self, library: Library, send: Send, problem: str = "") -> None:
        super().__init__(send)
        self._library, self._problem = library, problem
        self._uploads: tempfile.TemporaryDirectory[str] | None = None

    def first_paint(self) -> Markup:
        return render(
            "start.html",
            projects=self._library.projects(),
            folder=self._library.folder,
            has_demo=demo_is_installed(),
            status=render("status.html", problem=self._problem),
        )

    def leave(self) -> None:
        super().leave()
        self._drop_uploads()

    def act(self, action: str, request: Request) -> Message:
        try:
            if action == "example":
                return self._begin(lambda progress: self._library.example(request.value, progress))
            if action == "path":
                return self._open_path(request.value)
            if action == "upload":
                return self._receive(**request.value)
            if action == "uploaded":
                return self._import_uploads(request.value)
        except HexaplaError as error:
            self._drop_uploads()
            return {**status(problem=str(error)), "refused": True}
        if action == "cancel":
            self.leave()
            return status()
        return {}

    def _open_path(self, typed: str) -> Message:
        # “Copy as path” on Windows adds the quotation marks.
        path = Path(typed.strip().strip("\"'")).expanduser()
        if path.is_dir() or (path.is_file() and path.suffix != ".hexapla"):
            return self._begin(
                lambda progress: self._library.keep(import_corpus(path, progress=progress))
            )
        key = self._library.admit(path)
        self._library.open(key)
        return _going_to(key)

    def _receive(self, name: str, offset: int, content: str) -> Message:
        """Files come in pieces, since a large message would close the connection."""
        self._uploads = self._uploads or tempfile.TemporaryDirectory(prefix="hexapla-")
        name = PurePosixPath(name.replace("\\", "/")).name
        piece = base64.b64decode(content)
        check_size(name, offset + len(piece))
        try:
            with (Path(self._uploads.name) / name).open("ab" if offset else "xb") as file:
                file.write(piece)
        except FileExistsError:
            raise InputError(name, "two files have this name", "Rename one of them") from None
        except OSError as error:
            raise InputError(
                name, f"it could not be kept ({error.strerror})", "Rename it"
            ) from None
        return {}

    def _import_uploads(self, title: str) -> Message:
        uploads, self._uploads = self._uploads, None
        if uploads is None:
            raise HexaplaError("No files came. Choose the folder that holds the translations.")

        def work(progress: Progress) -> str:
            with uploads as folder:
                paths = list(Path(folder).iterdir())
                if len(paths) == 1 and paths[0].suffix == ".hexapla":
                    return self._library.keep_copy(paths[0])
                name = title[:1].upper() + title[1:] or "Translations"
                return self._library.keep(import_corpus(folder, title=name, progress=progress))

        return self._begin(work)

    def _drop_uploads(self) -> None:
        if self._uploads is not None:
            self._uploads.cleanup()
            self._uploads = None

    def _begin(self, work: Callable[[Progress], str]) -> Message:
        """`work` gives the key of the project to open."""
        return self.begin(work, _going_to)


def _going_to(key: str) -> Message:
    return {"address": f"?project={quote(key)}"}
