"""How an English word rhymes. A spelling with several sounds keeps them all.

A capital is a long vowel: A as in day, E see, I my, O go, U too, W cow, Y boy, and Q law. R is the
vowel of her, H that of far, and V that of good.
"""

import re
from functools import lru_cache

from .english_spelling import NUCLEUS, WEAK_TAIL, english_syllables, respelt
from .phonology import Ending, Phonology, Rewriting, distinct

# One consonant and then a vowel or a silent e, before which a vowel is long.
_OPEN = r"(?:[^aeiouyxw_|]|th|[bcdgt]r)[_aeiouy]"
# The first pattern that matches at the vowel gives its sounds.
_VOWELS = [
    (re.compile(pattern), sounds)
    for pattern, sounds in (
        (r"(?<=h)ear(?=t)", "H"),
        (r"ear[ndlcts](?<!ears)", "RE"),
        (r"(?:(?<=[bwp])|(?<=^t))ear", "AE"),
        (r"(?<=s)ai(?=d|th)|(?<=ag)ai(?=n)", "eA"),
        (r"(?<=h)eigh", "I"),
        (r"(?<=k)ey", "E"),
        (r"(?<=c)ei|ei(?=z)", "E"),
        (r"a[iy]|e[iy]", "A"),
        (r"(?:(?<=gr)|(?<=br))ea(?=t_?$|t[e]|k)", "AE"),
        (r"ea(?=th_|the[^r]|st(?<!breast))", "E"),
        (r"(?<=[lr])ea(?=d)", "eE"),
        (r"(?<=n)ea(?=th)|(?<=wr)ea(?=th)|(?<=sh)ea(?=th)", "E"),
        (r"ea(?=d|th|lth|lm|lt|nt|mt|pt|st|sur|sant|ven|vn|vy)|(?:(?<=sw)|(?<=thr))ea(?=t)", "e"),
        (r"(?<=b)ee(?=n)", "Ei"),
        (r"(?<=fr)ie(?=nd)", "e"),
        (r"[ie]e?[uw]|eau|u[ei]$|u[ei](?!l[dt])", "U"),
        (r"ie(?=[sd]?$)|uy", "I"),
        (r"e[ea]|ie|eo", "E"),
        (r"ui", "i"),
        (r"o[iy]|uoy", "Y"),
        (r"(?<=l)oo(?=d)", "uV"),
        (r"oo(?=k|d|t_?$)", "VU"),
        (r"oor", "OU"),
        (r"oo|(?<=sh)oe", "U"),
        (r"(?<=br)oa(?=d)", "QO"),
        (r"o[ae]", "O"),
        (r"(?<=l)augh(?!ter)|(?<=dr)augh|aun", "aQ"),
        (r"a[uw]|ought", "Q"),
        (r"(?<=thr)ough|(?<=Y)ou(?=$|th)|oup", "U"),
        (r"(?<=th)ough|oul(?!d_?s?t?$)|(?<=m)oul", "OW"),
        (r"(?:(?<=[rnt]))ough|(?<=Y)oun|(?<=t)ouch|oubl|ous$", "u"),
        (r"ould", "V"),
        (r"our[ntcs](?<!ours)", "OR"),
        (r"(?<=Y)our", "UO"),
        (r"(?<=[pf])our", "O"),
        (r"(?<=w)ound", "WU"),
        (r"ou", "W"),
        (r"(?:(?<=^[nhvcb])|(?<=br)|(?<=all)|(?<=end)|(?<=av))ow(?!n|l)", "WO"),
        (r"(?:(?<=[dtg])|(?<=[cfb]r)|(?<=dr)|(?<=en)|(?<=cl))own|ow(?=d|e?r|e?l)", "W"),
        (r"ow", "O"),
        (r"(?:(?<=^)|(?<=^w))(?:ar_$)(?<!war_)", "HA"),
        (r"(?:(?<=wh)|(?<=th)|(?<=^))er_$", "A"),
        (r"(?<=^w)er_$", "RA"),
        (r"(?<=[wW])ar(?![_aeiy])", "OH"),
        (r"(?<=w)or[dlkmst]", "RO"),
        (r"ar(?![_aeiouy]|r[aeiouy])", "H"),
        (r"[eiuy]r(?![_aeiouy]|r[aeiouy])", "R"),
        (r"or(?!r[aeiouy])", "O"),
        (r"a(?=ll_?[sd]?$|l[ktd]|ls_?$)", "Q"),
        (r"a(?=ng[_e]|st_$|bel)", "A"),
        (r"(?<=h)av_$", "aA"),
        (r"(?:(?<=[wW])|(?<=wh))a(?=[nst](?!_)|sh|tch)", "oa"),
        (r"[iy](?=g[hn]|ld|nd_?s?$|mb_?[sd]?$|\|)", "Ii"),
        (r"(?<=[lg])iv[_e]", "iI"),
        (r"o(?=l[dtlk]|st_?s?$|th$)", "Oo"),
        (r"(?:(?<=[lb])|(?<=^d))ov[_e]|(?<=[cs])om[_e]|(?:(?<=^[dn])|(?<=^)|(?<=nd))on_$", "u"),
        (r"(?:(?<=pr)|(?<=m))ov|(?<=[tw])omb|(?<=wh)o[ms]|(?<=^l)os_", "U"),
        (r"(?<=g)on_$|(?<=sh)on_$", "oO"),
        (r"(?<=^[sw])on_?s?$|o(?=ther|nth|nder|ney)|(?<=t)on_s?$(?<=^ton_)|(?<=m)ong", "uo"),
        (r"(?:(?<=^[td])|(?<=wh)|(?<=tw)|(?<=[na]d))o$", "U"),
        (r"(?<=[pfb])u(?=ll|sh|t$)", "V"),
        (r"u(?=th)", "U"),
        (r"(?<=t)ong_", "uo"),
        (rf"a(?={_OPEN})", "A"),
        (rf"e(?={_OPEN}|$|\|)", "E"),
        (rf"[iy](?={_OPEN}|_|s?$)", "I"),
        (rf"o(?={_OPEN}|h?s?$|\|)", "O"),
        (rf"u(?={_OPEN}|$|\|)", "U"),
        (r"y", "i"),
    )
]
_CONSONANTS = Rewriting(
    (r"^gh|^g(?=n)|(?<=m)[bn](?=_?[sd]?$)|^l(?=k|m|f|v_s)|^h$|(?<=r)h|^b(?=t)", ""),
    (r"t?ch", "C"),
    (r"[tcs]i(?=[aeou])|sh|ssi(?=o)", "S"),
    (r"d?g(?=[_ei])(?<!ng)|(?<=n)g(?=_)", "j"),
    (r"s?c(?=[_eiy])|z", "s"),
    (r"ck|c|q", "k"),
    (r"x", "ks"),
    (r"ph|gh", "f"),
    (r"th", "T"),
    (r"(?<=[pkfsSC])_?d$", "t"),
    (r"[_|]", ""),
    (r"ie(?=[sd]$)|e?y", "i"),
    (r"ow", "O"),
    (r"[aeiou]+(?=[^aeiou])", "e"),
    (r"(.)\1", r"\1"),
)
# Vowels that poets have let rhyme, many of which once did.
_FAMILIES = (
    "aAH",
    "ae",
    "AeE",
    "eEi",
    "iIY",
    "EI",
    "oOQ",
    "ouV",
    "OuUV",
    "OWu",
    "RHO",
    "RAE",
    "aoQ",
)
_BROAD = {"O": "Q", "H": "a"}
_VOICELESS = str.maketrans("vdbgm", "ftpkn")


