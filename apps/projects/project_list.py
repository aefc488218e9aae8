"""The projects that a server knows, and the folder in which it keeps new ones."""

import json
import os
import re
import shutil
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import platformdirs

from ...corpus.align.learning.encoder import Encoder, is_downloaded
from ...corpus.errors import HexaplaError, ProjectError
from ...corpus.model import Corpus
from ...corpus.project.history import Project, Step, open_project
from ...corpus.project.project_file import is_project, load, save
from ...corpus.runtime.atomic_writes import clear_leftovers, replacing
from ...corpus.runtime.progress import Progress
from ...textproc.study.study import Studies
from .examples import build_demo, build_sample

EXAMPLES: dict[str, Callable[[Progress], Corpus]] = {"demo": build_demo, "sample": build_sample}
_OPEN_AT_ONCE = 3
_RECENT = 30


def home() -> Path:
    """HEXAPLA_HOME, or the system's place for an application's data."""
    return Path(os.environ.get("HEXAPLA_HOME") or platformdirs.user_data_dir("Hexapla", False))


class OpenProject(NamedTuple):
    project: Project
    studies: Studies
    stamp: tuple[int, bytes]


def _stamp(path: Path) -> tuple[int, bytes]:
    """It differs after any change. SQLite counts its transactions in the file's header."""
    try:
        with path.open("rb") as file:
            return path.stat().st_mtime_ns, file.read(28)
    except OSError:
        return 0, b""


def _studies_of(corpus: Corpus, earlier: Studies | None = None) -> Studies:
    """With the encoder if the project asks for it. A colleague's project downloads nothing."""
    is_wanted = corpus.semantic_links and is_downloaded()
    if earlier and bool(earlier.encoder) == is_wanted:
        return Studies(corpus, earlier)
    return Studies(corpus, encoder=Encoder() if is_wanted else None)


class ProjectList:
    """An address names a project by a short key, never by its path."""

    def __init__(self, folder: Path, *, read_only: bool = False, public: bool = False) -> None:
        """A `public` one knows only the projects that it is given."""
        self.folder, self.read_only, self.public = folder, read_only, public
        self._paths: dict[str, Path] = {}
        self._open: dict[Path, OpenProject] = {}
        self._lock = threading.RLock()

    def check_changeable(self) -> None:
        if self.read_only:
            raise HexaplaError("This project is served for reading only, so nothing was changed.")

    def check_open_to_uploads(self) -> None:
        if self.read_only and self.public:
            raise HexaplaError("This server takes no files. Use Hexapla on your own computer.")

    def admit(self, path: Path) -> str:
        """The key of a project file, from now on."""
        path = path.resolve()
        with self._lock:
            key, number = path.stem, 1
            while self._paths.setdefault(key, path) != path:
                number += 1
                key = f"{path.stem}-{number}"
        return key

    def projects(self) -> dict[str, Path]:
        """Those in its own folder and the working folder, and any opened; recent first."""
        recent = {} if self.public else self._recent()
        if not self.public:
            clear_leftovers(self.folder)
        for folder in () if self.public else (self.folder, Path.cwd()):
            for path in sorted(folder.glob("*.hexapla")):
                self.admit(path)
        for name in recent:
            self.admit(Path(name))
        found = [(key, path) for key, path in list(self._paths.items()) if is_project(path)]
        used = {key: max(recent.get(str(path), 0), path.stat().st_mtime) for key, path in found}
        return dict(sorted(found, key=lambda entry: -used[entry[0]]))

    def path(self, key: str) -> Path:
        path = self._paths.get(key) or self.projects().get(key)
        if path is None:
            raise ProjectError(key, "no project of this name is open", "Choose one from the list")
        return path

    def note_visit(self, key: str) -> None:
        """The list of recent projects is a convenience, so a failure to keep it is no error."""
        if self.public or self.read_only:
            return
        with self._lock, suppress(HexaplaError):
            recent = self._recent() | {str(self.path(key)): time.time()}
            kept = sorted(recent.items(), key=lambda entry: -entry[1])[:_RECENT]
            with replacing(self._made_folder() / "recent.json") as scratch:
                scratch.write_text(json.dumps(dict(kept)))

    def _recent(self) -> dict[str, float]:
        try:
            listed = json.loads((self.folder / "recent.json").read_text())
            return {name: float(moment) for name, moment in listed.items()}
        except (OSError, ValueError, TypeError, AttributeError):
            return {}

    def open(self, key: str) -> OpenProject:
        """The project as its file has it now."""
        path = self.path(key)
        with self._lock:
            stamp, opened = _stamp(path), self._open.pop(path, None)
            if opened is None or opened.stamp != stamp:
                project = open_project(path)
                opened = OpenProject(project, _studies_of(project.corpus), stamp)
            self._open[path] = opened
            while len(self._open) > max(_OPEN_AT_ONCE, self.public * len(self._paths)):
                del self._open[next(iter(self._open))]
        return opened

    def reopen(self, key: str) -> OpenProject:
        """The same, but asking anew whether its encoder is on this computer."""
        with self._lock:
            opened = self.open(key)
            opened = opened._replace(studies=_studies_of(opened.project.corpus, opened.studies))
            self._open[opened.project.path] = opened
        return opened

    def change(self, seen: OpenProject, change: Callable[[Project], Project]) -> OpenProject:
        """Save a change. The file refuses it if `seen` is no longer its state."""
        self.check_changeable()
        with self._lock:
            project = change(seen.project)
            if project is seen.project:
                return seen
            studies = seen.studies
            if not studies.take_codes(project.corpus):
                studies = _studies_of(project.corpus, studies)
            opened = OpenProject(project, studies, _stamp(project.path))
            self._open[project.path] = opened
        return opened

    def revise(self, key: str, revised: Callable[[Corpus], Corpus], step: Step) -> None:
        """Long work on a project. It starts again if someone has changed the project meanwhile."""
        while True:
            seen = self.open(key)
            corpus = revised(seen.project.corpus)
            with self._lock:
                if self.open(key).project.revision == seen.project.revision:
                    self.change(seen, partial(Project.changed, corpus=corpus, step=step))
                    return

    def example(self, name: str, progress: Progress) -> str:
        """The key of the demo or the sample, which is built on first use."""
        path = self._made_folder() / f"{name}.hexapla"
        if not is_project(path):
            save(EXAMPLES[name](progress), path, overwrite=True)
        return self.admit(path)

    def keep(self, corpus: Corpus) -> str:
        """Save a new project, and give its key."""
        with self._lock:
            path = self._free_path(corpus.title)
            save(corpus, path)
        return self.admit(path)

    def keep_copy(self, project: Path) -> str:
        load(project)
        with self._lock:
            path = self._free_path(project.stem)
            with replacing(path) as scratch:
                shutil.copyfile(project, scratch)
        return self.admit(path)

    def _free_path(self, title: str) -> Path:
        stem = re.sub(r"[^\w\- ]+", "", title).strip()[:60] or "project"
        path, number = self._made_folder() / f"{stem}.hexapla", 1
        while path.exists() or path.stem.lower() in EXAMPLES:
            number += 1
            path = path.with_name(f"{stem} {number}.hexapla")
        return path

    def _made_folder(self) -> Path:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            cause = f"this folder for projects cannot be made ({error.strerror})"
            raise ProjectError(self.folder, cause, "Name another in HEXAPLA_HOME") from None
        return self.folder
