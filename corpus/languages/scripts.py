"""What a text's script says about its language, where the statistical detector cannot know."""

import regex

UNKNOWN = "und"

# The detector has learnt languages in these, and would take any other script for one of them.
_LEARNT = """
    Latin Greek Cyrillic Arabic Hebrew Han Hiragana Katakana Hangul Devanagari Bengali Gujarati
    Gurmukhi Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao Khmer Myanmar Georgian Armenian
    Ethiopic Common Inherited
"""
_OF_ONE_LANGUAGE = {
    "Avestan": "ae",
    "Carian": "xcr",
    "Chakma": "ccp",
    "Cherokee": "chr",
    "Coptic": "cop",
    "Egyptian_Hieroglyphs": "egy",
    "Glagolitic": "cu",
    "Gothic": "got",
    "Lepcha": "lep",
    "Limbu": "lif",
    "Linear_B": "gmy",
    "Lisu": "lis",
    "Lycian": "xlc",
    "Lydian": "xld",
    "Mandaic": "myz",
    "Meetei_Mayek": "mni",
    "Nko": "nqo",
    "Ol_Chiki": "sat",
    "Old_Persian": "peo",
    "Old_Turkic": "otk",
    "Osage": "osa",
    "Syriac": "syr",
    "Tangut": "txg",
    "Thaana": "dv",
    "Tibetan": "bo",
    "Ugaritic": "uga",
    "Vai": "vai",
    "Yi": "ii",
}
_LETTER = regex.compile(r"\p{L}")
_UNLEARNT_LETTER = regex.compile(
    r"[\p{L}--[" + "".join(rf"\p{{Script={name}}}" for name in _LEARNT.split()) + "]]", regex.V1
)
# Coptic was long typed in Greek letters, with only the seven of its own added.
_COPTIC_AMONG_GREEK = regex.compile(r"\p{Script=Greek}\p{Script=Coptic}")
# Editions print Gothic in Latin letters. No other language has hwair, or both thorn and “jah”.
_GOTHIC_IN_LATIN = regex.compile(r"(?i)ƕ|\bjah\b")


def language_of_script(text: str) -> str | None:
    """UNKNOWN for a script that several languages share, and None if the detector can tell."""
    letters = len(_LETTER.findall(text))
    unlearnt = "".join(_UNLEARNT_LETTER.findall(text))
    if 2 * len(unlearnt) > letters:
        for script, code in _OF_ONE_LANGUAGE.items():
            if 2 * len(regex.findall(rf"\p{{Script={script}}}", unlearnt)) > len(unlearnt):
                return code
        return UNKNOWN
    if 50 * len(_COPTIC_AMONG_GREEK.findall(text)) > letters:
        return "cop"
    if 100 * text.count("þ") > letters and 400 * len(_GOTHIC_IN_LATIN.findall(text)) > letters:
        return "got"
    return None
