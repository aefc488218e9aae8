"""Install the tools if need be, run the checks and build the manual. Arguments go to pytest."""

import os
import sys

import environment

CHECKS = {
    "ruff check": ("-m", "ruff", "check", "."),
    "ruff format": ("-m", "ruff", "format", "--check", "."),
    "pyright": ("-m", "pyright"),
    "import-linter": ("scripts/check_imports.py",),
    "mkdocs": ("-m", "mkdocs", "build", "--strict"),
    "pytest": ("-m", "pytest", "-n", "2", "--dist", "loadfile", *sys.argv[1:]),
}


def main() -> int:
    environment.prepare()
    extras = "dev,demo" if os.environ.get("HEXAPLA_FULL_CHECK") else "dev"
    if not environment.install(extras, "Hexapla and the tools that check it"):
        sys.exit("The tools could not be installed. Check the network and the message above.")
    if os.environ.get("HEXAPLA_FULL_CHECK"):
        # Little of PyTorch is ever imported, and compiling the rest would take a minute.
        torch = os.environ.get("HEXAPLA_TORCH", "torch")
        if not environment.install("semantic", "the sentence encoder", "--no-compile", torch):
            sys.exit("The encoder could not be installed. Check the network and the message above.")
    failed = []
    for name, arguments in CHECKS.items():
        print(f"\nRunning {name}", flush=True)
        if environment.run(*arguments, folder=environment.ROOT):
            failed.append(name)
    print(f"\nFailed: {', '.join(failed)}" if failed else "\nAll checks passed.")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
