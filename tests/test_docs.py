"""The manual names all that there is, needs no network, and its examples run."""

import re
import shlex
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import lxml.html
import pytest
import typer.main
from mkdocs.commands.build import build
from mkdocs.config import load_config
from support import ROOT, SAMPLE, hexapla

from hexapla.apps import table
from hexapla.apps.cli import app
from hexapla.apps.plugins import Distance, Measure, Reader, Similarity, TableMaker, View
from hexapla.apps.views.view_options import options_of
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import import_corpus, limits
from hexapla.textproc.words.weighting import WEIGHTINGS

DOCS, README = ROOT / "docs", ROOT / "README.md"
PAGES = [README, *sorted(DOCS.rglob("*.md"))]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    build(load_config(str(ROOT / "mkdocs.yml"), site_dir=str(folder), strict=True))
    return folder


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(SAMPLE, tmp_path / "data" / "sample")
    return tmp_path


def article(site, name):
    return lxml.html.parse(site / f"{name}.html").find(".//article")


def sections(site, name, level):
    """The text under each heading of one level, by the heading's words."""
    found, heading = {}, ""
    for element in article(site, name):
        if element.tag == level:
            heading = element.text_content().removesuffix("¶")
        found[heading] = f"{found.get(heading, '')} {element.text_content()}"
    return found


def built_in(kind):
    return [name for name in kind.registry if not kind.registry.plugin_of(name)]


def blocks(path, language):
    return re.findall(rf"^```{language}\n(.*?)^```", path.read_text("utf-8"), re.S | re.M)


def test_every_command_and_option_is_documented(site):
    manual = sections(site, "reference/commands", "h2")
    for name, command in typer.main.get_command(app).commands.items():
        said = manual[f"hexapla {name}"]
        for parameter in command.params:
            flags = [flag for flag in (*parameter.opts, *parameter.secondary_opts) if "-" in flag]
            assert parameter.help
            assert all(flag in said for flag in flags), (name, flags)


@pytest.mark.parametrize(
    ("page", "kind"),
    [("formats", Reader), ("measures", Distance), ("measures", Similarity), ("measures", Measure)],
)
def test_every_reader_and_measure_is_listed(site, page, kind):
    found = article(site, f"reference/{page}").xpath(".//code | .//td")
    assert set(built_in(kind)) <= {element.text_content() for element in found}


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("reference/formats.md", built_in(Reader)),
        ("methods/word-links.md", [one.title for one in WEIGHTINGS.values()]),
    ],
)
def test_every_format_and_weight_is_explained_by_hand(page, names):
    written = (DOCS / page).read_text("utf-8").lower()
    assert not [name for name in names if name.lower() not in written]


def test_every_table_is_documented_with_its_columns(site):
    manual, corpus = sections(site, "reference/tables", "h3"), import_corpus(SAMPLE)
    assert set(built_in(TableMaker)) <= manual.keys()
    for name in ("segments", "eddy", "viv", "links", "notes"):
        assert set(table(corpus, name).columns) <= set(re.findall(r"\w+", manual[name]))


def test_every_view_is_documented_with_its_options(site):
    manual = sections(site, "reference/views", "h3")
    for name in built_in(View):
        view, words = View.registry[name], set(re.findall(r"\w+", manual[name]))
        assert view.help
        assert {one.name for one in options_of(view.options).values() if not one.page_only} <= words


@pytest.mark.parametrize("module", ["hexapla.corpus", "hexapla.apps", "hexapla.apps.plugins"])
def test_every_public_name_is_documented_with_an_example(site, module):
    manual = sections(site, "reference/python", "h3")
    assert not [name for name in import_module(module).__all__ if ">>>" not in manual[name]]


def test_every_limit_is_documented(site):
    said = article(site, "reference/limits").text_content()
    names = [one.variable for one in vars(limits).values() if isinstance(one, limits.Limit)]
    assert len(names) == sum(name in said for name in names) == 4


def test_no_page_is_left_unfilled(site):
    pages = [path for path in site.rglob("*.html") if path.name != "404.html"]
    assert len(pages) == len(PAGES) - 1
    assert not [path for path in pages if "When the manual is built" in path.read_text("utf-8")]


def test_all_that_a_page_loads_is_in_the_site(site):
    for path in set(site.rglob("*.html")) - {site / "404.html"}:
        loaded = lxml.html.parse(path).xpath("//@src | //link/@href")
        assert loaded
        assert not [one for one in loaded if not (path.parent / one).is_file()], path
    for path in site.rglob("*.css"):
        assert not re.search(r"""@import|url\(["']?(https?:)?//""", path.read_text("utf-8"))


def test_every_view_is_in_the_gallery(site):
    shown = {Path(one.get("src")).stem for one in article(site, "gallery").iter("img")}
    assert shown == {one.stem for one in (DOCS / "images" / "gallery").iterdir()}
    assert shown == {view.slug for view in VIEWS.values() if not VIEWS.plugin_of(view.name)}


def test_the_links_of_the_readme_lead_somewhere():
    targets = re.findall(r"\]\(([^)#:]+)[)#]", README.read_text("utf-8"))
    assert "docs/tutorial.md" in targets
    assert not [target for target in targets if not (ROOT / target).exists()]


def test_every_picture_is_shown():
    written = "".join(path.read_text("utf-8") for path in PAGES)
    assert not [one for one in (DOCS / "images").iterdir() if f"images/{one.name}" not in written]


def test_the_files_and_folders_that_are_named_exist():
    tops = "corpus|textproc|viz|apps|tests|scripts|benchmarks|examples|docs|data"
    written = "".join(path.read_text("utf-8") for path in PAGES)
    named = re.findall(rf"`((?:{tops})/[\w./-]+)`", written)
    assert len(named) > 30
    assert not [name for name in named if not (ROOT / name).exists()]


def test_the_commands_of_the_examples_run(folder):
    lines = [line for path in PAGES for block in blocks(path, "sh") for line in block.splitlines()]
    commands = dict.fromkeys(line for line in lines if "hexapla serve" not in line)
    assert len(commands) > 5
    for command in commands:
        program, *arguments = shlex.split(command)
        assert program == "hexapla"
        result = hexapla(*arguments, cwd=folder)
        assert result.returncode == 0, result.stderr
        assert "-o" not in arguments or (folder / arguments[arguments.index("-o") + 1]).exists()


@pytest.mark.parametrize(
    "path", [path for path in PAGES if blocks(path, "python")], ids=lambda path: path.name
)
def test_the_python_examples_run(path, folder):
    """In a process of their own, since one of them registers a view."""
    (folder / "example.py").write_text("\n".join(blocks(path, "python")), "utf-8")
    command = [sys.executable, "-X", "utf8", "example.py"]
    result = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    assert "Literal" in result.stdout
