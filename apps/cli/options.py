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

_FILTERS, TERMS = "Filters", "Terms"


def _filter(metavar: str, description: str) -> object:
    return Option(metavar=metavar, help=description, rich_help_panel=_FILTERS)


Language = Annotated[
    str | None, Option(metavar="L", help="The language to measure. By default the commonest.")
]
MergeSpelling = Annotated[
    bool, Option("--merge-spelling", help="Count old spellings as one.", rich_help_panel=TERMS)
]
Spread = Annotated[
    bool, Option("--spread", help="Viv as the standard deviation of Eddy, not its mean.")
]
TermKind = Annotated[
    str, Option(metavar="KIND", help="forms, stems or lemmas.", rich_help_panel=TERMS)
]
Accents = Annotated[bool, Option(help="Accents tell words apart.", rich_help_panel=TERMS)]
Section = Annotated[list[str] | None, _filter("NAME", "Only this section.")]
Speaker = Annotated[list[str] | None, _filter("NAME", "Only this speaker.")]
Tag = Annotated[list[str] | None, _filter("NAME", "Only passages with this tag.")]
Segment = Annotated[list[str] | None, _filter("CITATION", "Only this passage, by citation or id.")]
Words = Annotated[str | None, _filter("LOW-HIGH", "Only passages of this length.")]
Years = Annotated[str | None, _filter("LOW-HIGH", "Only versions of these years.")]
Where = Annotated[list[str] | None, _filter("FIELD=VALUE", "Only such versions.")]
Only = Annotated[list[str] | None, _filter("VERSION", "Only this version.")]
Without = Annotated[list[str] | None, _filter("VERSION", "Not this version.")]
