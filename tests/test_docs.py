"""The manual names all that there is, and its examples run."""

import re
import shlex
import shutil

import pytest
import typer.main
from support import ROOT, SAMPLE, hexapla

from hexapla.apps.cli import app
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import limits
from hexapla.corpus.readers.format_table import FORMATS
from hexapla.textproc.measures.distances import METHODS
from hexapla.textproc.measures.similarity import MEASURES
from hexapla.textproc.tables.built_in_tables import TABLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def test_every_command_and_option_is_documented():
    manual = page("command-line.md")
    for name, command in typer.main.get_command(app).commands.items():
        assert f"hexapla {name}" in manual
        for parameter in command.params:
            flags = [flag for flag in (*parameter.opts, *parameter.secondary_opts) if "-" in flag]
            assert not flags or any(flag in manual for flag in flags), flags


@pytest.mark.parametrize(
    ("name", "things"),
    [
        ("command-line.md", TABLES),
        ("measures.md", METHODS),
        ("measures.md", MEASURES),
        ("python.md", VIEWS),
    ],
)
def test_every_table_and_method_is_documented(name, things):
    assert not [thing for thing in things if f"`{thing}`" not in page(name)]


def test_every_limit_is_documented():
    names = [one.variable for one in vars(limits).values() if isinstance(one, limits.Limit)]
    assert len(names) == sum(name in page("input.md") for name in names) == 4


def test_every_format_is_documented():
    assert not [one for one in FORMATS if one.lower() not in page("input.md").lower()]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", path.read_text("utf-8"))
    assert not [target for target in targets if not (path.parent / target).exists()]
    assert path.name == "README.md" or f"docs/{path.name}" in PAGES[0].read_text("utf-8")


def test_the_examples_of_the_readme_run(tmp_path):
    shutil.copytree(SAMPLE, tmp_path / "data" / "sample")
    lines = re.findall(r"^hexapla ((?!serve).*)$", PAGES[0].read_text("utf-8"), re.MULTILINE)
    assert lines
    for line in lines:
        result = hexapla(*shlex.split(line, comments=True), cwd=tmp_path)
        assert result.returncode == 0, result.stderr


def test_the_python_example_runs(tmp_path, monkeypatch):
    shutil.copytree(SAMPLE, tmp_path / "data" / "sample")
    monkeypatch.chdir(tmp_path)
    (example,) = re.findall(r"```python\n(.*?)```", page("python.md"), re.DOTALL)
    exec(example, {})
    assert "Ferryman" in (tmp_path / "renderings.svg").read_text("utf-8")
