"""`hexapla figure` writes what `figure` gives."""

import pytest
from support import read_table
from typer.testing import CliRunner

from hexapla.apps import figure
from hexapla.apps.cli import app
from hexapla.corpus import HexaplaError


@pytest.fixture
def run(sample_project, tmp_path):
    def command(view, name, *more):
        arguments = ["figure", str(sample_project), view, "-o", str(tmp_path / name), *more]
        return CliRunner().invoke(app, arguments, catch_exceptions=False)

    return command


def test_options_and_filters_reach_the_figure(run, sample, tmp_path):
    flags = "--option weighting=tf --option most-words=5 --without Verse --stop-words --grey"
    result = run("Clouds", "a.svg", *flags.split())
    same = {"weighting": "tf", "most_words": 5, "without": "Verse", "stop_words": True}
    expected = figure(sample, "clouds", grey=True, **same)
    assert (tmp_path / "a.svg").read_text("utf-8") == expected.svg
    assert result.stdout.strip() == expected.finding
    assert "no notice" not in result.stderr


def test_its_table_is_written_and_an_unheeded_flag_is_named(run, tmp_path):
    result = run("concordance", "a.csv", "--term", "Fährmann", "--no-accents")
    assert {row["word"] for row in read_table(tmp_path / "a.csv")} == {"Fährmann"}
    assert "takes no notice of the option “accents”" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["pie", "a.svg"], "no view “pie”. Choose from: "),
        (["clouds", "a.png"], "End the name with one of .svg"),
        (["clouds", "a.svg", "--option", "svm"], "Write it like weighting=svm"),
        (["concordance", "a.svg", "--term", "river"], "only a table"),
    ],
)
def test_a_mistake_says_the_way_out_and_writes_nothing(run, tmp_path, arguments, message):
    with pytest.raises(HexaplaError, match=message):
        run(*arguments)
    assert not list(tmp_path.iterdir())
