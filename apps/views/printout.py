"""A view's result away from the page: as a figure with its caption, or as a table to export."""

from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from ...corpus.errors import HexaplaError
from ...textproc.study.study import Study
from ...viz.core.printing import as_markup, bare, standalone
from ..exports.export import AsShown, Export
from ..exports.methods import caption
from .context import ViewContext
from .result import Result
from .view import VIEWS, View
from .view_options import as_text, options_of

_LONGEST_SHEET_NAME = 31


@dataclass(frozen=True, eq=False)
class Printout:
    view: View
    study: Study
    options: object
    result: Result

    @classmethod
    def of(cls, view: View, context: ViewContext, options: object) -> "Printout":
        result = view.result(context, options)
        return cls(view, result.study or context.study, options, result)

    @property
    def title(self) -> str:
        return " ".join(self.result.title.split())

    @cached_property
    def caption(self) -> str:
        return caption(self.study, self.title, self.result.scope, self.result.finding or "")

    def file(self, *, grey: bool = False) -> str:
        """The figure as SVG, with its title and caption."""
        return standalone(bare(self._layers(), grey=grey), self.title, self.caption)

    def inline(self) -> Markup:
        return as_markup(bare(self._layers()))

    def export(self) -> Export:
        """The table, with the options that shaped it."""
        result = self.result
        if result.table is None:
            raise HexaplaError(f"The view “{self.view.name}” has no table.")
        with VIEWS.blaming(self.view.name):
            table = result.table() if callable(result.table) else result.table
        changed = {
            name: as_text(getattr(self.options, name))
            for name, own in options_of(self.view.options).items()
            if not own.page_only and getattr(self.options, name) != own.default
        }
        name = result.table_name or self.view.slug[:_LONGEST_SHEET_NAME]
        notes = {**changed, **result.table_notes}
        scope = caption(self.study, "", result.scope).removeprefix(". ")
        shown = AsShown(self.title, scope, result.grid)
        return Export(self.study, name, table, notes, finding=result.finding or "", shown=shown)

    def _layers(self) -> list[str]:
        if not self.result.figure:
            raise HexaplaError(f"The view “{self.view.name}” has no figure, but only a table.")
        return [str(layer) for layer in (self.result.backdrop, self.result.figure) if layer]
