"""How Aozora Bunko spells the characters that Shift-JIS lacks."""

import re
import unicodedata

_CODE_POINT = re.compile(r"U\+([0-9A-Fa-f]{4,5})")
_PLANE_ROW_CELL = re.compile(r"(?:水準|番号|、)\s*([12])-(\d{1,2})-(\d{1,2})(?![\d-])")
_REPEAT_MARKS = {"／″＼": "〴〵", "／＼": "〳〵"}
_LIGATURES = {"ae&": "æ", "AE&": "Æ", "oe&": "œ", "OE&": "Œ", "s&": "ß", "o/": "ø", "O/": "Ø"}
_LIGATURES |= {"!@": "¡", "?@": "¿"}
_ACCENTS = dict(zip("`'^~_:&,", "\u0300\u0301\u0302\u0303\u0304\u0308\u030a\u0327", strict=True))
_SPELLED = re.compile(
    "|".join(map(re.escape, _LIGATURES)) + r"|(?i:[aeiou][`'^~_:]|y[':]|n~|[au]&|c,)"
)
_IN_LATIN_LETTERS = re.compile(r"〔([ -~]+)〕")


def described_character(description: str) -> str:
    """By its number in Unicode or in JIS X 0213. Empty if only its shape is described."""
    if found := _CODE_POINT.search(description):
        character = chr(int(found[1], 16))
        return "" if unicodedata.category(character) in ("Cc", "Cs", "Cn") else character
    if found := _PLANE_ROW_CELL.search(description):
        plane, row, cell = map(int, found.groups())
        try:
            code = bytes([0x8F] * (plane - 1) + [0xA0 + row, 0xA0 + cell])
            return code.decode("euc_jis_2004")
        except ValueError:
            return ""
    return ""


def with_own_characters(text: str) -> str:
    """Repeat marks, and accents that are typed after their letters, as in `〔cafe'〕`."""
    for typed, mark in _REPEAT_MARKS.items():
        text = text.replace(typed, mark)
    return _IN_LATIN_LETTERS.sub(_accented, text)


def _accented(bracketed: re.Match[str]) -> str:
    def letter(spelled: re.Match[str]) -> str:
        typed = spelled[0]
        return _LIGATURES.get(typed) or unicodedata.normalize("NFC", typed[0] + _ACCENTS[typed[1]])

    text, count = _SPELLED.subn(letter, bracketed[1])
    return text if count else bracketed[0]
