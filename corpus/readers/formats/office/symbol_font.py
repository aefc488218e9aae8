"""The Symbol font, which shows Greek letters for the codes of Latin ones."""

_GREEK = str.maketrans(
    "ABGDEZHQIKLMNXOPRSTUFCYWabgdezhqiklmnxoprVstufjcyw",
    "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφφχψω",
) | {0xB7: "•", 0xBC: "…", 0xBE: "—", 0xA2: "′", 0xB2: "″", 0xB4: "×", 0xAE: "→"}
_PRIVATE = range(0xF000, 0xF100)
_SURROGATES = range(0xD800, 0xE000)


def symbol_text(character: str, font: str) -> str:
    """Other symbol fonts show ornaments, which are no text."""
    code = ord(character)
    if font == "Symbol":
        return chr(code & 0xFF).translate(_GREEK)
    return "" if code in _PRIVATE or code in _SURROGATES else character
