"""Each public name explains itself, and its example runs."""

import doctest
import inspect
import shutil
import tomllib
from dataclasses import replace
from importlib import import_module

import pytest
from lxml import html
from support import ROOT, SAMPLE

import hexapla
from hexapla.corpus import Corpus
from hexapla.textproc.tables.built_in_tables import TABLES

MODULES = [import_module(f"hexapla.{name}") for name in ("corpus", "apps", "apps.plugins")]
PUBLIC = {name: getattr(module, name) for module in MODULES for name in module.__all__}
PUBLIC["Corpus.passage"] = Corpus.passage


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_function_says_what_it_takes_gives_and_raises(name):
    signature, text = inspect.signature(PUBLIC[name]), inspect.getdoc(PUBLIC[name])
    assert not [one for one in signature.parameters if one != "self" and f"{one}: " not in text]
    assert "Raises:" in text or name == "option"
    assert signature.return_annotation is None or "Returns:" in text


@pytest.mark.parametrize("name", PUBLIC)
def test_its_example_runs(name, sample_project, tmp_path, monkeypatch):
    shutil.copytree(SAMPLE, tmp_path / "data" / "sample")
    shutil.copy(sample_project, tmp_path / "ferry.hexapla")
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    for added in TABLES.of_plugins():
        TABLES.remove(added.name)
    assert attempted and not failed


def test_the_version_is_the_projects():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert hexapla.__version__ == project["version"]


def test_a_corpus_shows_its_versions_and_keeps_text_as_text(sample):
    page = html.fromstring(replace(sample, title="<script>a</script>")._repr_html_())
    assert not page.findall(".//script")
    assert page.findtext(".//b") == "<script>a</script>"
    rows = [[cell.text for cell in row] for row in page.iter("tr")]
    assert len(rows) == 1 + 6
    assert rows[1][:3] == ["Original", "Original", "de"]
    assert rows[1][-1].startswith("Fährmann, wach auf!")
