"""Every view in Python: it has its parts, and heeds or refuses whatever it is given."""

import pickle
import warnings
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from hexapla.apps import figure
from hexapla.apps.views.context import ViewContext
from hexapla.apps.views.view import Uses
from hexapla.apps.views.view_options import options_of
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import HexaplaError
from hexapla.corpus.errors import IgnoredOptionWarning
from hexapla.textproc.study.study import Settings, Studies

pytestmark = pytest.mark.filterwarnings("error")

# The sample has two speakers, a base in prose and no codes, and only a page picks lines.
OF_CODES = {"codes", "agreement", "disagreements", "codebook"}
DRAWN = sorted(VIEWS.keys() - OF_CODES - {"speakers", "picked words", "schemes by poem"})
OPTIONS = [
    (name, own)
    for name in DRAWN
    for own in options_of(VIEWS[name].options).values()
    if not own.page_only
]
# Values to try, where the option does not list them or most would change nothing in the sample.
VALUES = {
    "axes": [("river", "boat")],
    "keywords": [("the", "and")],
    "citation": ["1:1"],
    "search": ["verse"],
    "groups": [("Plain", "Verse")],
    "levels": [("form",)],
    "commonest": [2],
    "most_words": [2],
    "most": [2, 1],
    "lines": [2],
    "k": [2],
    "w": [1, 6, 12],
    "suppress": [0, 50],
    "bundling": [100],
    "classes": [5],
    "near": ["the"],
    "reach": [1, 20],
    "has": ["Plain=boat"],
    "lacks": ["Plain=boat"],
    "rendered": ["Plain=river"],
    "not_rendered": ["Plain=river"],
    "shortest": [3],
    "about": ["boat", "coat"],
    "smoothing": [2],
    "connector": ["the"],
}
# Other options, under any of which the option must show.
COMPANY = [
    {},
    {"subject": "terms"},
    {"subject": "versions", "k": 2},
    {"document": "passage"},
    {"weighting": "tf"},
    {"method": "tfidf"},
    {"term": "river"},
    {"term": "cross"},
    {"term": "sagen"},
    {"term": "ist"},
    {"term": "the"},
    {"term": "be"},
]


@pytest.fixture(scope="module")
def dated(sample):
    versions = [replace(one, year=1800 + 30 * at) for at, one in enumerate(sample.versions)]
    return replace(sample, versions=tuple(versions))


def drawn(corpus, name, **options):
    words = {"term": "Fährmann" if "renderings" in name or name == "occurrences" else "river"}
    needs_word = VIEWS[name].workspace == "words" and Uses.TERMS not in VIEWS[name].uses
    return figure(corpus, name, **(words if needs_word else {}) | options)


@pytest.mark.parametrize("name", DRAWN)
def test_each_view_has_a_finding_a_table_and_any_figure_also_in_greys(dated, name):
    found = drawn(dated, name, grey=True)
    assert found.finding.endswith(".") and "nan" not in found.finding.split()
    # The sample is too short for any word to pass the test of keyness, or for a change to be sure.
    assert len(found.table) or found.finding.startswith(
        ("No word ", "No omission", "No repetition", "No difference")
    )
    if not found.svg:
        assert "<table" in found._repr_html_()
        return
    if found._scene:
        assert found.to_bokeh().title.text.text == found.title
    root = ElementTree.fromstring(found.svg)
    words = " ".join(one.text or "" for one in root.iter() if one.tag.endswith("}text"))
    assert found.title in words
    assert "Made with Hexapla" in words
    colours = {one.get(side, "") for one in root.iter() for side in ("fill", "stroke")}
    tints = [one for one in colours - {"#24211d"} if one[:1] == "#" and len(one) == 7]
    assert not [one for one in tints if one[1:3] * 3 != one[1:]]
    assert len([*root.iter()]) > 12
    assert "data-" not in found.svg


def outcome(corpus, name, **options):
    """Without the caption, which would tell of an option that the drawing ignores."""
    try:
        found = drawn(corpus, name, **options)
    except (HexaplaError, IgnoredOptionWarning) as error:
        return error
    drawing = found.svg.partition("<g transform")[2].rpartition("</g>")[0]
    return found.title, found.finding, drawing, found.table.to_csv()


