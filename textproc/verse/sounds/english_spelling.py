"""English words cut into syllables, with a guess at their stress."""

import re
from functools import lru_cache

from .phonology import Rewriting, Syllable, unaccented, word_set

# In what `respelt` gives, a silent e is "_", a consonantal y is "Y", and "|" parts two vowels.
NUCLEUS = re.compile(r"[aeo]w(?![aeiou]{2}|ar[de]|a[kyr]|hi)|[aeiou]+y|[aeiou]+|y")

# What follows a silent e inside a word: lovely, household.
_SECOND_PART = "ly$|less|ful|ment|ness|ward|some|hold|hood|well|forth|m[ae]n$|groom|yard|(?<=fe)ty"
_OLD_LETTERS = Rewriting(
    (r"(?<=[aeio])u(?=[aei])|(?<=[aeiou][lr])(?<!^val)u(?=e)", "v"),
    (r"^v(?=[^aeiouy'])", "u"),
    (r"(?:^|(?<=^en))i(?=oy|oi|u|ea)", "j"),
    (r"(?<=[aeiou].)(?<!^.el)(?<!^.[aeiou].)ie$|(?<=^[^aeiou][aeiou].)(?<!bel)(?<!der)ie$", "y"),
    (r"^eie", "eye"),
)
_SILENT = Rewriting(
    (r"^([eo])'er", r"\1'r"),
    (r"(?<=[^aeiouy])([eo])'er", r"\1'r"),
    (r"e'r", "air"),
    (r"o'r", "oar"),
    (r"^e'en", "een"),
    (r"'(?=d$|st$)", "_"),
    (r"(?:(?<=[sxz])|(?<=[cs]h))'s$", "es"),
    (r"'", ""),
    (r"qu", "qW"),
    (r"(?<=n)gu(?=[ai])", "gW"),
    (r"(?<=[aeiou])gue(?=[sd]?$)", "g_"),
    (r"(?<=n)gue(?=[sd]?$)", "_"),
    (r"gu(?=[aeiy])(?!e[sd]?$|ing)", "g"),
    (r"qWe(?=[sd]?$)", "k_"),
    (r"^y(?=[aeiou])|(?<=^be)y(?=o)|(?<=[wn])y(?=[ae]r)", "Y"),
    (r"^eye", "y_"),
    (r"^(a?i)sle", r"\1l_"),
    (r"^(who|how|wh[a-z]+so|howso)(?=ever|air$)", r"\1|"),
    (r"^where(?=ver)", "wherE"),
    (
        r"^(some|there|where|here|fore|home|life|love|fire|wide|else)(?=[^aeiouydsr].*[aeiouy])",
        r"\1#",
    ),
    (r"^(there|where)(?=in|of|on|at|upon|s.)", r"\1#"),
    (r"e#", "_"),
    (r"(?<=[^aeiouylrw])([lr])e(?=[sd]?$)(?<=...[a-z])(?<!^[^aeiouy]{3}e)", r"E\1"),
    (r"(?<=[^aeiouylrw_])l_(?=d$|st$)", "El"),
    (r"([aeiouy].*[^aeiouy]|[aeiou]y)e$", r"\1_"),
    (r"([aeiouy].*(?:[^aeiouysxzcgh]|[^cs]h)|[aeiou]y)es$", r"\1_s"),
    (r"([aeiouy].*[^aeiouytd]|[aeiou]y)(?<!^nak)(?<!wick)(?<!wretch)(?<!rugg)ed$", r"\1_d"),
    (rf"([aeiouy][^aeiouy]{{1,2}})(?<![^aeiouy][lr])(?<!^el)e(?={_SECOND_PART})", r"\1_"),
    (r"(?<=[^aeiou])ye(?=[sd]?$)", "y_"),
    (r"E", "e"),
)
_HIATUS = Rewriting(
    (r"(?<=[aeiouy])(?=ing(?:s|ly)?$)", "|"),
    (r"(?<=[^tscx]i)(?=[aou])|(?<=^[^aeiouy][yi])(?=[ao])", "|"),
    (r"(?<=[tc]i)(?=at)|(?<=i)(?=et|en[tc]|er$|est$)(?<![tc]i)(?<!^pri)(?<!^[bpt]i)", "|"),
    (r"(?<=u)(?=a|ou|e[lnrt]|i[dn])(?<![aeo]u)|(?<=po)(?=e[mts])|(?<=e)(?=o[^pr]|u[sm])", "|"),
    (
        r"(?<=i)(?=et(?:y|ies))|(?<=^de)(?=it)|(?<=ro)(?=ic)|(?<=si)(?=um)|(?<=.[aeiou][rnd]e)(?=a[ls]?$)|(?<=^ide)(?=a)",
        "|",
    ),
    (r"(?<=^cre)(?=at[^u])|(?<=^re)(?=al$)|(?<=cha)(?=os)|(?<=^sci)(?=e)", "|"),
)
_NEVER_STRESSED = word_set("a an the")
_SELDOM_STRESSED = word_set(
    """and or nor but of to in on at by for from with as if than that is am are was were be been
    has have had hath hast do does did doth dost shall shalt will wilt would should could
    may might can must his her its my thy our your their it tis twas twere he she we they i
    you ye me him us them thee who whom whose which"""
)
_EITHER = word_set(
    """this these those thou mine thine so yet not no all when where while what how there then thus
    through up out some such each let o oh art once since till though like o'er ere now here"""
)
_LIGHT = word_set("into unto upon over under any very only even after")
_PREFIX = re.compile(
    r"a(?=[^aeiouy][aeiouy]|[bcdfgp]r|st|sl|sh|thw)|a[dbcfprst](?=[cfprstvmdl])|be|de|re|pre|pro"
    r"|con|com|co[lr]|dis|di(?=v)|mis|e[xnms]|e(?=[lrtv][aeiu])|i[nm]|un|ob|o[pfc](?=[pfc])|per"
    r"|su[bcprs]|for(?=[bgsl])|with|up(?=[hoblr])|trans|to(?=d|n|m|g)|se(?=[cvdlr][eu])|[a-z]+sel[fv]"
)
WEAK_TAIL = re.compile(
    r"(?:e[rnl]|o[rn]|our|ar|[ae]l|il|ow|ur_|om|ish|ic|ag_|et|it)(?:s|_d|(?<=_)d|_?st)?$"
    r"|(?:ing|ess|ous|[ae]nt|[ae]nc_|ey|ful|ard|a|o|ic_|iv_|us|is|id)s?$"
    r"|(?:y|ies|ied|e[ds]|est|eth|ul|io[nr]s?|i[ae]n[ts]?|ious|ial)$"
)
_GRAMMATICAL = re.compile(r"(?:ing|e[dsrnl]|e[rnl]s|e[rnl]_d|(?<=[nl])ess|ous|ions?|ul|ish)$")
# Weak in goddess and silent, but not in caress and lament.
_SOMETIMES_STRESSED = re.compile(r"(?:ess|[ae]n(?:t|c_)|et|ur_|ic_|ard)s?$")
_DRAWING = re.compile(r"(?:i\|?(?:ons?|an|ous|al|ent|enc_|or)|ics?|ish|ity|ical)$")
_GREEK_NAME = re.compile(r"[aeiouy].*(?:[ai]des|[iu]l+es|stes|anes|ope|ione)$")
# A weak syllable that verse often slurs: heaven, power, murmuring, glorious.
_SLURRED = re.compile(
    r"(?<=v)e(?=n_?[sd]?$|nly)|(?<=ow)e(?=r)|(?<=ay)e(?=r)|(?<=spir)i(?=t)|(?<=^ev)e(?=r)"
    r"|[iue](?=\|[aeou])(?<=[aeiouy].[iue])|(?<=..[^aeiouy|])[iue](?=\|[aeou])"
    r"|(?<=.[^aeiouy])(?:ou|[eou])(?=[rn][aeiouy]|l[io])|(?<=[^aeiouy])ow(?=\|?[ie])(?<=..ow)"
)


