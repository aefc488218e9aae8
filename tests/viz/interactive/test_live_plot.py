import numpy as np
from bokeh.embed import json_item
from bokeh.embed.bundle import _use_mathjax
from bokeh.models import GlyphRenderer, Image

from hexapla.corpus.model import Segment
from hexapla.viz.core.axes import WorkAxis
from hexapla.viz.core.marks import VersionMark
from hexapla.viz.core.scene import Axis, Cells, Mark, Plot, Point, Scale
from hexapla.viz.interactive.live_plot import live_plot, show_look
from hexapla.viz.interactive.scene_columns import SceneColumns

ROWS = [VersionMark("a", "A"), VersionMark("b", "B")]


def test_each_level_of_zoom_has_the_means_of_its_passages():
    values = np.random.default_rng(0).random((5000, 2))
    values[::7, 0] = np.nan
    segments = [Segment(str(number), ()) for number in range(5000)]
    axis = WorkAxis(segments, np.arange(5000), values[:, 1], 0, 400)
    plot = live_plot(SceneColumns(Plot(cells=Cells(axis, ROWS, "place", values))))
    levels = plot.select_one({"name": "cells"}).data
    assert [len(starts) for starts in levels["starts"]] == [600, 1200, 2400, 5000]
    for starts, means, leading in zip(
        levels["starts"][:-1], levels["values"], levels["leading"], strict=False
    ):
        parts = np.split(values, starts[1:])
        assert np.allclose(means.reshape(-1, 2), [np.nanmean(part, axis=0) for part in parts])
        assert list(leading - starts) == [part[:, 1].argmax() for part in parts]
    assert np.allclose(levels["values"][-1], values.ravel(), equal_nan=True)
    images = [one for one in plot.select(GlyphRenderer) if isinstance(one.glyph, Image)]
    assert [round(sum(one.data_source.data["dw"])) for one in images] == [5000] * 4
    assert sum(one.visible for one in images) == 1


def test_a_selection_changes_the_look_and_a_move_the_digest():
    def columns(x=0.0, **look):
        return SceneColumns(Plot([Point(1, 1, Mark("a")), Point(x, 0, Mark("b", **look))]))

    chosen = columns(chosen=True, colour="#117733")
    assert columns().digest == chosen.digest != columns(0.5).digest
    plot = live_plot(columns())
    show_look(plot, chosen.look)
    points = plot.select_one({"name": "points"})
    assert (points.selected.indices, points.data["colour"][1]) == ([1], "#117733")


def test_no_word_is_taken_for_mathematics_or_a_field():
    word = "$$@x$$"
    scene = Plot(
        [Point(0, 0, Mark(word, tips=((word, word),)))],
        x=Axis(word, {0: word}),
        y=Axis(word),
        legend={word: "#117733"},
        scale=Scale(word, 0, 1, ["#ffffff", "#000000"]),
        note=word,
    )
    plot = live_plot(SceneColumns(scene), word)
    assert not _use_mathjax(plot.references())
    assert plot.toolbar.logo is None
    assert word not in plot.hover[0].tooltips
    assert "http" not in str(json_item(plot))
