"""French rhyme and the count of syllables, by the classical rules for the mute e."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from .phonology import Count, Ending, Phonology, Rewriting, distinct, unaccented

_V = "aeiouyàâäéèêëîïôöùûüœæ"
# A mute e becomes "_". What is left of a final consonant is silent, unless it is l, r, c or f.
_SOUNDS = Rewriting(
    (r"^.*'(?=.)|'", ""),
    (r"qu|cqu", "k"),
    (r"gu(?=[eéèêi])", "G"),
    (r"ë(?=s?$)", "e"),
    (r"y", "i"),
    (r"^([^aeiou]*)e(?=s$)", r"\1è"),
    (rf"(?<=[{_V}])(.*?)es?$", r"\1_"),
    (r"(?<=[ao]i)ent$", ""),
    (r"(?<=[aeo]u)l(?=[xzst])|(?<=i)c(?=t)|(?<=[aoe])[cp](?=t[sz]?$)|(?<=in)c(?=t)", ""),
    (r"c(?=[eéèêi_])|ç|sc(?=[eéi_])", "ss"),
    (r"ge(?=[ao])|g(?=[eéèêi_])", "j"),
    (rf"(?<=[{_V}])s(?=[{_V}_])", "z"),
    (r"s(?=[mnl]_)|(?<=[êâôî])s(?!s)", ""),
    (r"e[rz]s?$|é[sz]?$|eds?$", "É"),
    (r"é(?=_)", "É"),
    (r"(?<=[nm])[cgq](?=[sz]?$)", ""),
    (r"e(?=t[sz]?$|sts?$)", "è"),
    (r"(?<=.)[stdxzpg]+$", ""),
    (r"(?:ue|œ|oe|eu)il+", "Øj"),
    (r"(?:(?<=[ae])|(?<=ou))il(?:l|$)", "j"),
    (r"e?au|ô", "o"),
    (r"o[uùû]", "U"),
    (r"(?:œ|oe?|e)[uû]", "Ø"),
    (r"o[iî]n(?![n_aeioÉ])", "wĨ"),
    (r"o[iî]", "wa"),
    (r"(?:[ae]?[iî]|(?<=[ié])e|u)[nm](?![nm_aeiouÉØUè])", "Ĩ"),
    (r"a?[ae][nm](?![nm_aeiouÉØUè])", "Ã"),
    (r"o[nm](?![nm_aeiouÉØUè])", "Õ"),
    (r"e(?=mm_)", "a"),
    (r"[ae][iî]|[éèêë]", "e"),
    (r"[àâ]", "a"),
    (r"[îï]", "i"),
    (r"[ûùü]", "u"),
    (r"ph", "f"),
    (r"ch", "S"),
    (r"h", ""),
    (r"c|q", "k"),
    (r"(.)\1", r"\1"),
)
_TAIL = re.compile(r"([aeiouÉØUĨÃÕ])([^aeiouÉØUĨÃÕ]*)$")
_LOOSELY = Rewriting(
    (r"É", "e"), (r"Ø", "u"), (r"U", "o"), (r"gn", "n"), (r"z", "s"), (r"[fk]$", "")
)
_NUCLEUS = re.compile(
    r"e?au|(?:[oe]?[œoe]u|oe|œ)i(?=l)|[oe]?[œoe][uûù]|oe|[aeo][iî]|[aeo]y|[" + _V + "]"
)
_SILENT_U = re.compile(rf"(?<=[qg])u(?=[{_V}])|(?<=g)e(?=[aoâ])|e(?=oi)")
_MUTE = re.compile(rf"[{_V}].*e(s|nt)?$")
_SOUNDED_ENT = re.compile(r"(?:[^r]m|[ct]i|ouv|[^aeiou]d|cc|rg|s[eé]?rp|[ré]s|nt|rr|^v|^d|^s)ent$")
_ASPIRATE = re.compile(r"h(?:a[iïlmnrstuc]|ât|ont|or[sd]|id|eur[t]|éros|url|ib|ou|ér[i]ss)")


@lru_cache(maxsize=1 << 16)
def _ending(word: str) -> Ending:
    # Spelling cannot tell "ils chantent" from "content", nor "la mer" from "aimer".
    forms = [word]
    if re.search(rf"[{_V}].*ent$", word) and not word.endswith("ment"):
        forms.append(word[:-2])
    if re.search(r"(?:[mfvh]|^fi|^hi|pit)ers?$|^[^aeiou]*i?ers$|vers$", word):
        forms.append(re.sub(r"ers?$", "èr", word))
    if re.search(r"(?:^|')(?:a?m|(?:en)?f|(?:hi|uni|tra|en|di)?v|ch|éth|hi)ers?$", word):
        del forms[0]
    if word.endswith("ient"):
        forms.append(word[:-3] + "ant")
    tails = [tail for form in forms if (tail := _TAIL.search(_SOUNDS(form)))]
    faint = [key for tail in tails for key in (f"{tail[1]}:{'_' in tail[2]}", f":{tail[2]}")]
    return Ending(
        word,
        distinct(*(tail[0] for tail in tails)),
        distinct(*(_LOOSELY(tail[0]) for tail in tails)),
        distinct(*(key for key in faint if key not in (":", ":_")), unaccented(word)[-3:]),
    )


@lru_cache(maxsize=1 << 16)
def _in_word(word: str, before_vowel: bool, is_last: bool) -> Count:
    spelling = _SILENT_U.sub("w", word.replace("'", "" if len(word) > 2 else "'"))
    vowels = list(_NUCLEUS.finditer(spelling))
    usual, fewer, more = len(vowels), 0, 0
    mute = _MUTE.search(_SILENT_U.sub("w", word.rpartition("'")[2]))
    if mute and vowels[-1][0] == "e":
        after_vowel = vowels[-2].end() == vowels[-1].start()
        is_dropped = is_last or after_vowel or (before_vowel and not mute[1])
        if is_dropped and mute[1] == "nt" and _SOUNDED_ENT.search(word):
            fewer += 1
        elif is_dropped:
            usual, more = usual - 1, more + (mute[1] == "nt")
            vowels.pop()
    for first, second in pairwise(vowels):
        if first.end() == second.start() and first[0] in ("i", "u", "ou", "y"):
            before = spelling[: first.start()]
            is_parted = re.search(r"[^aeiou][lr]$", before) and second[0] != "i"
            is_parted = is_parted or (
                first[0] == "i" and second[0] in ("o", "a", "eu") and len(before) > 1
            )
            is_parted = is_parted or (first[0] != "i" and second[0] != "i")
            usual, fewer, more = (
                (usual, fewer + 1, more) if is_parted else (usual - 1, fewer, more + 1)
            )
    return Count(usual - fewer, usual, usual + more)


def _count(words: Sequence[str]) -> Count:
    opens = [word[0] in _V + "h" and not _ASPIRATE.match(word) for word in words[1:]]
    counts = [_in_word(*pair, False) for pair in zip(words, opens, strict=False)]
    return Count(*map(sum, zip(*counts, _in_word(words[-1], False, True), strict=True)))


FRENCH = Phonology(_ending, counting=_count)
