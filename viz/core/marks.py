"""How versions and segments appear in any figure, and how a click on them is known."""

from typing import NamedTuple

from markupsafe import Markup

from . import svg
from .colours import GREY, INK, MUTED


class VersionMark(NamedTuple):
    id: str
    label: str
    colour: str = GREY
    chosen: bool = False
    faded: bool = False  # others are chosen

    @property
    def handle(self) -> dict[str, object]:
        """The attributes that make an element stand for this version."""
        return {"data_version": self.id, "data_action": "version", "data_value": self.id}

    @property
    def named(self) -> bool:
        """Whether it is labelled where there is no room to label all."""
        return self.chosen or self.colour != GREY

    def dated(self, year: object, *, about: bool = False) -> str:
        """Its label with the year, which the label may already have."""
        if str(year) in self.label:
            return self.label + " (the year is uncertain)" * about
        return f"{self.label}, {'about ' * about}{year}"

    def name(self, x: float, y: float, anchor: str, room: float, **more: object) -> Markup:
        label = svg.shortened(self.label, room / (1.08 if self.chosen else 1))
        style = {
            "font_weight": "bold" if self.chosen else None,
            "fill": MUTED if self.faded else INK,
        }
        return svg.text(label, x, y, anchor, **style, **self.handle, data_tip=self.label, **more)


class SegmentMark(NamedTuple):
    number: int
    label: str
    chosen: bool = False

    @property
    def handle(self) -> dict[str, object]:
        return {"data_action": "segment", "data_value": self.number, "data_tip": self.label}


def chosen_last(versions: list[VersionMark]) -> list[int]:
    """The order of drawing that puts the chosen on top."""
    return sorted(range(len(versions)), key=lambda place: versions[place].chosen)


def label_room(versions: list[VersionMark], most: float) -> float:
    return min(most, 1.08 * max((svg.text_width(version.label) for version in versions), default=0))
