"""The screen before aligning: what was understood of each file, and the scholar's corrections."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from markupsafe import Markup

from ...corpus.editing.blocks import reached, recast
from ...corpus.errors import HexaplaError
from ...corpus.importing.base_choice import choose_base
from ...corpus.importing.intake import Batch, Intake
from ...corpus.importing.new_corpus import title_of
from ...corpus.languages.alphabets import LATIN_ENCODINGS, OTHER_ENCODINGS
from ...corpus.model import Notice, Role, Version
from ...corpus.passages.segmenting import choose_unit, units_for
from ...corpus.readers.format_table import FORMATS
from ...corpus.readers.layouts.many_files import are_numbered
from ...corpus.review.own_divisions import described, divisions_of
from ...corpus.review.stretches import main_roles, shares_of
from ...corpus.runtime.progress import Progress
from ..session.state import Change
from ..templating import render
from ..workspaces.corpus.dialogs import listed_blocks
from ..workspaces.corpus.structure_edits import role_preview

_ENCODINGS = ("utf-8", "utf-16", *LATIN_ENCODINGS, *OTHER_ENCODINGS)
_FIRST_LINES = 3


@dataclass
class Review:
    paths: list[Path]
    intake: Intake
    batch: Batch = field(default_factory=Batch)
    choices: dict[str, str] = field(default_factory=dict)  # the title, the base and the unit
    recast: dict[str, Version] = field(default_factory=dict)
    roles_of: str = ""
    first_block: int = 0
    reach: str = "one"
    draft: Change | None = None  # the change of roles that waits for a yes

    def read(self, progress: Progress) -> "Review":
        """Roles that were set stay for as long as their file is read the same way."""
        batch = self.intake.batch(progress)
        for at, version in enumerate(batch.versions):
            earlier = self.recast.get(version.id)
            if earlier and earlier.sources == version.sources:
                batch.versions[at] = replace(version, blocks=earlier.blocks)
        self.batch, self.draft = batch, None
        return self

    def correct(self, names: list[str], what: str, value: str) -> None:
        for name in names:
            self.intake.corrections.setdefault(name, {})[what] = value.strip()

    def ask_role(self, value: list[Any]) -> None:
        """A change to many blocks waits for a yes."""
        self.draft = Change(*value, reach=self.reach)
        if not role_preview(self._version(self.draft.version), self.draft).asks:
            self.change_role()

    def change_role(self) -> None:
        if (change := self.draft) is None:
            return
        self.draft, version, role = None, self._version(change.version), Role(change.text)
        roles = dict.fromkeys(reached(version, change.block, change.reach, role), role)
        at = self.batch.versions.index(version)
        self.batch.versions[at] = self.recast[version.id] = recast(version, roles)

    def _version(self, name: str) -> Version:
        return next(one for one in self.batch.versions if one.id == name)

    @property
    def title(self) -> str:
        return self.choices.get("title") or title_of(self.paths)

    @property
    def base(self) -> Version:
        return self._base_choice()[0]

    @property
    def base_notice(self) -> Notice | None:
        """Why the base was taken, if nobody named it."""
        return next(iter(self._base_choice()[1]), None)

    def _base_choice(self) -> tuple[Version, list[Notice]]:
        names = [one.id for one in self.batch.versions]
        asked = self.choices.get("base")
        try:
            return choose_base(self.batch, asked if asked in names else None)
        except HexaplaError:
            return choose_base(self.batch, self.batch.marked_as_base[0])

    @property
    def unit(self) -> str:
        asked = self.choices.get("unit")
        return choose_unit(self.base, asked if asked in units_for(self.base) else None)

    def drawn(self, *, is_new: bool) -> Markup:
        shown = next((one for one in self.batch.versions if one.id == self.roles_of), None)
        folders = {one.name: folder for folder in self.intake.folders for one in folder.files}
        return render(
            "loading/files.html",
            review=self,
            formats=list(FORMATS),
            encodings=_ENCODINGS,
            base_notice=self.base_notice if is_new and self.batch.versions else None,
            preview=self.draft and role_preview(self._version(self.draft.version), self.draft),
            set_aside=lambda version: main_roles(shares_of(version, ()).roles),
            divisions=lambda version: described(divisions_of(version)),
            first_lines=_first_lines,
            folders=folders,
            are_numbered=are_numbered,
            numbers=listed_blocks(shown, self.first_block) if shown else (),
            left_out=[name for name, one in self.intake.corrections.items() if one.get("omit")],
        )


def _first_lines(version: Version) -> list[str]:
    texts = (version.blocks[at].text[:600] for at in version.compared_blocks[:_FIRST_LINES])
    return [line for text in texts for line in text.split("\n")][:_FIRST_LINES]
