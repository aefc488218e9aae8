"""Bytes to text: by the mark, as strict UTF-8, or by a guess that the language guides."""

import codecs
from collections import Counter
from typing import NamedTuple

import regex

from ...errors import InputError
from ...languages.alphabets import LATIN_ENCODINGS, OTHER_ENCODINGS
from ...languages.language_codes import detect_language

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 200_000
_PUNCTUATION = "‘’‚“”„«»‹›–—…¡¿·§°£€\u00a0\u00ad"
_CONTROL = regex.compile(r"[\x00-\x08\x0e-\x19\x1b]")
# What a wrong code page leaves behind: a capital or a quotation mark in mid-word.
_MISPLACED = regex.compile(
    r"(?<=\p{Ll})(?=[^\x00-\x7f])\p{Lu}|(?<=\p{L})[‘‚“”„«»‹›¡¿§°£€](?=\p{L})|(?<=\s)[’…](?=\p{L})"
)
# Each of these signs is a letter in some other code page, so it counts only in its proper place.
_SYMBOL = regex.compile(
    r"(?<!\S)[•¶](?!\S)|(?m:^)[ \t]*\K•|[†‡™®©](?!\p{L})|(?<!\p{L})[¼½¾±×÷‰](?!\p{L})"
    r"|[¥¢](?=\d)|(?<=\d)[¥¢ºª]|(?<=\b[Nn])º|(?<=\w\w[.,;]?)[¹²³](?!\p{L})|(?<=\p{L})¬(?m:$)"
)
# A letter of the text's own language is likelier than a sign, and one of another language less so.
_SYMBOL_WEIGHT = 0.9
# Few accented letters are words by themselves.
_LONE_LETTER = regex.compile(r"(?<!\S)(?![àáåèéíîóôöøúÀÁÅÈÉÍÓÔÖØÚ])(?=[^\x00-\x7f])\p{L}(?!\S)")
_DECLARATION = regex.compile(rb"(?:encoding=|charset=|set encoding: )[\"']?([\w-]+)")
_SAVE_AS_UTF8 = "Save it as UTF-8, or name its encoding in an “encoding” column of metadata.csv"


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool = False


def decode(name: str, content: bytes, *, encoding: str = "", language: str = "") -> Decoded:
    """The text of a file, with one kind of line ending. No character is ever replaced."""
    decoded = _as_named(name, content, encoding) if encoding else _detect(name, content, language)
    text = decoded.text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text or len(_CONTROL.findall(text)) > 2 + len(text) / 100:
        raise InputError(name, "this is not a text file", "Save it as plain text or as CSV")
    return decoded._replace(text=regex.sub("\r\r?\n|[\r\u2028\x85]", "\n", text))


def _as_named(name: str, content: bytes, encoding: str) -> Decoded:
    try:
        return Decoded(content.decode(encoding), encoding.removesuffix("-sig"))
    except LookupError:
        cause = f"there is no encoding called “{encoding}”"
        raise InputError(name, cause, "Use a name such as utf-8 or windows-1252") from None
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        cause = f"line {line} is not valid {encoding.removesuffix('-sig')}"
        raise InputError(name, cause, _SAVE_AS_UTF8) from None


