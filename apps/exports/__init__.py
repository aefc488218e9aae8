"""Tables as files. A new format is a function and a row of WRITERS."""

import re
from collections.abc import Callable
from functools import partial

from ...corpus.errors import InputError
from . import csv_and_json, edition, pharaoh, refi_codebook, tei_export, tmx_export, workbook
from .collation import collation_tei, printed_apparatus
from .export import Export

WRITERS: dict[str, Callable[[Export], bytes]] = {
    ".xlsx": lambda export: workbook.workbook([export]),
    ".csv": partial(csv_and_json.delimited, separator=","),
    ".tsv": partial(csv_and_json.delimited, separator="\t"),
    ".json": csv_and_json.as_json,
    ".docx": edition.as_docx,
    ".html": edition.as_html,
    ".tmx": tmx_export.write,
    ".xml": tei_export.write,
    ".pharaoh": pharaoh.write,
    ".qdc": refi_codebook.write,
}
_OF_ONE_TABLE = {
    ".tmx": "parallel",
    ".xml": "parallel",
    ".pharaoh": "word-links",
    ".qdc": "codebook",
}
# Tables that have a form of their own in some formats.
_OWN_WRITERS: dict[str, dict[str, Callable[[Export], bytes]]] = {
    "collation": {
        ".docx": printed_apparatus.as_docx,
        ".html": printed_apparatus.as_html,
        ".xml": collation_tei.write,
    },
}
_LONGEST_NAME = 80


def formats_of(table: str) -> list[str]:
    own = _OWN_WRITERS.get(table, {})
    return [one for one in WRITERS if one in own or _OF_ONE_TABLE.get(one, table) == table]


def writer_for(table: str, name: str) -> Callable[[Export], bytes]:
    """By a file name's extension."""
    for suffix in formats_of(table):
        if name.lower().endswith(suffix):
            return _OWN_WRITERS.get(table, {}).get(suffix, WRITERS[suffix])
    remedy = f"End the name with one of {', '.join(formats_of(table))}"
    raise InputError(name, "the extension names no format that this table has", remedy)


def safe_name(name: str) -> str:
    """A name for a download that any system can store."""
    stem, _, suffix = name.rpartition(".")
    words = re.sub(r"[\x00-\x1f\x7f<>:\"/\\|?*\u202a-\u202e\u2066-\u2069]", " ", stem).split()
    return f"{' '.join(words)[:_LONGEST_NAME].strip('. ') or 'Hexapla'}.{suffix}"
