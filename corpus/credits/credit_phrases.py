"""How title pages speak of translating, in the languages in which most translations appear."""

import regex

# Words that by themselves say that the text is a translation.
_TRANSLATED = r"""
    translated(?!\ to\ (?-i:[a-z]))|translation|translators?|transl?\.|tr\.
    |(?:done|rendered|turned|put)\ into|in\ english\ (?:\w+\ )?(?:verse|prose|rhyme)
    |english\ version|englished
    |from\ the\ (?:greek|latin|french|german|italian|spanish|russian|\w+(?:ese|ish|egian))
     (?=\ (?:of|by)\b)
    |(?:ü|ue)bersetz(?:t|ung|er(?:in)?)|(?:ü|ue)bertrag(?:en|ung)|verdeutscht|nachdichtung
    |(?:deutsch|aus\ dem\ \w+schen)(?=\s+von\b)
    |traduite?s?|traduction|traduct(?:eur|rice)|trad\.|tradott[oaie]|traduzione|traduttore
    |volgarizzat[oaie]|traducid[oa]s?|traducci[oó]n?|traductora?|versión\ (?:castellana|española)
    |traduzid[oa]s?|tradução|tradu[iï]t|tradus[aă]?|traducere
    |vertaald|vertaling|vertaler|oversat|oversatt|oversættelse|oversettelse|omsett
    |översatt|översättning|öfversatt|öfversättning|översättare|þýddi|þýðing
    |suomentanut|suomensi|suomennos|suomentaja|suomennettu|suom\.|kääntänyt|tõlkinud
    |przełożył[aiy]?|przekład|tłumaczył[aiy]?|tłumaczenie|přeložil[ai]?|překlad|preložil[ai]?
    |preveo|prevela|prevedel|prijevod|fordította|fordítás|çeviren|çeviri|tradukis|tradukita
    |перевод|переводчик|перев[её]л[аи]?|пер\.|переклад|переклав|превод
    |μετάφραση|μετάφρασις|μεταφραστής|μεταφραση
    |(?:latine\ )?vertit|interprete|latine\ reddi(?:dit|ta|tum)
    |תרגום|תרגם|תרגמה|ترجمة|ترجمه|تعريب|अनुवादक?|diterjemahkan|penerjemah
"""
TRANSLATED = regex.compile(rf"(?<!\w)(?:{_TRANSLATED})(?!\w)", regex.I | regex.X)
# In Chinese, Japanese and Korean the name comes first.
NAME_THEN_TRANSLATED = regex.compile(
    r"(?m)(?:^|\s)([\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}·・]{2,8}?)\s*"
    r"(?:[翻飜]?[译譯訳]|옮김)$|^(?:[译譯訳]者|翻[译譯訳]|옮긴이)\s*[:：]\s*(\S{2,12})$"
)
BY = frozenset({"by", "von", "par", "por", "door", "durch", "przez", "oleh"})
# These may lead to the translator, but also to the author or the source language.
BY_OR_OF = frozenset({"de", "da", "di", "per", "van", "af", "av", "od"})
# After these, a word with a capital is the name of a language.
FROM_OR_INTO = regex.compile(
    r"(?i)from|into|in|to|out|the|of|aus|dem|ins|nach|uit|het|naar|fra|från|till?|på|paa"
    r"|du|en|del|al|dal|dalla|dall['’]\w+|do"
)
FROM_A_LANGUAGE = regex.compile(r"(?i)^ (?:с|со|з|із|от|z|ze) \w+")
# Where one of these stands, the credit of someone else begins.
OTHER_WORK = regex.compile(
    r"(?i)\b(?:with|introduction|preface|foreword|illustrat\w+|published|printed|revised"
    r"|mit|einleitung|herausgegeben|avec|préface|précédée?|con|met|med)\b"
)
ELECTRONIC = regex.compile(
    r"(?i)gutenberg|e-?text|e-?book|produced by|proofread|transcri(?:ber|pt)|https?:|www\."
    r"|release date|posted|posting date|updated|digiti[sz]ed|scanned"
)
PREFATORY = regex.compile(
    r"(?i)\W*(?:(?:the )?translator['’]s \w+|preface|préface|introduction|contents|foreword|vorwort"
    r"|vorrede|einleitung|inhalt|table des|avant-propos|prefazione|prólogo|предисловие)\b"
)
