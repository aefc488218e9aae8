"""Coding without the app."""

from hexapla.corpus.coding.applying import new_coding, with_coding
from hexapla.corpus.coding.codebook_files import starter
from hexapla.corpus.coding.codebooks import code_named, with_codebook
from hexapla.corpus.coding.coded_text import Cell


def with_procedures(corpus):
    return with_codebook(corpus, starter("procedures"))


def coded(corpus, version, segment, code, coder="A", words=None):
    """An empty `code` says that there is nothing to code."""
    extent = None
    if words:
        start = corpus.passage(segment, version).index(words)
        extent = (start, start + len(words))
    code_id = code and code_named(corpus.codebook, code).id
    return with_coding(corpus, new_coding(corpus, Cell(version, segment), extent, code_id, coder))
