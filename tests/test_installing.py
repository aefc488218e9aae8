"""A built wheel holds the whole product."""

import shutil
import subprocess
import sys
import zipfile

from support import ROOT

PACKAGES = ("corpus", "textproc", "viz", "apps", "data")


def test_the_wheel_holds_every_file_under_one_name(tmp_path):
    source = tmp_path / "source"
    for package in PACKAGES:
        shutil.copytree(ROOT / package, source / package, ignore=shutil.ignore_patterns("__py*"))
    wanted = {f"hexapla/{p.relative_to(source).as_posix()}" for p in source.rglob("*.*")}
    wanted |= {"hexapla/__init__.py", "hexapla/py.typed"}
    shutil.copytree(ROOT / "top_level", source / "top_level")
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, source]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info" not in name} == wanted
