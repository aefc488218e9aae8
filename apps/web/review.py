"""The review screen: what was understood of each file, and the scholar's corrections."""

import json
from dataclasses import dataclass, field, replace
from pathlib import Path

from markupsafe import Markup

from ...corpus.apparatus import set_aside
from ...corpus.base_choice import choose_base
from ...corpus.building import title_of
from ...corpus.editing.blocks import like_run, recast
from ...corpus.errors import HexaplaError
from ...corpus.languages.alphabets import LATIN_ENCODINGS, OTHER_ENCODINGS
from ...corpus.model import Role, Version
from ...corpus.progress import Progress
from ...corpus.readers.formats import FORMATS
from ...corpus.readers.parts import are_numbered
from ...corpus.segmenting import choose_unit, units_for
from ...corpus.shelf import Intake, Shelf
from .dialogs import listed_blocks
from .rendering import render

_ENCODINGS = ("utf-8", "utf-16", *LATIN_ENCODINGS, *OTHER_ENCODINGS)
_FIRST_LINES = 3


@dataclass
class Review:
    paths: list[Path]
    intake: Intake
    shelf: Shelf = field(default_factory=Shelf)
    choices: dict[str, str] = field(default_factory=dict)  # the title, the base and the unit
    recast: dict[str, Version] = field(default_factory=dict)
    roles_of: str = ""
    first_block: int = 0
    reach: str = "one"

    def read(self, progress: Progress) -> "Review":
        """Roles that were set stay for as long as their file is read the same way."""
        shelf = self.intake.shelf(progress)
        for at, version in enumerate(shelf.versions):
            earlier = self.recast.get(version.id)
            if earlier and earlier.sources == version.sources:
                shelf.versions[at] = replace(version, blocks=earlier.blocks)
        self.shelf = shelf
        return self

    def correct(self, names: list[str], what: str, value: str) -> None:
        for name in names:
            self.intake.corrections.setdefault(name, {})[what] = value.strip()

    def change_role(self, value: str) -> None:
        name, block, role = json.loads(value)
        at, version = next(one for one in enumerate(self.shelf.versions) if one[1].id == name)
        roles = dict.fromkeys(like_run(version, block, self.reach), Role(role))
        self.shelf.versions[at] = self.recast[name] = recast(version, roles)

    @property
    def title(self) -> str:
        return self.choices.get("title") or title_of(self.paths)

    @property
    def base(self) -> Version:
        names = [one.id for one in self.shelf.versions]
        asked = self.choices.get("base")
        try:
            return choose_base(self.shelf, asked if asked in names else None)[0]
        except HexaplaError:
            return choose_base(self.shelf, self.shelf.marked_as_base[0])[0]

    @property
    def unit(self) -> str:
        asked = self.choices.get("unit")
        return choose_unit(self.base, asked if asked in units_for(self.base) else None)

    def drawn(self) -> Markup:
        shown = next((one for one in self.shelf.versions if one.id == self.roles_of), None)
        folders = {one.name: folder for folder in self.intake.folders for one in folder.files}
        return render(
            "loading/files.html",
            review=self,
            formats=[one.name for one in FORMATS],
            encodings=_ENCODINGS,
            set_aside=set_aside,
            first_lines=_first_lines,
            folders=folders,
            are_numbered=are_numbered,
            numbers=listed_blocks(shown, self.first_block) if shown else (),
            left_out=[name for name, one in self.intake.corrections.items() if one.get("omit")],
        )


def _first_lines(version: Version) -> list[str]:
    texts = (version.blocks[at].text[:600] for at in version.compared_blocks[:_FIRST_LINES])
    return [line for text in texts for line in text.split("\n")][:_FIRST_LINES]
