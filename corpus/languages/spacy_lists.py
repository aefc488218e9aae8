"""Stop words and abbreviations, from spaCy's language data."""

import builtins
import importlib.util
import re
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

# Languages that spaCy files under another code, or whose nearest relative serves.
_SPACY_CODES = {"no": "nb", "hbo": "he", "lzh": "zh", "enm": "en"}
_EXCEPTIONS = "tokenizer_exceptions.py"
_SHORTENED = re.compile(r"[^\W\d]\S*\.")


@cache
def stop_words(language: str) -> frozenset[str]:
    """spaCy's stop list for a language; empty if it has none."""
    path = _language_folder(language) / "stop_words.py"
    return frozenset(_data_module(path).STOP_WORDS if path.is_file() else ())


@cache
def abbreviations(language: str) -> frozenset[str]:
    """Words that end in a full stop without ending a sentence, the stop included."""
    folder = _language_folder(language)
    listed = set(_data_module(folder.parent / _EXCEPTIONS).BASE_EXCEPTIONS)
    if has_abbreviations(language):
        listed.update(_data_module(folder / _EXCEPTIONS).TOKENIZER_EXCEPTIONS)
    words = {word for word in listed if word.endswith(".") and _SHORTENED.fullmatch(word)}
    words |= {word.replace("'", "’") for word in words}
    return frozenset(words | {word[0].upper() + word[1:] for word in words if len(word) > 2})


@cache
def _data_module(path: Path) -> SimpleNamespace:
    """One of spaCy's data files, run without the rest of spaCy, which takes seconds and 100 MB."""

    def importing(name: str, _globals: Any, _locals: Any, names: Any, level: int) -> Any:
        if (part := name.removeprefix("spacy.")) in _STAND_INS:
            return _STAND_INS[part]
        if not level:
            return builtins.__import__(name, fromlist=names)
        return _data_module(path.parents[level - 1].joinpath(*name.split(".")).with_suffix(".py"))

    scope = {"__builtins__": vars(builtins) | {"__import__": importing}}
    exec(compile(path.read_bytes(), path, "exec"), scope)
    return SimpleNamespace(**scope)


def _merged(*tables: dict[str, Any]) -> dict[str, Any]:
    return {word: parts for table in tables for word, parts in table.items()}


# All that the data files take from outside. Their patterns are slow to compile, and not needed.
_STAND_INS = {
    "symbols": SimpleNamespace(ORTH="orth", NORM="norm"),
    "util": SimpleNamespace(update_exc=_merged),
    "re": SimpleNamespace(**vars(re) | {"compile": lambda *_, **__: re.compile("")}),
}


def _language_folder(language: str) -> Path:
    spec = importlib.util.find_spec("spacy")
    assert spec is not None and spec.origin is not None
    code = _SPACY_CODES.get(language, language)
    return Path(spec.origin).parent / "lang" / (code if code.isalpha() else "und")


def has_abbreviations(language: str) -> bool:
    return (_language_folder(language) / _EXCEPTIONS).is_file()
