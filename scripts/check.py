"""Install the tools if need be, and run ruff, pyright and pytest. Arguments go to pytest."""

import os
import sys

import environment

CHECKS = (
    ("ruff", "check", "."),
    ("ruff", "format", "--check", "."),
    ("pyright",),
    ("pytest", "-n", "2", "--dist", "loadfile", *sys.argv[1:]),
)


def main() -> int:
    environment.prepare()
    extras = "dev,demo" if os.environ.get("HEXAPLA_FULL_CHECK") else "dev"
    if not environment.install(extras, "Hexapla and the tools that check it"):
        sys.exit("The tools could not be installed. Check the network and the message above.")
    failed = []
    for check in CHECKS:
        print(f"\nRunning {' '.join(check)}", flush=True)
        if environment.run("-m", *check, folder=environment.ROOT):
            failed.append(" ".join(check))
    print(f"\nFailed: {', '.join(failed)}" if failed else "\nAll checks passed.")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
