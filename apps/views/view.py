"""A view, and the registry of all views."""

import re
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from enum import Flag, auto
from typing import Any, ClassVar

from markupsafe import Markup

from ...corpus.errors import ChoiceError, HexaplaError
from ...corpus.runtime.registry import Registry
from ...viz.core.foreign_svg import adopted
from .context import ViewContext
from .page_layout import WORKSPACE_NAMES, WorkspaceName, figure_width
from .result import Result
from .view_options import NoOptions, options_of

VIEWS: "Registry[View]" = Registry("view")
_ARGUMENTS_OF_FIGURE = ("corpus", "name", "passage", "select", "grey")


class Uses(Flag):
    """What a view heeds of the selection and the study. Python warns if it is given any other.

    Join them with `|`: `PASSAGE`, `VERSIONS` and `WORDS` for the selection; `FILTERS`; `TERMS` and
    `SPELLING` for how words are counted; `DISTANCE`, `SPREAD` and `SIMILARITY` for the measures.

    Examples:
        >>> from hexapla.apps.plugins import Uses
        >>> uses = Uses.FILTERS | Uses.VERSIONS
    """

    PASSAGE = auto()  # the open one
    VERSIONS = auto()  # those selected
    WORDS = auto()  # those selected
    FILTERS = auto()  # the language, and which versions and passages are kept
    TERMS = auto()  # stems or lemmas, stop words and accents
    SPELLING = auto()  # whether old spellings are merged
    DISTANCE = auto()  # the method behind Eddy
    SPREAD = auto()  # whether Viv is the spread of Eddy
    SIMILARITY = auto()  # `method` then names a measure of similarity, and not a distance

    COUNTS = FILTERS | TERMS | SPELLING
    EDDY = COUNTS | DISTANCE
    VIV = EDDY | SPREAD
    ANY = VIV | PASSAGE | VERSIONS | WORDS


@dataclass(frozen=True)
class View:
    """A figure or a table that the app, `figure` and `hexapla figure` all offer.

    Args:
        name: What Python and the command line call it, such as "heat map".
        function: It takes a `ViewContext` and an instance of `options`, and returns a `Result`.
            If the view does not suit the corpus, it raises a `HexaplaError` that says why.
        options: A frozen dataclass in which each field has a default. The page makes a control
            for each, and keeps their values in its links. See `option`.
        workspace: "read", "original", "compare", "words", "patterns", "translators" or "corpus".
        page: The page or pages of that workspace on which it is a panel, such as "timeline". A
            new name makes a new page, and by default the view has a page to itself. Compare is
            one page.
        title: Its name on the page's tab, and wherever it has no result. By default `name`.
        help: How to read it, in plain text. An empty line begins a paragraph.
        uses: What it heeds of the selection and the study. By default anything.
        in_report: Whether the report has it, with its default options.
        controls: The options that have a control beside it, in order. By default all.
        template: For Hexapla's own views, a template that extends `view.html`.

    Raises:
        HexaplaError: If the workspace is unknown, or an option cannot have a control.

    Examples:
        >>> from dataclasses import dataclass
        >>> from typing import Literal
        >>> from hexapla.apps.plugins import Result, Table, View
        >>> @dataclass(frozen=True)
        ... class CountOptions:
        ...     languages: Literal["compared", "all"] = "compared"
        >>> def count(context, options):
        ...     study = context.study
        ...     versions = study.admitted if options.languages == "all" else study.versions
        ...     table = Table(["version"], [[version.id] for version in versions])
        ...     return Result("The versions", f"There are {len(versions)}.", table=table)
        >>> view = View("count", count, CountOptions, workspace="translators", help="A list.")
    """

    registry: ClassVar["Registry[View]"] = VIEWS

    name: str
    function: Callable[[ViewContext, Any], Result]
    options: type = NoOptions
    _: KW_ONLY
    workspace: WorkspaceName
    page: str | tuple[str, ...] = ""
    title: str = ""
    help: str = ""
    uses: Uses = Uses.ANY
    in_report: bool = False
    controls: Sequence[str] | None = None
    template: str = "view.html"

    def __post_init__(self) -> None:
        if self.workspace not in WORKSPACE_NAMES:
            raise ChoiceError("workspace", self.workspace, list(WORKSPACE_NAMES))
        names = list(options_of(self.options))
        for name in names:
            if name in _ARGUMENTS_OF_FIGURE:
                raise HexaplaError(f"“{name}” is an argument of `figure`. Rename that option.")
        for name in self.controls or ():
            if name not in names:
                raise ChoiceError("option", name, names, "The view has none.")
        if not self.title:
            object.__setattr__(self, "title", self.name[:1].upper() + self.name[1:])

    @property
    def pages(self) -> tuple[str, ...]:
        """The keys of the pages that show it."""
        if self.workspace == "compare":
            return ("",)
        return (self.page or self.name,) if isinstance(self.page, str) else self.page

    @property
    def slug(self) -> str:
        """Its name as files, sheets and the page's regions can have it."""
        return re.sub(r"\W+", "-", self.name).strip("-")

    @property
    def usual_width(self) -> float:
        """The room that it has on its page, and so in a notebook and in the report."""
        return figure_width(self.workspace, self.pages[0])

    def result(self, context: ViewContext, options: object) -> Result:
        """Call its function.

        Raises:
            HexaplaError: If the view does not suit the corpus, or a plug-in's view fails.
        """
        with VIEWS.blaming(self.name):
            result = self.function(context, options)
            if not isinstance(result, Result):
                raise TypeError(f"its function returned {type(result).__name__}, not a Result")
            if result.figure and not isinstance(result.figure, Markup):
                return replace(result, figure=adopted(result.figure, result.title))
            return result
