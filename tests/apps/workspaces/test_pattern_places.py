"""Force-directed axes and the spatial view, and Frequencies with very many versions."""

import base64
import io
import json
import re
from dataclasses import replace

import lxml.html
import numpy as np
import pytest
from PIL import Image

from hexapla.apps import figure
from hexapla.apps.views.context import ViewContext
from hexapla.apps.views.selection import Selection
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.readers.number_tables import Numbers
from hexapla.textproc.patterns.angles import Brush
from hexapla.textproc.study.study import Settings, Studies

CHAPTERS = {
    "old": ["ship ship sea sea", "ship ship land land", "hill hill sea sea", "hill hill hill hill"],
    "new": ["boat boat sea sea", "boat boat land land", "hill hill sea sea", "hill hill sea sea"],
}


def corpus_of(folder, versions):
    for name, chapters in versions.items():
        lines = (f"Tale {at}:1\t{text}" for at, text in enumerate(chapters, 1))
        (folder / f"{name}.tsv").write_text("\n".join(lines), "utf-8")
    rows = "".join(f"{name}.tsv,en\n" for name in versions)
    (folder / "metadata.csv").write_text(f"file,language\n{rows}", "utf-8")
    return import_corpus([folder], keep_keys=True)


def result_of(corpus, name, selection=None, **options):
    context = ViewContext(Studies(corpus).study(Settings()), selection or Selection(), 990)
    return VIEWS[name].result(context, VIEWS[name].options(**options))


def picture(drawing):
    png = re.search('base64,([^"]+)', drawing)[1]
    return np.array(Image.open(io.BytesIO(base64.b64decode(png))).convert("RGBA"))


@pytest.fixture(scope="module")
def tale(tmp_path_factory):
    return corpus_of(tmp_path_factory.mktemp("tale"), CHAPTERS)


def test_a_bin_that_goes_with_the_selected_one_half_the_time_has_a_quarter_opacity(tale):
    ships = Selection(bin_brushes=(Brush.of_bin("ship", 3, 4),))
    found = result_of(tale, "spatial view", ships, axes=("ship", "sea"), bins=4)
    table = found.table()
    assert {row[table.columns.index("opacity")] for row in table.rows} == {0.25}
    assert [row[:2] for row in table.rows if row[-1]] == [["old", "Tale 1"], ["old", "Tale 2"]]
    assert set(picture(found.figure)[..., 3].ravel()) == {64}


def test_youngs_participles_are_the_informative_cells(real):
    found = figure(real("mark"), "spatial view", axes="having,saith,forth,people", colour="having")
    cells = found.table
    assert len(cells) == 26 * 16
    assert cells.opacity.max() == 1
    assert set(cells.version[cells.opacity == 1]) == {"en-ylt"}
    # His file has the word 12 times in the 452 words of the last chapter.
    assert cells.value.max() == pytest.approx(1000 * 12 / 452, rel=0.01)
    assert "en-ylt alone" in found.finding


def test_the_spatial_view_says_what_it_needs(sample):
    with pytest.raises(HexaplaError, match="have a place in the work"):
        figure(sample, "spatial view", subject="terms")


def test_the_line_that_goes_against_the_rest_is_drawn_though_the_lines_are_thinned(sample):
    one = np.linspace(0, 1, 5000)
    other = np.where(np.arange(5000) == 4001, 0, one)
    table = Numbers("t.csv", {"a": one, "b": other}, {}, [f"row {at}" for at in range(5000)], True)
    found = result_of(sample, "forces", subject="own", own_table=table)
    lines = lxml.html.fromstring(found.figure).xpath("//*[@data-action='row']/@data-tip")
    assert (len(lines), lines[-1]) == (2000, "row 4001")
    assert "greatest for “row 4001”" in found.finding


def test_every_one_of_many_versions_has_an_axis_and_is_counted(tmp_path):
    versions = {f"v{at:03}": ["river boat " + "ferry " * (at == 77)] * 2 for at in range(100)}
    corpus, chosen = corpus_of(tmp_path, versions), Selection(versions=("v041",))
    found = result_of(corpus, "term lines", chosen)
    assert found.finding == (
        "The 100 versions shown use 3 terms here: 2 in all of them, and 1 in only one."
    )
    drawing = lxml.html.fromstring(found.figure)
    assert drawing.xpath("//*[@data-axis][not(@data-aside)]/@data-axis") == list(versions)
    places = [float(x) for x in drawing.xpath("//text[@data-version]/@x")]
    assert "v041" in drawing.xpath("//text/@data-version")
    assert np.diff(places).min() >= 13
    # Only the ferry's line leaves the two levels, on either side of its one axis.
    assert np.flatnonzero(picture(found.backdrop)[100, :, 3]).tolist() == [76, 77]
    brushed = replace(chosen, term_brushes=(("v077", 0, 0),))
    panes = result_of(corpus, "terms in context", brushed).details["panes"]
    assert [pane[0].id for pane in panes[:3]] == ["v041", "v077", "v000"]


@pytest.mark.parametrize("name", ["overview", "heat map"])
def test_a_lens_follows_the_open_passage(sample, name):
    found = result_of(sample, name, Selection(segment=3), lens="wall")
    (layer,) = lxml.html.fromstring(found.figure).xpath("//*[@data-lens]")
    marks = json.loads(layer.get("data-lens"))
    assert marks["focus"][:2] == [3, json.loads(layer[0].get("data-columns"))[3][1]]
    assert marks["edges"] == list(range(len(sample.segments) + 1))