def _detect(name: str, content: bytes, language: str) -> Decoded:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return _as_named(name, content, encoding)
    if wide := _unmarked_utf16(content):
        return wide
    try:
        return Decoded(content.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        _refuse_damaged_utf8(name, content)
    return _as_declared(content) or _guess(name, content, language)


def _as_declared(content: bytes) -> Decoded | None:
    """XML, HTML and Project Gutenberg files name their encoding, though not always truly."""
    declared = _DECLARATION.search(content[:4000])
    try:
        encoding = (
            codecs.lookup(declared[1].decode().replace("ISO-Latin", "latin")).name
            if declared
            else ""
        )
        # What calls itself Latin-1 is nearly always Windows-1252, as browsers assume.
        encoding = "cp1252" if encoding == "iso8859-1" else encoding
        text = content.decode(encoding)
    except (LookupError, UnicodeError):
        return None
    known = encoding in LATIN_ENCODINGS or encoding in OTHER_ENCODINGS
    if encoding.startswith("utf") or (
        known and _plausibility(_telling_lines(text), encoding, "") < 0.8
    ):
        return None
    return Decoded(text, encoding)


def _unmarked_utf16(content: bytes) -> Decoded | None:
    """Spaces and line ends have a zero byte in UTF-16, and its side gives the byte order."""
    if b"\x00" not in content.rstrip(b"\x00") and len(content) % 2:
        return None
    readings = []
    for encoding in ("utf-16-le", "utf-16-be"):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        readings.append((len(regex.findall(r"[\t\n\r -~。，、]", text)), text, encoding))
    if not readings:
        return None
    plain, text, encoding = max(readings)
    has_zeros = b"\x00" in content.rstrip(b"\x00")
    if plain > len(text) / 50 and (has_zeros or text.count("。") > len(text) / 100):
        return Decoded(text, encoding)
    return None


def _refuse_damaged_utf8(name: str, content: bytes) -> None:
    """A code page would read such a file without complaint, and garble every accent in it."""
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    sound = len(regex.findall(r"[^\x00-\x7f\ufffd]", text))
    if sound > 2 * broken:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        cause = f"it is UTF-8, but line {line} is damaged or in another encoding"
        raise InputError(name, cause, "Retype the odd character there and save the file as UTF-8")


def _guess(name: str, content: bytes, language: str) -> Decoded:
    readings: dict[str, str] = {}
    for encoding in (*LATIN_ENCODINGS, *OTHER_ENCODINGS):
        try:
            readings[encoding] = content.decode(encoding)
        except UnicodeDecodeError:
            continue
    scores = {
        encoding: _plausibility(_telling_lines(text), encoding, language)
        for encoding, text in readings.items()
    }
    best = max(scores, key=lambda encoding: scores[encoding])
    if scores[best] < 0.5:
        best = _last_resort(name, content)
    return Decoded(content.decode(best), best, guessed=True)


def _telling_lines(text: str) -> str:
    """The lines on which encodings differ. A licence in ASCII says nothing about the rest."""
    return "\n".join(line for line in text.split("\n") if not line.isascii())[:_SAMPLE_BYTES]


def _plausibility(text: str, encoding: str, language: str) -> float:
    """From 0 to 1: how far the characters beyond ASCII are those of a real language."""
    counts = Counter(regex.findall(r"[^\x00-\x7f]", text))
    total = counts.total()
    if not total:
        return 0.0
    soundness = max(0.0, 1 - len(_MISPLACED.findall(text)) / total)
    if encoding in OTHER_ENCODINGS:
        common, usual_share = OTHER_ENCODINGS[encoding]
        letters = sum(count for character, count in counts.items() if character.isalpha())
        share = sum(counts[character] for character in set(common)) / max(letters, 1)
        mixed = len(regex.findall(r"[A-Za-z][\p{L}--\p{Latin}]", text, flags=regex.V1))
        # Letters that all stand singly among Latin ones are bullets, dashes or quotation marks.
        in_words = sum(map(len, regex.findall(r"[\p{L}--\p{ASCII}]{2,}", text, flags=regex.V1)))
        soundness *= min(1.0, 2 * in_words / max(letters, 1))
        return 0.99 * soundness * min(1.0, share / usual_share) * max(0.0, 1 - 4 * mixed / total)

    counts -= Counter(_LONE_LETTER.findall(text))
    symbols = _SYMBOL_WEIGHT * len(_SYMBOL.findall(text))

    def coverage(alphabet: str) -> float:
        expected = set(alphabet + alphabet.upper() + _PUNCTUATION)
        return (symbols + sum(counts[character] for character in expected)) / total

    alphabets = LATIN_ENCODINGS[encoding]
    language = language or detect_language(text[:4000])
    own = coverage(alphabets[language]) if language in alphabets else 0.0
    any_language = max(map(coverage, alphabets.values()))
    # Words made of accented letters alone are another script read as Latin.
    runs = sum(map(len, regex.findall(r"[^\x00-\x7f]{4,}", text)))
    return soundness * (0.3 * own + 0.7 * any_language) * (1 - runs / total)


def _last_resort(name: str, content: bytes) -> str:
    from charset_normalizer import from_bytes

    match = from_bytes(content).best()
    if match is None:
        raise InputError(name, "it is not text, or its encoding cannot be told", _SAVE_AS_UTF8)
    return match.encoding
