"""What a column is for: by its header, in the languages that tables come in, or by its cells."""

import re
from collections.abc import Iterable

MISSING = frozenset(("", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", "?"))
_NUMBER = re.compile(r"\W*+\d[\W\d]*+(?:[eE][-+]?\d+|[AP]M)?|TRUE|FALSE")
_LONGEST_REMARK = 12

_KEY = """
    key id ref reference segment verse verses chapter line no nr num number stanza passage row
    paragraph sentence speech vers kapitel zeile stelle nummer strophe verset chapitre ligne
    référence numéro versículo capítulo verso capitolo # n°
    versetto sura surah soura aya ayah ayat
"""
_BOOK = "book buch livre libro"
_CHAPTER = "chapter kapitel chapitre capítulo capitolo sura surah soura stanza strophe"
_TEXT = "text texte texto testo translation übersetzung traduction content wording t"
_SPEAKER = "speaker character sprecher figur personnage locuteur personaje personaggio"
_NOTE = "note notes remark remarks comment comments anmerkung anmerkungen kommentar remarques"
_VERSION = "version translator translation edition witness übersetzer fassung traducteur file"
_SECTION = "section act scene canto part abschnitt akt szene acte scène"


def is_number(cell: str) -> bool:
    """A count, score, share, price or time. Numerals that are letters are text."""
    return _NUMBER.fullmatch(cell) is not None


def only_numbers(cells: Iterable[str]) -> bool:
    """Allowing for the marks of a missing value, and for a rare short remark."""
    filled = [cell for cell in cells if cell]
    others = [cell for cell in filled if not is_number(cell)]
    worded = [cell for cell in others if cell.casefold() not in MISSING and cell[0] != "#"]
    if 2 * len(others) >= len(filled) or any(len(cell) > _LONGEST_REMARK for cell in worded):
        return False
    return len(worded) <= max(len(filled) / 10, len(filled) > 3)


def header_word(header: str) -> str:
    """`Verse No.` and `verse_id` both give `verse`."""
    word = header.casefold().strip(" .:")
    return re.sub(r"[ _-](no|nr|number|id)$", "", word)


def is_key_header(header: str) -> bool:
    return header_word(header) in (_KEY + _BOOK).split()


def is_chapter_header(header: str) -> bool:
    """Whether it numbers something that holds several passages."""
    return header_word(header) in f"{_CHAPTER} {_BOOK}".split()


def is_text_header(header: str) -> bool:
    return header_word(header) in _TEXT.split()


def is_version_header(header: str) -> bool:
    return header_word(header) in _VERSION.split()


def is_speaker_header(header: str) -> bool:
    return header_word(header) in _SPEAKER.split()


def is_note_header(header: str) -> bool:
    return header_word(header) in _NOTE.split()


def is_section_header(header: str) -> bool:
    return header_word(header) in _SECTION.split()
