"""Links as the first release wrote them, for the project of format 1. Never make them anew."""

import csv
import json

import pytest
from pages import Page
from support import ROOT

from hexapla.apps import figure
from hexapla.apps.session.addresses import state_text
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.apps.workspaces.common.panels import region_of
from hexapla.corpus import load

PROJECT = ROOT / "tests" / "projects" / "format-1.hexapla"
# Each with a view that it shows, and the options that mean the same in Python.
LINKS = [
    (
        '{"selection":{"segment":"1:4","versions":["Verse"]},"display":{"workspace":"compare",'
        '"rows":"eddy"}}',
        "heat map",
        {"rows": "eddy", "select": "Verse", "passage": "1:4"},
    ),
    (
        '{"settings":{"method":"ngrams"},"selection":{"segment":"1:6"},'
        '"display":{"workspace":"compare","axes":"near","axis_count":4}}',
        "eddy lines",
        {"method": "ngrams", "passage": "1:6", "passages": "near", "most": 4},
    ),
    (
        '{"selection":{"segment":"1:1","words":["river"]},"display":{"workspace":"words"},'
        '"wordwork":{"view":"tree","all_forms":false,"tree":"before"}}',
        "word tree",
        {"term": "river", "all_forms": False, "side": "before"},
    ),
    (
        '{"selection":{"segment":"1:1","words":["river"]},"display":{"workspace":"words"},'
        '"wordwork":{"view":"clouds","stop_words":true,"grouping":"speaker","weighting":"tf",'
        '"layout":"stack","cloud_words":30}}',
        "clouds",
        {
            "term": "river",
            "stop_words": True,
            "grouping": "speaker",
            "weighting": "tf",
            "layout": "stack",
            "most_words": 30,
        },
    ),
    (
        '{"selection":{"segment":"1:2","words":["boat"]},"display":{"workspace":"words"},'
        '"wordwork":{"view":"radcloud","weighting":"tfidf","radial_words":6,"bars":false}}',
        "radcloud",
        {"term": "boat", "weighting": "tfidf", "most_words": 6, "bars": False},
    ),
    (
        '{"selection":{"segment":"1:2","words":["boat"]},"display":{"workspace":"words"},'
        '"wordwork":{"view":"frequencies","plotted":30,"bundling":80}}',
        "term lines",
        {"term": "boat", "commonest": 30, "bundling": 80},
    ),
    (
        '{"display":{"workspace":"patterns"},"patternwork":{"document":"passage","k":3,'
        '"suppression":20,"hierarchy":"em","outliers":false}}',
        "phc",
        {"document": "passage", "k": 3, "suppress": 20, "hierarchy": "em", "outliers": False},
    ),
    (
        '{"display":{"workspace":"patterns"},"patternwork":{"view":"angular",'
        '"subject":"passages","bins":8,"form":"extended","log":true}}',
        "angular histograms",
        {"subject": "passages", "bins": 8, "form": "extended", "log": True},
    ),
    (
        '{"display":{"workspace":"patterns"},"patternwork":{"view":"markov","subject":"terms",'
        '"chart":"histogram","class_count":4}}',
        "probabilities",
        {"subject": "terms", "chart": "histogram", "classes": 4},
    ),
    (
        '{"display":{"workspace":"translators"},"translatorwork":{"hierarchy":"work",'
        '"shape":"tree","size":"Count"}}',
        "treemap",
        {"subject": "work", "shape": "tree", "size": "Count"},
    ),
    (
        '{"settings":{"similarity":"tfidf"},"display":{"workspace":"translators"},'
        '"translatorwork":{"view":"sections","second":"lsi"}}',
        "tile matrix",
        {"method": "tfidf", "second": "lsi"},
    ),
    (
        '{"display":{"workspace":"translators"},"translatorwork":{"view":"groups","by":"section"}}',
        "groups",
        {"by": "section"},
    ),
    (
        '{"settings":{"similarity":"delta"},"selection":{"segment":"1:3","words":["the","and",'
        '"you"]},"display":{"workspace":"translators"},"translatorwork":{"view":"similarity",'
        '"keywords":true}}',
        "similarity",
        {"method": "delta", "keywords": "the,and,you"},
    ),
    (
        '{"selection":{"segment":"1:3"},"display":{"workspace":"corpus"},'
        '"editing":{"version":"story"}}',
        "ribbon",
        {"passage": "1:3", "version": "story"},
    ),
]
# These hold what only clicks can set.
BY_HAND = [
    '{"selection":{"segment":"1:1","versions":["Verse"],"picked":"eJybtXPVrL2rZi0AABerBTk=",'
    '"opened_row":0},"display":{"workspace":"patterns"},"patternwork":{"document":"passage",'
    '"k":3,"levels":[["lantern",1]],"separate":true}}',
    '{"selection":{"segment":"2:2","versions":["Verse"],"words":["look"],'
    '"picked":"eJyz_f__X_1_MPgDAECaCq8=","opened_row":2,"bin_brushes":[["Verse",0,95,'
    '"",-128,128]]},"display":{"workspace":"patterns"},"patternwork":{"view":"associations",'
    '"subject":"terms","rules":25}}',
    '{"selection":{"segment":"2:2","versions":["Verse"],"words":["look"],'
    '"picked":"eJwz_P_nkPP__z8AGToGKA==","opened_row":2},"display":{"workspace":"patterns"},'
    '"patternwork":{"view":"angular","subject":"terms","within":"eJwz_P_nkPP__z8AGToGKA==",'
    '"axis_bins":[["Verse",16]]}}',
    '{"selection":{"segment":"2:1","words":["sehe"],"term_brushes":[["Plain",0,0]]},'
    '"display":{"workspace":"words"},"wordwork":{"view":"frequencies","combining":"or",'
    '"axes":["Plain","stage","Literal","story"],"hidden_axes":["Verse"]}}',
]


@pytest.mark.parametrize(("link", "name", "options"), LINKS, ids=[one[1] for one in LINKS])
def test_a_link_opens_its_picture_which_is_that_of_python(tmp_path, link, name, options):
    page, region = Page(PROJECT, tmp_path, link), region_of(VIEWS[name])
    expected = figure(load(page.visit.session.opened.project.path), name, **options)
    assert page.region(region).xpath(".//@data-title") == [expected.title]
    assert page.download("download-figure", [region, "svg", "colour"]) == expected.svg
    header, *rows = csv.reader(page.download("download", f"{name}.csv").splitlines())
    assert (header, len(rows)) == (list(expected.table.columns), len(expected.table))


@pytest.mark.parametrize("link", [*(one[0] for one in LINKS), *BY_HAND], ids=lambda _: "")
def test_a_link_is_written_again_as_it_was(tmp_path, link):
    assert json.loads(state_text(Page(PROJECT, tmp_path, link).visit.session)) == json.loads(link)
