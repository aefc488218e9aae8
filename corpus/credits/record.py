"""What a file says about itself."""

from typing import NamedTuple


class Credits(NamedTuple):
    """Whatever the file does not state is empty."""

    title: str = ""
    author: str = ""
    translator: str = ""
    language: str = ""  # as the file names it
    year: int | None = None  # in which this text was written or first printed
    imprint: int | None = None  # the year of the printed book, which may be a late reprint
    translated: bool = False
    edition: bool = False  # whether its markup calls it an edition, as opposed to a translation
    statement: str = ""  # its words about being a translation, which may name the source language
    opening: str = ""  # its header and title page, without the dates of the electronic text
    catalogue_numbers: frozenset[int] = frozenset()

    @property
    def is_translation(self) -> bool:
        return self.translated or bool(self.translator)

    @property
    def own_year(self) -> int | None:
        """The year in which an old original was reprinted says nothing about its text."""
        return self.year or (self.imprint if self.is_translation else None)

    def completed_by(self, other: "Credits") -> "Credits":
        merged = Credits._make(own or theirs for own, theirs in zip(self, other, strict=True))
        return merged._replace(
            statement=f"{self.statement}\n{other.statement}".strip(),
            opening=f"{self.opening}\n{other.opening}".strip(),
            catalogue_numbers=self.catalogue_numbers | other.catalogue_numbers,
        )
