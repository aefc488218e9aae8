"""The option of the figures that can magnify the open passage."""

from dataclasses import dataclass

from .view_options import option

LENS_HELP = (
    "A lens shows the open passage and the whole work at once. The fisheye (after Furnas 1986) "
    "widens the passages near it. The perspective wall (Mackinlay, Robertson and Card 1991) lays "
    "them flat, and turns the rest away to either side. A saved figure has no lens."
)


@dataclass(frozen=True)
class LensOptions:
    lens: str = option(
        "none",
        choices=("none", "fisheye", "wall"),
        tip="Magnify the open passage, and keep the whole work in sight",
        page_only=True,
        kept_in="display.lens",
    )
