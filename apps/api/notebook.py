"""Tables and figures for Python. The command line shares this package, so heavy imports wait."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...corpus.errors import InputError
from ...corpus.model import Corpus
from ...corpus.runtime.atomic_writes import replacing

if TYPE_CHECKING:
    from pandas import DataFrame

    from ...textproc.study.study import Studies

_OF_SIMILARITY = ("similarity", "dendrogram", "map", "tile matrix")


@dataclass(frozen=True)
class Figure:
    """A notebook shows it by itself."""

    title: str
    caption: str
    svg: str = field(repr=False)

    def save(self, path: str | PathLike[str]) -> None:
        if Path(path).suffix.lower() != ".svg":
            raise InputError(path, "a figure is saved as SVG", "End the name with .svg")
        with replacing(Path(path)) as scratch:
            scratch.write_text(self.svg, "utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


@lru_cache(maxsize=2)
def _studies(corpus: Corpus) -> "Studies":
    from ...textproc.study.study import Studies

    return Studies(corpus)


def table(corpus: Corpus, name: str, **options: Any) -> "DataFrame":
    """One of the tables that `hexapla export` writes.

    Args:
        corpus: What `import_corpus` or `load` gave.
        name: The table, such as `parallel`, `eddy`, `viv`, `similarity` or `terms`.
        **options: The command's options, with `_` for `-`, such as `language="en"` or
            `merge_spelling=True`. One that the command takes several times takes a list here.

    Returns:
        A pandas DataFrame. An omission is a missing value.

    Raises:
        HexaplaError: If there is no such table or value, or the corpus cannot have this table.
        TypeError: If there is no such option.

    Examples:
        >>> from hexapla.apps import table
        >>> from hexapla.corpus import load
        >>> viv = table(load("ferry.hexapla"), "viv", speaker="Reisende")
        >>> list(viv.columns[:3])
        ['segment', 'viv', 'versions']
    """
    from pandas import DataFrame

    from ...textproc.study.filters import named
    from ...textproc.tables.built_in_tables import TABLES
    from ..exports.choices import Choices

    name, choices = named("table", name, list(TABLES)), Choices(**options)
    found = choices.export(
        choices.study(_studies(corpus), of_similarity=name == "similarity"), name
    )
    return DataFrame(found.table.rows, columns=found.table.columns)


def figure(
    corpus: Corpus,
    name: str,
    *,
    passage: str | None = None,
    select: str | Sequence[str] = (),
    grey: bool = False,
    **options: Any,
) -> Figure:
    """A view of the app, with `passage` open and the versions in `select` selected."""
    from ...corpus.passages.citations import named_segments
    from ...textproc.study.filters import named
    from ..exports.choices import Choices, listed
    from ..session.state import Selection
    from ..workspaces.named_views import VIEWS, figure_of

    name = named("view", name, list(VIEWS))
    choices = Choices(**options)
    selection = Selection(
        segment=named_segments(corpus, passage)[0] if passage else None,
        versions=tuple(corpus.version(one).id for one in listed(select)),
        words=(*choices.axes, *filter(None, [choices.term])),
    )
    study = choices.study(_studies(corpus), of_similarity=name in _OF_SIMILARITY)
    own = {key: getattr(choices, key) for key in ("by", "k", "w", "all_forms")}
    own |= (
        {"hierarchy": choices.hierarchy, "axes": choices.axes}
        if VIEWS[name].workspace == "patterns"
        else {}
    )
    found = figure_of(study, name, selection, suppression=choices.suppress, **own)
    return Figure(found.title, found.caption, found.file(grey=grey))
