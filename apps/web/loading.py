"""A visit that takes files in, has them reviewed, and aligns them."""

from abc import abstractmethod
from pathlib import Path
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from ...corpus.errors import HexaplaError
from ...corpus.importing.intake import Intake
from ...corpus.model import Corpus, Version
from ...corpus.passages.segmenting import units_for
from ...corpus.project.history import Step
from ...corpus.review.notices import wants_review
from ...corpus.runtime.progress import Progress, quietly
from ..projects.project_list import ProjectList
from ..session.requests import Message, Request
from ..templating import render
from .file_choices import Review
from .uploads import Uploads
from .visit import Send, Visit, status

# The state in the address of a project that was just made, and has nothing to be looked at.
JUST_IMPORTED = '{"imported":true}'


class LoadingVisit(Visit):
    is_new = False  # whether it makes a new project
    known: tuple[Version, ...] = ()

    def __init__(self, project_list: ProjectList, send: Send) -> None:
        super().__init__(send)
        self.project_list = project_list
        self._uploads: Uploads | None = None
        self._review: Review | None = None
        self._paths: list[Path] = []

    @abstractmethod
    def align(self, review: Review, progress: Progress) -> str:
        """Do the work, and give the address to go on to."""

    def leave(self) -> None:
        super().leave()
        if self._uploads is not None:
            self._uploads.discard()
        self._uploads, self._review, self._paths = None, None, []

    def act(self, action: str, request: Request) -> Message:
        try:
            return self.respond(action, request.value)
        except HexaplaError as error:
            return {**status(problem=str(error)), "refused": True}

    def respond(self, action: str, value: Any) -> Message:
        if action == "cancel":
            self.cancel()
            return status()
        if action == "start-again":
            self.leave()
            return self._painted()
        if action in ("uploading", "upload", "uploaded", "paste"):
            return self._take(action, value)
        if self._review is None:
            raise HexaplaError("There are no files yet. Drop them on the page.")
        return self._reviewing(self._review, action, value)

    def _take(self, action: str, value: Any) -> Message:
        uploads = self._uploads = self._uploads or Uploads()
        if action == "upload":
            uploads.receive(value["name"], value["offset"], value["content"])
            return status(task=f"Receiving {value['name']}", share=value["share"], fixed=True)
        if action != "uploaded":
            self.cancel()
            uploads.begin_batch()
        if action == "paste":
            name, text = value
            uploads.write(f"{name.strip().replace('/', '-')}.txt", 0, text.encode(errors="replace"))
        return status() if action == "uploading" else self.load(uploads.finished_batch())

    def load(self, paths: list[Path]) -> Message:
        if not paths:
            raise HexaplaError("No files came. Choose the folder that holds the translations.")
        paths, earlier = [*self._paths, *paths], self._review

        def work(progress: Progress) -> Review:
            review = Review(paths, Intake(paths, known=self.known))
            if earlier:
                review.intake.corrections = earlier.intake.corrections
                review.choices, review.recast = earlier.choices, earlier.recast
            return review.read(progress)

        return self.begin(work, self._painted)

    def _reviewing(self, review: Review, action: str, value: Any) -> Message:
        if action == "align":
            if not review.batch.versions:
                raise HexaplaError("There is no version to align. Add a file that can be read.")
            return self.begin(
                lambda progress: self.align(review.read(progress), progress), going_to
            )
        self.cancel()
        if action in ("correct", "reread"):
            review.correct(*value)
            if action == "reread":
                return self.begin(review.read, self._painted)
            review.read(quietly)
        elif action == "choose":
            review.choices[value[0]] = value[1].strip()
        elif action == "restructure":
            review.ask_role(value)
        elif action == "accept":
            review.change_role()
        elif action == "drop-change":
            review.draft = None
        elif action == "roles-of":
            shown = (one for one in review.batch.versions if one.id == value)
            first = next((one.compared_blocks[0] for one in shown), 0)
            review.roles_of, review.first_block = value, first - 6
        elif action == "roles-from":
            review.first_block = int(value)
        elif action == "roles-reach":
            review.reach = value
        return self._painted(review)

    def _painted(self, review: Review | None = None) -> Message:
        regions = status()["regions"] | {"review": "", "choices": ""}
        if review:
            self._review, self._paths = review, review.paths
            chosen = {}
            if review.batch.versions:
                chosen = {"base": review.base, "unit": review.unit, "units": units_for(review.base)}
            choices = render("loading/choices.html", review=review, is_new=self.is_new, **chosen)
            regions |= {"review": str(review.drawn(is_new=self.is_new)), "choices": str(choices)}
        return {"regions": regions}


class AddingVisit(LoadingVisit):
    """More versions for a project, or a new file for one that it has."""

    def __init__(self, project_list: ProjectList, send: Send, key: str, replaced: str) -> None:
        super().__init__(project_list, send)
        project_list.check_changeable()
        self._key, self._replaced = key, replaced
        self._corpus = project_list.open(key).project.corpus
        self._label = self._corpus.version(replaced).label if replaced else ""
        self.known = () if replaced else self._corpus.versions

    def first_paint(self) -> Markup:
        title = self._corpus.title
        return render("loading/into.html", key=self._key, title=title, replaced=self._label)

    def align(self, review: Review, progress: Progress) -> str:
        from ...corpus.align.all_versions import Options
        from ...corpus.editing.whole_versions import with_metadata, with_replaced
        from ...corpus.importing.adding import add_batch

        batch, name = review.batch, self._replaced
        namesakes = [one for one in batch.versions if one.id == name] or batch.versions
        if name and len(namesakes) > 1:
            raise HexaplaError("Only one version can take its place. Leave the others out.")

        def revised(corpus: Corpus) -> Corpus:
            if name:
                said = review.intake.corrections.get(namesakes[0].id, {})
                return with_replaced(
                    with_metadata(corpus, name, said), name, namesakes[0], progress
                )
            return add_batch(corpus, batch, Options(), progress)

        added = ", ".join(one.label for one in batch.versions)
        step = Step(f"Replace {self._label}" if name else f"Add {added}")
        self.project_list.revise(self._key, revised, step)
        return f"{address_of(self._key)}&view=files"


def address_of(key: str) -> str:
    return f"?project={quote(key)}"


def address_after_import(key: str, corpus: Corpus) -> str:
    """The review comes first if anything calls for it."""
    ending = "view=files" if wants_review(corpus) else f"state={quote(JUST_IMPORTED)}"
    return f"{address_of(key)}&{ending}"


def going_to(address: str) -> Message:
    return {"address": address}
