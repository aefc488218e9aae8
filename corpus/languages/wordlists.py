"""Stop words and abbreviations, from spaCy's language data."""

import importlib.util
import runpy
from functools import cache
from pathlib import Path

# Languages that spaCy files under another code, or whose nearest relative serves.
_SPACY_CODES = {"no": "nb", "hbo": "he", "lzh": "zh", "enm": "en"}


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
    folder = _language_folder(language)
    if not (folder / "tokenizer_exceptions.py").is_file():
        return frozenset()
    module = importlib.import_module(f"spacy.lang.{folder.name}.tokenizer_exceptions")
    return frozenset(word for word in module.TOKENIZER_EXCEPTIONS if word.endswith("."))


def _language_folder(language: str) -> Path:
    spec = importlib.util.find_spec("spacy")
    assert spec is not None and spec.origin is not None
    code = _SPACY_CODES.get(language, language)
    return Path(spec.origin).parent / "lang" / (code if code.isalpha() else "und")
