"""The shape of the source. import-linter holds the direction of its imports."""

import ast
from collections import Counter

import pytest
from support import ROOT

PACKAGES = ("corpus", "textproc", "viz", "apps")
MODULES = [path for name in PACKAGES for path in (ROOT / name).rglob("[!_]*.py")]
# Each workspace has its own.
RECURRING = {"views", "actions", "tables"}


def test_no_folder_is_a_heap():
    sizes = Counter(path.parent for path in MODULES)
    assert len(sizes) > 20
    assert not [folder for folder, size in sizes.items() if size > 15]


def test_a_name_leads_to_one_module():
    names = Counter(path.stem for path in MODULES)
    assert {name for name, count in names.items() if count > 1} <= RECURRING


def test_each_folder_of_tests_mirrors_one_of_the_source():
    tests = [path for name in PACKAGES for path in (ROOT / "tests" / name).rglob("test_*.py")]
    folders = {path.parent.relative_to(ROOT / "tests") for path in tests}
    assert folders
    assert not [folder for folder in folders if not (ROOT / folder / "__init__.py").exists()]


@pytest.mark.parametrize("package", PACKAGES[:-1])
def test_only_the_apps_print(package):
    nodes = [
        node
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
    ]
    assert "print" not in {node.id for node in nodes if isinstance(node, ast.Name)}
