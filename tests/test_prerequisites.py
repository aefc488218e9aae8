"""Tests that cannot run here are never passed over in silence."""

import os
import subprocess
import sys

import pytest
from support import ROOT, write

SUITE = """
import pytest
from prerequisites import Need, folder_of_real_texts, missing

@pytest.fixture(scope="session")
def testdata():
    return folder_of_real_texts()

@pytest.mark.parametrize("work", range(3))
def test_real(testdata, work):
    assert testdata.is_dir()

def test_page():
    missing(Need.BROWSER)

def test_other_system():
    pytest.skip("only on another system")
"""


def run(folder, *arguments, **variables):
    write(folder, {"test_suite.py": SUITE, "pytest.ini": ""})
    environment = {name: value for name, value in os.environ.items() if "HEXAPLA" not in name}
    environment |= {"PYTHONPATH": str(ROOT / "tests/aids"), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "pytest", "-ra", "-p", "prerequisites", *arguments]
    return subprocess.run(
        command, cwd=folder, env=environment | variables, capture_output=True, text=True
    )


@pytest.mark.parametrize("arguments", [(), ("-p", "xdist.plugin", "-n", "1")])
def test_the_run_ends_with_what_was_skipped_and_how_to_run_it(tmp_path, arguments):
    result = run(tmp_path, *arguments)
    *_, banner, texts, browser, total = result.stdout.splitlines()
    assert result.returncode == 0
    assert "!!! SOME TESTS DID NOT RUN !!!" in banner
    assert texts.startswith("3 tests on real texts did not run. Set HEXAPLA_TESTDATA")
    assert browser.startswith("1 test in a browser did not run. Install Chromium")
    assert "5 skipped" in total


def test_nothing_is_said_where_nothing_is_missing(tmp_path):
    (tmp_path / "corpora").mkdir()
    result = run(tmp_path, "-k", "not page", HEXAPLA_TESTDATA=str(tmp_path))
    assert "3 passed, 1 skipped" in result.stdout
    assert "DID NOT RUN" not in result.stdout


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        ({"HEXAPLA_FULL_CHECK": "1"}, "The full check needs the tests on real texts"),
        ({"HEXAPLA_TESTDATA": "mistyped"}, "There is no corpora/ in mistyped"),
    ],
)
def test_the_full_check_and_a_wrong_folder_fail(tmp_path, variables, said):
    result = run(tmp_path, "-k", "real", **variables)
    assert result.returncode == 1
    assert said in result.stdout