@pytest.mark.parametrize(("name", "own"), OPTIONS, ids=lambda one: getattr(one, "name", one))
def test_each_option_changes_the_result_or_is_refused(dated, name, own):
    context = ViewContext(Studies(dated).study(Settings()))
    listed = VALUES.get(own.name) or own.offered or own.allowed(context, VIEWS[name].options())
    values = [value for value in listed or (True, False) if value != own.default]
    assert values
    for company in (one for one in COMPANY if own.name not in one):
        if isinstance(usual := outcome(dated, name, **company), Exception):
            continue
        for value in values:
            if outcome(dated, name, **company, **{own.name: value}) != usual:
                return
    pytest.fail("It changed nothing.")


def test_the_weighting_of_clouds_is_heeded(sample):
    assert figure(sample, "clouds", weighting="SVM").title.endswith("by SVM")
    counts = figure(sample, "clouds", weighting="counts", groups="Plain", stop_words=True).table
    text = " ".join(sample.passages("Plain")).lower()
    assert counts.set_index("term").weight["river"] == text.count("river")
    assert "the" in set(counts.term)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("clouds", {"weigth": "svm"}, "called “weigth”. Choose from: .*weighting"),
        ("clouds", {"weighting": "heavy"}, "“heavy”. Choose from: keyness, tf, tfidf, svm"),
        ("clouds", {"most_words": "many"}, "Give a whole number"),
        ("clouds", {"most_words": 0}, "Give at least 2 and at most 500"),
        ("clouds", {"contrast": "perhaps"}, "Give True or False"),
        ("clouds", {"contrast": True, "select": "Plain"}, "needs exactly two groups"),
        ("heat map", {"layout": "stack"}, "no option of the view “heat map” called “layout”"),
        ("phc", {"terms": "river,zebra"}, "“river, zebra”. It needs"),
        ("phc", {"removed": [1]}, "no option"),
        ("groups", {"by": "height"}, "Choose from: speaker, section"),
        ("word tree", {}, "Name one with the option “term”"),
        ("speakers", {}, "needs three speakers"),
    ],
)
def test_what_cannot_be_done_says_why(sample, name, options, message):
    with pytest.raises(HexaplaError, match=message):
        figure(sample, name, **options)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("heat map", {"k": 3}),
        ("heat map", {"term": "river"}),
        ("heat map", {"weighting": "tfidf"}),
        ("overview", {"select": "Plain"}),
        ("similarity", {"passage": "1:2"}),
        ("treemap", {"hierarchy": "em"}),
        ("alignment", {"only": "Plain"}),
        ("phc", {"marked": True}),
    ],
)
def test_an_option_of_the_tables_that_a_view_lacks_is_a_warning(sample, name, options):
    (key,) = options
    with pytest.warns(IgnoredOptionWarning, match=f"“{name}” takes no notice of .*“{key}”"):
        found = figure(sample, name, **options)
    assert found.svg == figure(sample, name).svg


@pytest.mark.parametrize("name", DRAWN)
def test_a_warning_is_never_given_for_what_a_view_heeds(dated, name):
    general = {"passage": "1:1", "select": "story", "spread": True, "term_kind": "stems"}
    usual = outcome(dated, name)
    for key, value in general.items():
        if isinstance(outcome(dated, name, **{key: value}), IgnoredOptionWarning):
            with warnings.catch_warnings(action="ignore"):
                assert outcome(dated, name, **{key: value}) == usual, key


def test_a_figure_can_be_pickled_with_its_table(sample):
    found = figure(sample, "similarity")
    again = pickle.loads(pickle.dumps(found))
    assert again == found and again.table.equals(found.table)


def test_a_view_that_is_only_a_table_is_not_saved_as_a_drawing(sample, tmp_path):
    with pytest.raises(HexaplaError, match="Save its `table` instead"):
        figure(sample, "concordance", term="river").save(tmp_path / "a.svg")
