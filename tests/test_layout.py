"""Imports run one way: apps, viz, textproc, corpus."""

import ast
from importlib.util import resolve_name

import pytest
from support import ROOT

FORBIDDEN = {
    "corpus": ("hexapla.textproc", "hexapla.viz", "hexapla.apps", "panel", "bokeh"),
    "textproc": ("hexapla.viz", "hexapla.apps", "panel", "bokeh"),
    "viz": ("hexapla.apps", "panel"),
}


def imports(path):
    package = ".".join(("hexapla", *path.relative_to(ROOT).parent.parts))
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("package", FORBIDDEN)
def test_a_package_imports_nothing_above_it(package):
    found = {name for path in (ROOT / package).rglob("*.py") for name in imports(path)}
    assert any(name.startswith("hexapla.corpus") for name in found)
    assert not [name for name in found if name.startswith(FORBIDDEN[package])]


@pytest.mark.parametrize("package", FORBIDDEN)
def test_only_the_apps_print(package):
    nodes = [
        node
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
    ]
    assert "print" not in {node.id for node in nodes if isinstance(node, ast.Name)}
