"""What a plug-in is made of.

A plug-in is a Python package with an entry point in the group `hexapla.plugins`, which names a list
of readers, tables, measures and views. Hexapla's own are of the same classes.
"""

from ..corpus.readers.common.reading import InputFile
from ..corpus.readers.format_table import Reader
from ..corpus.runtime.registry import register
from ..textproc.measures.distances import Distance
from ..textproc.measures.similarity import Similarity
from ..textproc.study.style_measures import Measure
from ..textproc.tables.built_in_tables import TABLES
from ..textproc.tables.table import Table, TableMaker
from .views.context import ViewContext
from .views.result import Result
from .views.view import Uses, View
from .views.view_options import option
from .workspaces.all_views import VIEWS

# Imported from where they are filled, so that ours have their names before a plug-in asks for one.
_FILLED = (TABLES, VIEWS)

__all__ = [
    "Distance",
    "InputFile",
    "Measure",
    "Reader",
    "Result",
    "Similarity",
    "Table",
    "TableMaker",
    "Uses",
    "View",
    "ViewContext",
    "option",
    "register",
]
