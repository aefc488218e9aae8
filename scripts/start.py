"""Install Hexapla if need be, and open the demo. Arguments go to `hexapla serve`."""

import os
import sys

import environment


def main() -> int:
    environment.prepare()
    if not environment.install("", "Hexapla"):
        sys.exit("Hexapla could not be installed. Check the network and the message above.")
    if not environment.install("demo", "the demo's eleven Bibles (540 MB)"):
        print("The demo could not be installed. Everything else works.", flush=True)
    print("Starting Hexapla. The first start also builds the demo, in a minute or so.", flush=True)
    arguments = ["-m", "hexapla.apps.cli", "serve", "--demo", *sys.argv[1:]]
    if os.name == "posix":
        # The server takes this process's place, so that stopping one stops the other.
        os.execv(environment.PYTHON, [str(environment.PYTHON), *arguments])
    return environment.run(*arguments)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
