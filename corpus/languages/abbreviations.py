"""Abbreviations that spaCy lacks, each without its full stop."""

# Titles stand before a name. One that is written small here may have a capital too.
_TITLES = {
    "af": "mnr mev mej ds",
    "bg": "проф св ген кап инж",
    "ca": "sr sra srta srs dr dra mn st sta",
    "cs": "p pí sl dr prof doc ing mgr sv kpt plk por gen MUDr JUDr PhDr",
    "da": "hr fr frk dr prof kapt skt pst",
    "de": "Hr Hrn Fr Frl Hptm Lt Ltn Gen Maj Pfr Exz Dir Ing Mag Sr Se hl",
    "el": "κ κκ δρ αγ καθ",
    "en": """
        Capt Cpt Col Gen Lt Lieut Maj Sgt Sergt Serg Cpl Corp Pte Pvt Cmdr Cdr Brig Adm Insp Supt
        Det Rev Revd Fr Br Sr Hon Rt Gov Pres Sen Rep Ald Amb Messrs Mx Wm Thos Chas Geo Jas Robt
    """,
    "es": "sr sra srta sres sras dña dr dra lic ing prof gral cnel tte sto sta excmo ilmo ud vd",
    "et": "hr pr prl dr prof",
    "fi": "hra rva nti tri prof toht kapt",
    "fr": "MM Mmes Mlles Pr Cap Capt Cdt Col Gén Lt Sgt Ste Vve",
    "hi": "डॉ डा प्रो पं स्व कु सौ मि श्री",
    "hr": "g gđa gosp dr prof sv kap",
    "hu": "dr prof id ifj özv szt gr br",
    "it": """
        sig sigg sig.ra sig.na dott dott.ssa prof prof.ssa avv ing arch rag geom cav comm on sen
        mons rev gen col cap magg ten serg egr gent spett ill.mo SS
    """,
    "ka": "ბ ქ ბატ ქალბ პროფ დოქტ წმ",
    "lt": "p dr prof kun šv gerb",
    "nl": "dhr mevr mw mej juffr mr dr drs ds ir prof jhr kapt",
    "no": "hr fr frk dr prof kapt",
    "pl": "p pp ks św dr prof doc inż mec gen płk kpt por hr",
    "pt": "sr sra srta srs dr dra prof profa eng exmo exma pe fr cap cel gen ten sto sta",
    "ro": "dl dna dra dr prof ing sf col gen lt cpt",
    "ru": "г гг тов проф акад св кн гр ген полк кап о ул им",
    "sk": "p dr prof doc ing mgr sv kpt plk gen",
    "sl": "g ga gdč dr prof sv",
    "sv": "hr frk dr prof kapt",
    "tr": "Sn Bn Doç Yrd Av Alb Yzb Bnb Tğm Gen Hz Op",
    "uk": "п проф акад св кн ген о вул ім",
    "bn": "ড ডা মো মোঃ মি",
    "gu": "ડૉ ડો પ્રો",
    "pa": "ਡਾ ਪ੍ਰੋ ਸ",
    "ta": "திரு திருமதி டாக்",
    "te": "డా ప్రొ",
}
_RELATIVES = {"mr": "hi", "ne": "hi", "nb": "no", "nn": "no", "bs": "hr", "sr": "hr", "gl": "pt"}
# Translations keep a foreigner's title.
_IN_ANY_LANGUAGE = "Mr Mrs Ms Dr Prof St Mme Mlle Mgr Msgr Sig Sr Sra Dott Capt"
# These are abbreviations only before a number: No. 5, but “No. Five is too many.”
BEFORE_A_NUMBER = frozenset(
    {"no", "nos", "nr", "vol", "pp", "ch", "chap", "cap", "kap", "art", "fig", "op", "стр", "гл"}
)
# On spaCy's lists, but far more often a sentence's last word.
_ALSO_WORDS = {
    "da": "man vær",
    "en": "Miss Mass",
    "fr": "a",
    "la": "dat sta sex",
    "nl": "al dat kon me min pas",
    "no": "et",
    "sv": "min",
}


def titles(language: str) -> frozenset[str]:
    words = f"{_TITLES.get(_RELATIVES.get(language, language), '')} {_IN_ANY_LANGUAGE}".split()
    capitalised = [word[0].upper() + word[1:] for word in words]
    return frozenset([*words, *capitalised, *(word.upper() for word in words if len(word) > 2)])


def also_words(language: str) -> list[str]:
    return _ALSO_WORDS.get(language, "").split()
