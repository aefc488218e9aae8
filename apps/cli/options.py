"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Project = Annotated[Path, Argument(metavar="PROJECT", help="A .hexapla file.", readable=False)]
NewProject = Annotated[Path, Option("--output", "-o", metavar="PROJECT", help="The file to write.")]
Force = Annotated[bool, Option("--force", help="Replace the project if it exists.")]
