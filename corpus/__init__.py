"""Files in, an aligned corpus out."""

from .building import import_corpus
from .errors import HexaplaError
from .model import Corpus
from .project.file import load, save

__all__ = ["Corpus", "HexaplaError", "import_corpus", "load", "save"]
