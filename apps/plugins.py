"""What a plug-in is made of.

A plug-in is a Python package with an entry point in the group `hexapla.plugins`, which names a list
of readers, tables, measures and views. Hexapla's own are of the same classes.
"""

from ..corpus.readers.format_table import Reader
from ..corpus.runtime.registry import register
from ..textproc.measures.distances import Distance
from ..textproc.measures.similarity import Similarity
from ..textproc.study.style import Measure
from ..textproc.tables.built_in_tables import Table, TableMaker

__all__ = ["Distance", "Measure", "Reader", "Similarity", "Table", "TableMaker", "register"]
