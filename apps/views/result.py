"""What a view gives. The page, Python, the report and the downloads all show this."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ...corpus.errors import HexaplaError
from ...textproc.study.study import Study
from ...textproc.tables.table import Table
from ...viz.core.scene import Plot
from ..exports.grid import Grid


class LeftOutError(HexaplaError):
    """A view has nothing to add to its page, which leaves it out. Python is told why."""


@dataclass(frozen=True, eq=False)
class Result:
    """A view's title, finding, figure and table.

    All words are plain text, and are escaped wherever they are shown.

    Args:
        title: What this figure shows.
        finding: One true sentence on what it shows. Weak evidence should say that it is weak.
            On a page it may be None while it is being worked out in the background.
        figure: An SVG document as a string, from any tool. It needs a width and a height, or a
            viewBox. Empty if the view is only a table.
        table: The figure's data. Give a function without arguments if that is slow to make: it
            is called only when somebody asks for the table.
        table_name: The name of the table's file and sheet. By default the view's.
        table_notes: What shaped the table besides the options, for an export's methods.
        hint: A few words beside the controls, such as what a click does.
        formula: The formula in force, for the help.
        backdrop: A drawing as large as the figure that lies under it. It is sent to the page
            again only when it changes.
        study: The study that the caption describes, if that is not the context's.
        scope: For a figure that does not rest on the terms and distances of one language, what
            its caption says in their place: the versions and passages shown, and the method.
        grid: For Hexapla's own views, a function that gives the table as the page shows it. Word
            and HTML files have that in place of `table`.
        scene: For Hexapla's own views, a function that describes the figure's marks. The figure
            can then be zoomed.
        options: The options as they were applied, if the view settled some by itself.
        details: Further values for the view's own template, if it has one.

    Examples:
        >>> from hexapla.apps.plugins import Result, Table
        >>> drawing = '<svg width="200" height="20"><text y="15">5 versions</text></svg>'
        >>> table = Table(["versions"], [[5]])
        >>> Result("How many", "There are 5 versions.", drawing, table).title
        'How many'
    """

    title: str
    finding: str | None
    figure: str = ""
    table: Table | Callable[[], Table] | None = None
    _: KW_ONLY
    table_name: str = ""
    table_notes: Mapping[str, object] = field(default_factory=dict)
    hint: str = ""
    formula: str = ""
    backdrop: str = ""
    study: Study | None = None
    options: Any = None
    details: Mapping[str, object] = field(default_factory=dict)
    scope: str = ""
    grid: Callable[[], Grid] | None = None
    scene: Callable[[], Plot] | None = None
