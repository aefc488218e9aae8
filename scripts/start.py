"""Install Hexapla if need be, and open the demo. Arguments go to `hexapla serve`.

With --semantic it also installs the extra of that name.
"""

import os
import sys

import environment


def main() -> int:
    environment.prepare()
    if not environment.install("", "Hexapla"):
        sys.exit("Hexapla could not be installed. Check the network and the message above.")
    if not environment.install("demo", "the demo's eleven Bibles (540 MB)"):
        print("The demo could not be installed. Everything else works.", flush=True)
    given = [one for one in sys.argv[1:] if one != "--semantic"]
    encoder = "what the language model needs (1 GB, or 5 GB on Linux)"
    if given != sys.argv[1:] and not environment.install("semantic", encoder):
        print("That could not be installed. Everything works without it.", flush=True)
    print("Starting Hexapla. The first start also builds the demo, in a minute or so.", flush=True)
    arguments = ["-m", "hexapla.apps.cli", "serve", "--demo", *given]
    if os.name == "posix":
        # The server takes this process's place, so that stopping one stops the other.
        os.execv(environment.PYTHON, [str(environment.PYTHON), *arguments])
    return environment.run(*arguments)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
