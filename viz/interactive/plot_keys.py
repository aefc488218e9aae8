"""What explains a plot: its legend, colour bar, note and tooltips. All their words stay text."""

import textwrap
from collections.abc import Mapping
from typing import Any

from bokeh.core.properties import value
from bokeh.models import BasicTicker, ColorBar, Legend, LegendItem, PlainText, Title

from ..core import svg
from ..core.colours import INK, MUTED, RULE

_NOTE_WIDTH = 96  # characters, which fit half a page


def lettering(prefix: str, colour: str = INK) -> dict[str, Any]:
    """Bokeh's properties for text that looks as it does in the printed figure."""
    look = {"font": svg.FONT, "font_size": f"{svg.FONT_SIZE}px", "font_style": "normal"}
    return {f"{prefix}text_{name}": one for name, one in (look | {"color": colour}).items()}


def tooltip(label: str, tips: str) -> str:
    """Of two of Bokeh's fields. It escapes their values, and looks for no fields inside them."""
    return (
        f'<div style="max-width: 320px; color: {INK}; font: 12px/1.4 {svg.FONT}">'
        f'<bdi style="font-weight: bold">{label}</bdi>'
        f'<div style="white-space: pre-line">{tips}</div></div>'
    )


def colour_bar(plot: Any, name: str, mapper: Any) -> None:
    bar = ColorBar(
        color_mapper=mapper,
        title=PlainText(text=name),
        ticker=BasicTicker(desired_num_ticks=4),
        width=240,
        height=8,
        padding=4,
        location="left",
        major_tick_line_color=None,
        **lettering("title_"),
        **lettering("major_label_", MUTED),
    )
    plot.add_layout(bar, "below")


def legend(plot: Any, colours: Mapping[str, str]) -> None:
    items = []
    for meaning, colour in colours.items():
        sample = plot.quad([0], [0], [0], [0], fill_color=colour, line_color=RULE, name="sample")
        sample.data_source.data = {name: [float("nan")] for name in sample.data_source.data}
        items.append(LegendItem(label=value(svg.shortened(meaning, 160)), renderers=[sample]))
    key = Legend(
        items=items,
        orientation="horizontal",
        ncols=min(len(items), 4),
        location="left",
        glyph_width=12,
        glyph_height=10,
        label_height=14,
        spacing=6,
        margin=4,
        border_line_color=None,
        **lettering("label_", MUTED),
    )
    key.update(padding=0)
    plot.add_layout(key, "below")


def note(plot: Any, sentences: str) -> None:
    text = PlainText(text=textwrap.fill(sentences, _NOTE_WIDTH))
    plot.add_layout(Title(text=text, standoff=4, **lettering("", MUTED)), "below")
