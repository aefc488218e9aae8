"""Column headers that have a meaning of their own, in the languages that tables come in."""

import re

_KEY = """
    key id ref reference segment verse verses chapter line no nr num number stanza passage row
    paragraph sentence speech vers kapitel zeile stelle nummer strophe verset chapitre ligne
    référence numéro versículo capítulo verso capitolo # n°
"""
_BOOK = "book buch livre libro"
_TEXT = "text texte texto testo translation übersetzung traduction content wording"
_SPEAKER = "speaker character sprecher figur personnage locuteur personaje personaggio"
_NOTE = "note notes remark remarks comment comments anmerkung anmerkungen kommentar remarques"
_VERSION = "version translator translation edition witness übersetzer fassung traducteur file"
_SECTION = "section act scene canto part abschnitt akt szene acte scène"


def header_word(header: str) -> str:
    """`Verse No.` and `verse_id` both give `verse`."""
    word = header.casefold().strip(" .:")
    return re.sub(r"[ _-](no|nr|number|id)$", "", word)


def is_key_header(header: str) -> bool:
    return header_word(header) in (_KEY + _BOOK).split()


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
