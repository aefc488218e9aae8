"""The letters beyond ASCII that each language uses, by the code pages made for it."""

_WESTERN = {
    "af": "áéèêëíîïóôöúû",
    "ca": "àçèéíïòóúü",
    "da": "æøåé",
    "de": "äöüß",
    "en": "éèëæœï",
    "es": "áéíñóúü",
    "et": "äõöüšž",
    "fi": "äöå",
    "fr": "àâæçéèêëîïôœùûüÿ",
    "ga": "áéíóú",
    "is": "áæðéíóöúýþ",
    "it": "àèéìíòóùú",
    "la": "æœëāēīōū",
    "nl": "éèëïóöü",
    "no": "æøåéòô",
    "pt": "àáâãçéêíóôõú",
    "sv": "åäöé",
}
_CENTRAL = {
    "cs": "áčďéěíňóřšťúůýž",
    "hr": "čćđšž",
    "bs": "čćđšž",
    "sr": "čćđšž",
    "hu": "áéíóöőúüű",
    "pl": "ąćęłńóśźż",
    "ro": "ăâîşţșț",
    "sk": "áäčďéíĺľňóôŕšťúýž",
    "sl": "čšž",
}
_BALTIC = {"lt": "ąčęėįšųūž", "lv": "āčēģīķļņšūž"}
_TURKISH = {"tr": "âçğıîöşûüİ"}

# The commoner encoding comes first, and wins a tie.
LATIN_ENCODINGS: dict[str, dict[str, str]] = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "mac_roman": _WESTERN,
    "iso8859_2": _CENTRAL,
    "cp1254": _TURKISH,
    "cp1257": _BALTIC,
    "cp850": _WESTERN,
}

_CYRILLIC = "оеаинтсрвлкмдпуі"
_HAN = (
    "的一是不了在人有我他这這中大来來上之为為子和你地也道说說以们們而其天下无無者名生可要就到那"
    "得于於自心所然如此曰神山水日月风風花夜明知行"
)
_KANA = "のにはをたがでてとしれさいかなるもすまっうこんらりく"

# For other scripts: the commonest characters, and the share of a text that they usually make.
OTHER_ENCODINGS: dict[str, tuple[str, float]] = {
    "cp1251": (_CYRILLIC, 0.78),
    "gb18030": (_HAN, 0.3),
    "cp932": (_KANA, 0.45),
    "big5": (_HAN, 0.3),
    "cp1253": ("αοιετνσςηυρκπμάέίό", 0.85),
    "cp1255": ("יוהאלמרבתשנ", 0.72),
    "cp1256": ("اليمونهربتع", 0.68),
    "koi8_r": (_CYRILLIC, 0.78),
    "cp866": (_CYRILLIC, 0.78),
    "euc_jp": (_KANA, 0.45),
    "cp949": ("이다는을의에가하고지한그로서은를기사나니", 0.4),
}
