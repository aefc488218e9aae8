"""The example plug-in is installed beside broken ones, and found by the commands and the page."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from driving import Visitor, serving
from support import ROOT, hexapla, read_table, write

VERSES = {
    "Ames": {"1:1": "Who calls the ferry?", "1:2": "Is the river high?", "1:3": "Then get in!"},
    "Byrne": {"1:1": "Who wants the ferry?", "1:2": "The river is high.", "1:3": "Then get in!"},
}
BROKEN = {
    "faulty.py": "raise RuntimeError('a slip')",
    "greedy.py": "from hexapla.apps.plugins import View\n"
    "ADDITIONS = [View('clouds', print, workspace='words')]",
    "faulty-1.0.dist-info/METADATA": "Metadata-Version: 2.1\nName: faulty\nVersion: 1.0\n",
    "faulty-1.0.dist-info/entry_points.txt": "[hexapla.plugins]\nfaulty = faulty:ADDITIONS\n"
    "greedy = greedy:ADDITIONS\n",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """With the files and their project. Commands that start meanwhile have the plug-ins."""
    folder = tmp_path_factory.mktemp("plugins")
    source = shutil.copytree(ROOT / "examples" / "hexapla-questions", folder / "source")
    packages = write(folder / "packages", BROKEN)
    install = ["install", "--no-deps", "--no-index", "--no-build-isolation", "--target", packages]
    subprocess.run([sys.executable, "-m", "pip", *install, source], check=True, capture_output=True)
    files = {f"{name}.json": json.dumps(verses) for name, verses in VERSES.items()}
    write(folder / "in", files | {"metadata.csv": "file,language\nAmes.json,en\nByrne.json,en"})
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(packages), prepend=os.pathsep)
        done = hexapla("import", "in", "-o", "ferry.hexapla", cwd=folder)
        assert done.returncode == 0
        assert "The plug-in “faulty” was passed over" in done.stderr
        assert "Traceback" not in done.stderr
        yield folder


def test_the_commands_have_its_reader_and_its_view(folder):
    listed = hexapla("plugins").stdout
    assert "questions: the reader “JSON verses”\nquestions: the view “questions”" in listed
    assert "“faulty”" in listed and "a slip" in listed
    assert "“greedy”" in listed and "a view called “clouds” already" in listed
    hexapla("export", "ferry.hexapla", "parallel", "-o", "both.csv", cwd=folder)
    assert {one["segment"]: one["Byrne"] for one in read_table(folder / "both.csv")} == VERSES[
        "Byrne"
    ]
    option = ("--option", "counted=exclamations")
    hexapla("figure", "ferry.hexapla", "questions", "-o", "a.svg", *option, cwd=folder)
    assert "Passages with exclamations" in (folder / "a.svg").read_text("utf-8")


def test_the_page_has_its_reader_and_its_view(folder, browser):
    with serving(log=folder / "log.txt") as (address, _), browser.new_context() as context:
        app = Visitor(context.new_page())
        app.page.goto(address)
        assert "The plug-in “faulty” was passed over" in app.ready().texts("body")[0]
        app["input[webkitdirectory]"].set_input_files(folder / "in")
        assert app[".file:has-text('Ames.json') select"].first.input_value() == "JSON verses"
        app["[data-action=align]"].click()
        app.page.wait_for_url("**/?project=*")
        app.ready().click(".top nav >> text=Translators")
        app.turn_to("questions")
        assert app.texts(".view-questions .finding")[0].startswith("Ames: 2 of 3 passages")
        assert app.texts(".view-questions figure text") == ["Ames", "2", "Byrne", "1"]
        app.choose("view-option", "exclamations")
        assert app.texts(".view-questions figure text") == ["Ames", "1", "Byrne", "1"]
