"""Run import-linter. It reads folders, so it gets a copy that is laid out as an installation is."""

import shutil
import sys
import tempfile
from pathlib import Path

from importlinter.cli import lint_imports

ROOT = Path(__file__).resolve().parent.parent


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        for package in ("corpus", "textproc", "viz", "apps"):
            copy = Path(folder, "hexapla", package)
            shutil.copytree(ROOT / package, copy, ignore=shutil.ignore_patterns("__pycache__"))
        sys.path[:] = [folder, *(one for one in sys.path if not Path(one, "hexapla").is_dir())]
        return lint_imports(str(ROOT / "pyproject.toml"), no_cache=True)


if __name__ == "__main__":
    sys.exit(main())
