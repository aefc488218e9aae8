"""Stop words and abbreviations, from spaCy's language data."""

import ast
import importlib.util
import re
import runpy
from functools import cache
from pathlib import Path

# Languages that spaCy files under another code, or whose nearest relative serves.
_SPACY_CODES = {"no": "nb", "hbo": "he", "lzh": "zh", "enm": "en"}
_SHORTENED = re.compile(r"[^\W\d]\S*\.")


@cache
def stop_words(language: str) -> frozenset[str]:
    """spaCy's stop list for a language; empty if it has none."""
    # Running the one data file spares the server spaCy's import: seconds, and 100 MB or more.
    path = _language_folder(language) / "stop_words.py"
    if not path.is_file():
        return frozenset()
    return frozenset(runpy.run_path(str(path)).get("STOP_WORDS", ()))


@cache
def abbreviations(language: str) -> frozenset[str]:
    """Words that end in a full stop without ending a sentence, the stop included."""
    folder, words = _language_folder(language), set()
    for path in (folder / "tokenizer_exceptions.py", folder.parent / "tokenizer_exceptions.py"):
        # These files import all of spaCy, so they are read and not run.
        nodes = ast.walk(ast.parse(path.read_text("utf-8"))) if path.is_file() else ()
        texts = (node.value for node in nodes if isinstance(node, ast.Constant))
        words |= {text for text in texts if isinstance(text, str) and _SHORTENED.fullmatch(text)}
    return frozenset(words | {word[0].upper() + word[1:] for word in words if len(word) > 2})


def _language_folder(language: str) -> Path:
    spec = importlib.util.find_spec("spacy")
    assert spec is not None and spec.origin is not None
    code = _SPACY_CODES.get(language, language)
    return Path(spec.origin).parent / "lang" / (code if code.isalpha() else "und")


def has_abbreviations(language: str) -> bool:
    return (_language_folder(language) / "tokenizer_exceptions.py").is_file()
