"""The command that aligns two files of sentences."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ...corpus.errors import InputError
from .console import progress_shown
from .options import Model, Semantic


def align(
    source: Annotated[Path, Argument(help="A file with a sentence on each line.", readable=False)],
    target: Annotated[Path, Argument(help="Its translation, likewise.", readable=False)],
    semantic: Semantic = False,
    model: Model = None,
) -> None:
    """Print which lines go together, as lists of line numbers from 0."""
    from ...corpus.align.learning.encoder import Encoder
    from ...corpus.align.line_links import align_lines

    texts = _lines(source), _lines(target)
    with progress_shown() as progress:
        encoder = Encoder(model, progress) if semantic or model else None
        links = align_lines(*texts, encoder=encoder)
    for link in links:
        print(f"{list(link.source)}:{list(link.target)}")


def _lines(path: Path) -> list[str]:
    from ...corpus.readers.common.reading import InputFile
    from ...corpus.readers.paths import file_name, read_bytes

    if not path.is_file():
        raise InputError(path, "there is no such file", "Check the spelling and the folder")
    text = InputFile(file_name(path), read_bytes(path)).text
    if not text.strip():
        raise InputError(path, "the file is empty", "Put a sentence on each line")
    return text.removesuffix("\n").split("\n")
