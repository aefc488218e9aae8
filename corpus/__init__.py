"""Files in, an aligned corpus out."""

from .errors import HexaplaError
from .importing.new_corpus import import_corpus
from .model import Corpus
from .project.project_file import load, save

__all__ = ["Corpus", "HexaplaError", "import_corpus", "load", "save"]
