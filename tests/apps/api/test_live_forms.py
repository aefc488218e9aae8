"""A view's live form agrees with its print, and Python reads what is selected in it."""

import json
import pickle
from dataclasses import replace

import lxml.html
import nbclient
import nbformat
import numpy as np
import pytest

from hexapla.apps import explore, figure, table
from hexapla.apps.api.view_request import requested
from hexapla.corpus import HexaplaError
from hexapla.textproc.study.study import Studies
from hexapla.viz.interactive.scene_columns import SceneColumns

OF_MARKS = [
    "version map",
    "passage plots",
    "term map",
    "map",
    "timeline",
    "borrowing",
    "associations",
]


@pytest.fixture(scope="module")
def dated(sample):
    versions = [replace(one, year=1800 + 30 * at) for at, one in enumerate(sample.versions)]
    return replace(sample, versions=tuple(versions))


@pytest.fixture(scope="module")
def studies(dated):
    return Studies(dated)


def act(explorer, action, value):
    """As the browser does."""
    plot = explorer.__panel__()[1].object
    plot.tags = [json.dumps({"action": action, "value": value})]
    return plot


@pytest.mark.parametrize("name", OF_MARKS)
def test_each_mark_does_what_its_twin_in_the_svg_does(studies, name):
    result = requested(studies, name, {})[0].result
    marks = lxml.html.fromstring(str(result.figure)).xpath("//*[@data-action][name() != 'text']")
    printed = {(mark.get("data-action"), mark.get("data-value")) for mark in marks}
    layers = SceneColumns(result.scene()).fixed.values()
    clicks = [json.loads(click) for layer in layers for click in layer["click"]]
    assert printed
    assert {tuple(click[:2]) for click in clicks if click} == printed


def test_the_cells_of_the_heat_map_are_those_of_the_table(sample):
    cells = figure(sample, "heat map").to_bokeh().select_one({"name": "cells"})
    versions = [name for name, _ in json.loads(cells.tags[0])["rows"]]
    eddy = table(sample, "eddy").pivot(index="segment", columns="version", values="eddy")
    expected = eddy.reindex([sample.segments[at].id for at in cells.data["keys"][0]])[versions]
    assert np.allclose(cells.data["values"][-1], expected.to_numpy(float).ravel(), equal_nan=True)


def test_a_figure_without_a_live_form_says_so(sample):
    for found in (figure(sample, "overview"), pickle.loads(pickle.dumps(figure(sample, "map")))):
        with pytest.raises(HexaplaError, match="no live form"):
            found.to_bokeh()


def test_a_box_pins_its_most_disputed_passages_and_keeps_the_plot(real):
    mark = real("mark")
    heat_map = explore(mark, "heat map")
    plot = act(heat_map, "catch", {"segments": list(range(45)), "versions": ["en-kjv", "none"]})
    viv = table(mark, "viv", section="Mark 1").sort_values("viv", ascending=False)
    assert set(heat_map.selection.pinned) == set(viv.segment[:16])
    assert heat_map.selection.passage == viv.segment.iloc[0]
    assert heat_map.selection.versions == ("en-kjv",)
    assert heat_map.__panel__()[1].object is plot


def test_a_real_notebook_shows_a_figure_a_view_and_the_app(sample_project):
    cells = [
        f"""from hexapla.apps import explore, figure
from hexapla.corpus import load
corpus = load({str(sample_project)!r})""",
        """from bokeh.io import output_notebook, show
from bokeh.resources import INLINE
output_notebook(INLINE, hide_banner=True)
show(figure(corpus, "heat map").to_bokeh())""",
        "view = explore(corpus, 'version map', passage='1:1')\nview",
        """seen = []
view.param.watch(lambda event: seen.append(event.new.versions), "selection")
plot = view.__panel__()[1].object
plot.tags = ['{"action": "version", "value": "Verse"}']
plot.document.unhold()  # as Panel does after each message from the browser
print(view.selection.passage, seen)""",
        "explore(corpus, 'eddy lines')",
        "app = explore(corpus)\napp",
        """from urllib.request import urlopen
page = urlopen(app.address + '&state={"selection":{"versions":["Plain"]}}').read().decode()
print(app.selection.versions, "Ferryman" in page)
app.close()""",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(one) for one in cells])
    nbclient.NotebookClient(notebook, timeout=300).execute()
    shown = [json.dumps(cell.outputs) for cell in notebook.cells]
    assert "Where each version goes its own way" in shown[1]
    assert "Map of the versions" in shown[2]
    assert "Ferryman, wake up!" in shown[2]
    assert notebook.cells[3].outputs[-1].text == "1:1 [('Verse',)]\n"
    assert "data-action" in shown[4]
    assert "iframe" in shown[5]
    assert notebook.cells[6].outputs[-1].text == "('Plain',) True\n"