def _readings(spelling: str, vowel: re.Match[str]) -> list[tuple[str, str]]:
    """Each sound that this vowel may have, with all that follows it."""
    matching = (sounds for pattern, sounds in _VOWELS if pattern.match(spelling, vowel.start()))
    sounds, rest = next(matching, vowel[0][0]), spelling[vowel.end() :]
    if sounds.isupper() and len(vowel[0]) == 1 and re.match(r"[^aeiouy_|][aeiouy]", rest):
        sounds += vowel[0]  # never beside fever
    if vowel[0] == "ou" and rest.startswith("ld") and sounds == "V":
        rest = rest[1:]
    rest = "f" + rest[2:] if sounds in ("u", "aQ") and rest.startswith("gh") else rest
    rest = "ng" + rest[3:] if vowel[0] == "o" and rest.startswith("ng_") else rest
    coda = re.sub(r"^er", "r", _CONSONANTS(rest)) if sounds in "WIA" else _CONSONANTS(rest)
    return [(sound, coda) for sound in sounds]


@lru_cache(maxsize=1 << 16)
def _ending(word: str) -> Ending:
    spelling = respelt(word)
    vowels = list(NUCLEUS.finditer(spelling))
    if not vowels:
        return Ending(word)
    last = _readings(spelling, vowels[-1])
    stresses = [one.stress for one in english_syllables(word)][: len(vowels)]
    full, doubtful = last, []
    if len(vowels) > 1 and WEAK_TAIL.match(spelling, vowels[-1].start()):
        if weak_y := re.fullmatch(r"(?:e?y|ie)([sd]?)", spelling[vowels[-1].start() :]):
            last = [("I", weak_y[1]), ("E", weak_y[1])]
        feminine = _readings(spelling, vowels[-2])
        is_weak = stresses[-1] <= -2
        full, doubtful = (feminine, last) if is_weak else ([*last, *feminine], [])
    # Hercules and seas, or flourishèd and led.
    sounded = {"_s": "E", "es": "E", "_d": "e"}.get(spelling[-2:]) if len(vowels) > 1 else None
    every = [*full, *doubtful]
    near = [f"{family}:{coda}" for sound, coda in full for family in _FAMILIES if sound in family]
    near += [f"{sound}:{coda.translate(_VOICELESS).rstrip('s')}" for sound, coda in full]
    near += [f"{sound}:{coda}" for sound, coda in full]
    # Where an r is not sounded, born rhymes with drawn, and charms with palms.
    near += [
        f"{_BROAD[sound]}:{coda[1:]}" for sound, coda in full if sound in _BROAD and coda[:1] == "r"
    ]
    near += [f"{sounded}:{spelling[-1]}"] if sounded else []
    faint = [key for sound, coda in every for key in (f"{sound}:", f":{coda}")]
    return Ending(
        word,
        distinct(*(sound + coda for sound, coda in full)),
        distinct(*near),
        distinct(*faint, word[-3:]),
    )


ENGLISH = Phonology(_ending, syllables=english_syllables)
