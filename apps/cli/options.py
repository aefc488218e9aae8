"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Project = Annotated[Path, Argument(metavar="PROJECT", help="A .hexapla file.", readable=False)]
NewProject = Annotated[Path, Option("--output", "-o", metavar="PROJECT", help="The file to write.")]
Force = Annotated[bool, Option("--force", help="Replace the project if it exists.")]
Paths = Annotated[
    list[Path], Argument(metavar="PATH...", help="Files and folders.", readable=False)
]
Metadata = Annotated[
    Path | None, Option(metavar="CSV", help="In place of the folder's metadata.csv.")
]
KeepKeys = Annotated[
    bool, Option("--keep-keys", help="Trust each version's keys, and only flag doubts.")
]
Semantic = Annotated[
    bool, Option("--semantic", help="Also use a sentence encoder. Needs the “semantic” extra.")
]
Model = Annotated[str | None, Option(metavar="NAME", help="Another encoder, by name or folder.")]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Align on the Dask cluster that has this scheduler.")
]
