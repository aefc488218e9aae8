"""Colours, all of which readers with a colour deficiency can tell apart."""

from collections.abc import Sequence
from functools import cache

import numpy as np

INK = "#24211d"
MUTED = "#6b655c"
RULE = "#d9d3c7"
GREY = "#b4aea4"
ACCENT = "#1d5383"
OUTLIER = "#d6581f"
MISSING = "#cfd6dc"

# After Paul Tol's qualitative schemes.
PALETTE = (
    *("#332288", "#117733", "#cc6677", "#0077bb", "#ee7733", "#882255"),
    *("#44aa99", "#999933", "#aa4499", "#5fb4e0", "#c99a1c", "#4d4d4d"),
)
# After Tol's light scheme, which dark text can stand on.
FILLS: tuple[str, ...] = (
    "#9cc3e8",
    "#f3ab8a",
    "#eedd88",
    "#7fd0b8",
    "#ffc0cc",
    "#c7d66a",
    "#c9b3e6",
    "#b5e8ff",
)
# The same hues, for marks that carry no text.
DEEP_FILLS: tuple[str, ...] = (
    *("#2166ac", "#d6581f", "#a8860b", "#12866a"),
    *("#cc4f72", "#6f8410", "#7448b5", "#2a9fd0"),
)
OTHERS = "#e4e0d8"
_RAMP = np.array(
    [(255, 251, 238), (253, 229, 168), (247, 183, 99), (222, 117, 49), (164, 58, 28), (94, 28, 17)]
)


def ramp(shares: np.ndarray) -> np.ndarray:
    """Red, green and blue for values from 0 (pale) to 1 (dark)."""
    stops = np.linspace(0, 1, len(_RAMP))
    channels = [np.interp(np.nan_to_num(shares), stops, _RAMP[:, at]) for at in range(3)]
    colours = np.stack(channels, axis=-1).round().astype(np.uint8)
    colours[np.isnan(shares)] = tuple(bytes.fromhex(MISSING[1:]))
    return colours


@cache
def shade(share: float) -> str:
    return "#" + ramp(np.array([share]))[0].tobytes().hex()


def blend(stops: Sequence[str], share: float) -> str:
    """The colour at a place from 0 to 1 along evenly spaced stops."""
    channels = np.array([list(bytes.fromhex(stop[1:])) for stop in stops]).T
    places = np.linspace(0, 1, len(stops))
    return "#" + bytes(round(np.interp(share, places, one)) for one in channels).hex()


@cache
def legible(colour: str) -> str:
    """Darkened until text in it has the contrast on white that WCAG's AA asks for."""
    channels = np.array(list(bytes.fromhex(colour[1:])))
    while ((channels / 255 + 0.055) / 1.055) ** 2.4 @ (0.2126, 0.7152, 0.0722) > 0.175:
        channels = (0.95 * channels).astype(int)
    return "#" + bytes(channels.tolist()).hex()


def tints(shares: np.ndarray) -> list[str | None]:
    """Backgrounds for text. They stay pale until the upper half, so that the peaks stand out."""
    known = np.nan_to_num(shares)
    paled = 255 - (255 - ramp(0.1 + 0.32 * known**2)) * known[:, None] ** 1.3
    colours = ["#" + colour.tobytes().hex() for colour in paled.round().astype(np.uint8)]
    return [colour if sure else None for colour, sure in zip(colours, shares == known, strict=True)]


def usual_range(
    values: np.ndarray, percentiles: tuple[float, float] = (2, 99.5)
) -> tuple[float, float]:
    """Limits for a colour scale, which a few extreme values do not stretch."""
    known = values[np.isfinite(values)]
    low, high = np.percentile(known, percentiles) if len(known) else (0.0, 1.0)
    return (float(low), float(high)) if high - low > 1e-9 else (0.0, float(2 * high) or 1.0)


def version_colours(versions: Sequence[str], chosen: Sequence[str]) -> dict[str, str]:
    """A colour for each of a few versions. Among many, only the chosen have one."""
    own = {version: PALETTE[place % len(PALETTE)] for place, version in enumerate(versions)}
    if len(versions) <= len(PALETTE):
        return own
    colours: dict[str, str] = {}
    for version in chosen:
        if version in own and version not in colours:
            free = (one for one in (own[version], *PALETTE) if one not in colours.values())
            colours[version] = next(free, own[version])
    return dict.fromkeys(versions, GREY) | colours
