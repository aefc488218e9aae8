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


def version_legend(
    versions: list[VersionMark], y: float, width: float
) -> tuple[list[Markup], float]:
    """Of those that have a colour, and then of the rest. Also the height of its last line."""
    parts, x = [], 0.0
    others = [version for version in versions if not version.named]
    for version in [*(one for one in versions if one.named), *others[:1]]:
        rest = f"{len(others)} {'not selected' if len(others) < len(versions) else 'versions'}"
        size = 1.08 * min(svg.text_width(version.label if version.named else rest), 160) + 24
        if x + size > width:
            x, y = 0.0, y + 16
        parts.append(svg.element("circle", cx=x + 4, cy=y, r=3.5, fill=version.colour))
        name = version.name(x + 12, y, "start", 160)
        parts.append(name if version.named else svg.text(rest, x + 12, y))
        x += size
    return parts, y


def label_room(versions: list[VersionMark], most: float) -> float:
    return min(most, 1.08 * max((svg.text_width(version.label) for version in versions), default=0))
