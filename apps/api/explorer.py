"""What a notebook shows through Panel, and the selection as Python reads it."""

from typing import Any, NamedTuple

import panel as pn
import param

from ...corpus.model import Corpus
from ..views.selection import Selection


class Selected(NamedTuple):
    """Passages and versions by their ids, as the tables have them."""

    passage: str | None = None
    pinned: tuple[str, ...] = ()
    versions: tuple[str, ...] = ()
    words: tuple[str, ...] = ()


def selected(corpus: Corpus, selection: Selection, open_segment: int | None) -> Selected:
    terms = sorted(term for term, _ in selection.cells)
    return Selected(
        None if open_segment is None else corpus.segments[open_segment].id,
        tuple(corpus.segments[number].id for number in selection.pinned),
        selection.versions,
        tuple(dict.fromkeys((*selection.words, *terms))),
    )


class Explorer(pn.viewable.Viewer):
    """`selection` follows the user's clicks, so `param.watch` and `pn.bind` can follow it too."""

    selection: Any = param.ClassSelector(class_=Selected, default=Selected(), constant=True)

    def _select(self, selection: Selected) -> None:
        with param.edit_constant(self):
            self.selection = selection

    def close(self) -> None:
        """Give back whatever it holds outside this process's memory."""

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        # Panel's scripts go into the notebook itself, so that nothing is loaded from outside.
        if not pn.extension._loaded:
            pn.extension(inline=True)
        return super()._repr_mimebundle_(include, exclude)
