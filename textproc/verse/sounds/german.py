"""German syllables, stress and rhyme. The stress falls on the stem, which spelling shows well."""

import re
from functools import lru_cache

from .phonology import Ending, Phonology, Rewriting, Syllable, distinct, word_set

_PLAIN = Rewriting(
    (r"'", ""),
    (r"ſ", "s"),
    (r"qu", "kw"),
    (r"^v(?=[nm])", "u"),
    (r"[éèê]", "ee"),
    (r"^(be|ge)(?=un|ur|irr|ein|ehr|end|erb|il|imp)", r"\1|"),
    (r"(?<=[^aeiouäöü]il)i(?=e$|en$)|(?<=[a-z]{2}[aeiou][nr])i(?=en$)|(?<=[a-z]{2}t)i(?=on)", "j"),
)
_NUCLEUS = re.compile(r"[ae][iy]|[aeä]u|ie|aa|ee|oo|[aeiouyäöüëï]")
_WEAK_TAIL = re.compile(r"e(?:[lr]?n?[ds]?|[mt]|[lr](?:m|t|st)|st|nst|ndst)$")
_SUFFIX = re.compile(r"(?:ig|(?<=l)ich|isch|ung|(?<=n)is|(?<=l)ing|in(?=$|nen))")
_ONSET = r"(?:sch[lmnrw]?|s[pt]r?|pf[lr]?|[bfgkp][lr]|[dt]r|[gk]n|[kz]w|th|[^aeiouäöüy])?"
_PREFIX = re.compile(
    rf"(?:[bg]e(?![iuy])|ver|zer|er|ent|emp(?=f)|zu(?=[rsfgl]))(?={_ONSET}[aeiouäöüy])"
)
_INFLECTED = re.compile(r"(?:end|er|en|el|ig|lich|isch|est)e[mnrs]?$|(?:ig|lich|isch|ung)(?:en)?$")
# Particles whose second part has the stress: hinaus, davon, zurück.
_RISING = re.compile(
    r"(?:hin|her|dar?|wor?|vor|em|um|ein)(?:a[bnu]|ein|über|unter|um$|in$|nieder|vor|bei|von|hin|"
    r"her|zu|durch|mit|für|nach|por|weg|sonst|gegen)|allein|viell|sog|sob|sof|jedoch|warum|ind[e]"
    r"|obgl|obw|bis?her|nachd|seitd|wiew|leben(?=dig)|natur|zu[mv]|du?rch(?=[^aeiou]*.*e?t$)"
)
_FOREIGN = re.compile(r"(?:ier(?:en|te?n?|e)?|(?<=[lr])ei|ie|ät|jon(?:en)?|(?<=m)ent|ur)$")
_ARTICLES = word_set("der die das den dem des ein im am vom zum zur ins ans es zu")
_SELDOM_STRESSED = word_set(
    """und in an auf aus bei mit von vor nach um für als wie ob daß dass ich du er sie wir ihr mich
    dich sich mir dir ihm ihn uns euch man mein dein sein ist sind bin bist war hat hab hast
    wird so denn doch wenn bis durch aufs ums beim"""
)
_EITHER = word_set(
    """nicht noch nur auch da dann nun schon was wer wo will soll kann muß muss mag o ach ja hier
    dort kein all sei wär ward laß lass wohl gar je dies weil drum eh ab her hin zwar"""
)
_LIGHT = re.compile(r"(?:[mdsk]?ein|ihr|unser|unsr|eur|dies|jen)e[mnrs]?$|über|unter$|oder|aber$")
_SOUNDS = Rewriting(
    (r"\|", ""),
    (r"(?<=[aeiouäöü])h|(?<=t)h", ""),
    (r"[ae][iy]|[eä]u", "I"),
    (r"au", "W"),
    (r"ie|[üy]", "i"),
    (r"[äöë]", "e"),
    (r"sch", "S"),
    (r"chs|x", "ks"),
    (r"ch", "x"),
    (r"ck|c", "k"),
    (r"t?z|ds", "ts"),
    (r"ß", "s"),
    (r"ph|v", "f"),
    (r"(?<=i)g$", "x"),
    (r"dt|d(?![aeiouIW])", "t"),
    (r"b(?![aeiouIW])", "p"),
    (r"(?<!n)g(?![aeiouIW])", "k"),
    (r"(.)\1", r"\1"),
)
_LOOSELY = Rewriting(
    (r"[gx]", "k"), (r"d", "t"), (r"b", "p"), (r"m", "n"), (r"^i", "e"), (r"^u", "o")
)


def _stem(spelling: str, starts: list[int]) -> int:
    """The number of the syllable that follows the unstressed prefix, or 0."""
    if _RISING.match(spelling):
        return 1
    is_ending = _WEAK_TAIL.match(spelling, starts[1]) or _INFLECTED.match(spelling, starts[1])
    if not _PREFIX.match(spelling.replace("|", "")):
        return 0
    # "Gebet" and "gesehen" have a prefix, and "geben" and "bessere" have none.
    return 0 if is_ending and spelling[starts[1] - 1 : starts[1] + 3] != "lich" else 1


def _after_the_stem(spelling: str, starts: list[int], at: int, stem: int) -> float:
    start, follows_stem = starts[at], at == stem + 1
    if _WEAK_TAIL.match(spelling, start):
        return -3.0 if follows_stem else -1.5
    if _SUFFIX.match(spelling, start):
        return -1.8 if follows_stem else -0.2
    if _FOREIGN.match(spelling, start):
        return 1.0
    if re.match(r"e(?![iuyeh])", spelling[start:]):
        return -2.0 if follows_stem else 0.6
    return -0.5 if follows_stem else 1.0


@lru_cache(maxsize=1 << 16)
def _syllables(word: str) -> tuple[Syllable, ...]:
    spelling = _PLAIN(word)
    starts = [found.start() for found in _NUCLEUS.finditer(spelling)]
    if len(starts) < 2:
        is_light = spelling in _SELDOM_STRESSED
        stress = -0.7 if is_light else 0.0 if spelling in _EITHER else 1.1
        return (Syllable(-1.4 if spelling in _ARTICLES else stress),) * len(starts)
    stem = _stem(spelling, starts)
    later = [_after_the_stem(spelling, starts, at, stem) for at in range(stem + 1, len(starts))]
    # Before a full vowel it may be a foreign word or a name, with its stress further on.
    main = 0.6 if _LIGHT.match(spelling) else 1.2 if later and later[0] > -1 else 2.6
    return tuple(map(Syllable, [*[-2.5] * stem, main, *later]))


@lru_cache(maxsize=1 << 16)
def _ending(word: str) -> Ending:
    spelling = _PLAIN(word)
    starts = [found.start() for found in _NUCLEUS.finditer(spelling)]
    if not starts:
        return Ending(word)
    stresses = [one.stress for one in _syllables(word)]
    last = _SOUNDS(spelling[starts[-1] :])
    full = [last] if len(starts) == 1 or stresses[-1] > -1 else []
    if len(starts) > 1 and stresses[-1] < 0:
        full.append(_SOUNDS(spelling[starts[-2] :]))
    if len(starts) > 2 and stresses[-2] < -1 and stresses[-1] < -1:
        full.append(last)
    faint = [key for sound in full for key in (f":{sound[1:]}", f"{sound[0]}:{'e' in sound[1:]}")]
    return Ending(word, distinct(*full), distinct(*map(_LOOSELY, full)), distinct(*faint))


GERMAN = Phonology(_ending, syllables=_syllables)
