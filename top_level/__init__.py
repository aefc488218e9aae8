"""Hexapla aligns translations of one work, and shows where the translators disagree.

`hexapla.corpus` reads, aligns, saves and opens a corpus. `hexapla.apps` makes its tables and
figures, and `hexapla.apps.plugins` has what is needed to add your own.
"""

from importlib.metadata import version as _version

__version__: str = _version("hexapla")
