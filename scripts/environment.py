"""Making and refreshing .venv, with the standard library alone."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
_OLDEST_PYTHON = (3, 11)


def prepare() -> None:
    """Make .venv if it is missing, or if its Python has gone."""
    if sys.version_info < _OLDEST_PYTHON:
        sys.exit("Hexapla needs Python 3.11 or later. Get it from python.org and try again.")
    if PYTHON.exists() and not run("-c", "import pip", quiet=True):
        return
    print(f"Making a private Python environment in {FOLDER}", flush=True)
    try:
        venv.create(FOLDER, clear=True, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError, SystemExit) as error:
        sys.exit(f"That failed ({error}). On Debian or Ubuntu, install python3-venv and try again.")


def install(extra: str, description: str, *for_pip: str) -> bool:
    """Install Hexapla with an extra, unless that was done for this folder and these needs."""
    needs = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    stamp, wanted = FOLDER / f"installed-{extra or 'hexapla'}", hashlib.sha256(needs).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return True
    print(f"Installing {description}. This takes a few minutes, once.", flush=True)
    options = ("--quiet", "--disable-pip-version-check", *for_pip, "--editable")
    if run("-m", "pip", "install", *options, f".[{extra}]" if extra else ".", folder=ROOT):
        return False
    stamp.write_text(wanted)
    return True


def run(*arguments: str, folder: Path | None = None, quiet: bool = False) -> int:
    """Run the environment's Python, and give its exit status."""
    return subprocess.run([PYTHON, *arguments], cwd=folder, capture_output=quiet).returncode
