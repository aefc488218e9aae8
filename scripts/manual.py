"""Build the manual as a site in the folder `site`, and open it in the browser."""

import os
import sys
import webbrowser

import environment


def main() -> int:
    environment.prepare()
    if not environment.install("manual", "the tools that build the manual"):
        sys.exit("The tools could not be installed. Check the network and the message above.")
    # The theme has news for those who maintain a site, which would only puzzle a reader.
    os.environ["NO_MKDOCS_2_WARNING"] = "1"
    if status := environment.run("-m", "mkdocs", "build", "--strict", folder=environment.ROOT):
        return status
    address = (environment.ROOT / "site" / "index.html").as_uri()
    print(f"The manual is at {address}")
    webbrowser.open(address)
    return 0


if __name__ == "__main__":
    sys.exit(main())