@lru_cache(maxsize=1 << 16)
def respelt(word: str) -> str:
    """In modern letters, with its silent letters and the borders between its vowels marked."""
    sounded = re.sub(r"[èé](?=d$|$)", "E", word.strip("'"))
    sounded = re.sub(r"(?<=[aeiou])(?=[ëïöü])", "|", sounded)
    return _HIATUS(_SILENT(_OLD_LETTERS(unaccented(sounded).replace("æ", "e").replace("œ", "e"))))


def _of_one_syllable(word: str) -> float:
    if word in _NEVER_STRESSED:
        return -2.0
    return -0.7 if word in _SELDOM_STRESSED else 0.0 if word in _EITHER else 0.9


def _main_stress(spelling: str, starts: list[int]) -> tuple[int, float]:
    """Its place, and how sure that is."""
    weak = [bool(WEAK_TAIL.match(spelling, start)) for start in starts]
    last = len(starts) - 1
    if drawing := _DRAWING.search(spelling):
        return max(sum(start < drawing.start() for start in starts) - 1, 0), 2.0
    if last == 1 and _GRAMMATICAL.match(spelling, starts[1]):
        return 0, 0.8 if _PREFIX.match(spelling) else 2.2
    if _PREFIX.match(spelling):
        if last == 1 and weak[1]:
            return 1, 0.2
        return 1, 1.6 if last == 1 else 0.8
    if last == 1 and _SOMETIMES_STRESSED.match(spelling, starts[1]):
        return 0, 1.2
    return max(last - 2, 0), (2.0 if weak[1] else 0.7) if last == 1 else 0.7


@lru_cache(maxsize=1 << 16)
def english_syllables(word: str) -> tuple[Syllable, ...]:
    spelling = respelt(word)
    starts = [found.start() for found in NUCLEUS.finditer(spelling)]
    if len(starts) < 2:
        slur = -2.5 if word in ("the", "to") else None
        found = [Syllable(_of_one_syllable(word.strip("'")), slur)] * len(starts)
    else:
        main, sureness = (0, 0.3) if word in _LIGHT else _main_stress(spelling, starts)
        found = [
            Syllable(
                sureness if at == main else -sureness if (at - main) % 2 else 0.0,
                -0.2 if at and _SLURRED.match(spelling, start) else None,
            )
            for at, start in enumerate(starts)
        ]
    # Older verse may sound the ending of "belovèd" without marking it.
    if word.endswith("ed") and spelling.endswith("_d"):
        found.append(Syllable(-2.0, 1.8))
    elif _GREEK_NAME.search(word) and "_" in spelling[-2:]:
        found.append(Syllable(0.0, 1.2))
    return tuple(found)
