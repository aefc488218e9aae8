"""A fisheye or a perspective wall over a whole work. The browser moves the marks, in lens.js."""

import base64
import json
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ...textproc.measures.binning import Runs, runs_around
from . import svg
from .axes import LONGEST_SECTION_NAME, WorkAxis


@dataclass(frozen=True, eq=False)
class Lens:
    kind: str  # "fisheye" or "wall"
    axis: WorkAxis
    focus: int  # the open passage's row

    @cached_property
    def columns(self) -> Runs:
        """Finer than those of the axis, so that single passages show however long the work is."""
        return runs_around(len(self.axis.shown), len(self.axis.columns), self.focus)

    @cached_property
    def leading(self) -> np.ndarray:
        return self.columns.peaks(self.axis.viv)

    def over(
        self,
        flat: list[Markup],
        extent: tuple[float, float],
        shades: np.ndarray,
        palette: bytes,
        rises: np.ndarray | None = None,
        **target: object,
    ) -> list[Markup]:
        """The page hides the `flat` marks and draws these. A saved figure has the flat ones.

        `extent` is the top and the height. `shades` is lanes by columns, and holds places in the
        palette of red, green and blue. Bars have `rises`, from 0 to 1.
        """
        axis, (top, height) = self.axis, extent
        names = [(row, svg.shortened(name, LONGEST_SECTION_NAME)) for row, name in axis.landmarks]
        opened = svg.shortened(axis.name(axis.shown[self.focus]), LONGEST_SECTION_NAME)
        marks = {
            "kind": self.kind,
            "box": [axis.left, top, axis.width, height],
            "edges": [*self.columns.starts.tolist(), len(axis.shown)],
            "focus": [self.focus, opened, round(1.08 * svg.text_width(opened))],
            "landmarks": [[row, name, round(svg.text_width(name))] for row, name in names],
            "shades": base64.b64encode(shades.astype(np.uint8).tobytes()).decode(),
            "palette": list(palette),
            "rises": None if rises is None else np.nan_to_num(rises).round(2).tolist(),
        }
        area = svg.rect(
            *(axis.left, top, axis.width, height, "transparent"),
            data_columns=[[one, axis.name(one)] for one in axis.shown[self.leading].tolist()],
            **target,
        )
        described = json.dumps(marks, separators=(",", ":"))
        return [
            svg.element("g", *flat, class_="under-lens"),
            svg.element("g", area, class_="control", data_lens=described),
        ]


def lens_on(axis: WorkAxis, kind: str, focus: int | None) -> Lens | None:
    return None if kind == "none" or focus is None else Lens(kind, axis, focus)
