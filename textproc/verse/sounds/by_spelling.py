"""Rhyme and syllables for the languages that have no rules of their own, from the vowels alone."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from anyascii import anyascii

from .english import ENGLISH
from .french import FRENCH
from .german import GERMAN
from .phonology import Count, Ending, Phonology, Rewriting, distinct, unaccented, word_set


@dataclass(frozen=True)
class _Spelling:
    nucleus: str = "[aeiouy]+"
    letters: Rewriting = field(default_factory=Rewriting)  # applied before anything else
    sounds: Rewriting = field(default_factory=Rewriting)  # applied to a rhyme
    # Matches a word whose last syllable is surely stressed, and one whose last is surely not.
    masculine: str = "(?!)"
    feminine: str = "(?!)"
    elided: str = "(?!)"  # the end of a word that merges with a following vowel
    romanised: bool = False

    @cached_property
    def _nucleus(self) -> re.Pattern[str]:
        return re.compile(self.nucleus)

    def _plain(self, word: str) -> str:
        return self.letters(anyascii(word).lower() if self.romanised else word).replace("'", "")

    def ending(self, word: str) -> Ending:
        plain = self._plain(word)
        vowels = list(self._nucleus.finditer(plain))
        tails = [self.sounds(plain[one.start() :]) for one in vowels]
        if not tails:
            return Ending(word)
        last = tails[-1]
        is_feminine = len(tails) > 1 and bool(re.search(self.feminine, plain))
        if re.search(self.masculine, plain) or len(tails) == 1:
            return Ending(word, (last,), (last,), (f"{last[0]}:",))
        # Where the stress is unknown, a rhyme of the last syllable alone is only a likely one.
        near = [] if is_feminine else [last] if len(last) > 1 else [self.sounds(plain[-2:])]
        # Two vowels may be spoken apart, as in paura, which rhymes with dura.
        near.append(self.sounds(plain[vowels[-2].end() - 1 :]))
        return Ending(word, (tails[-2],), distinct(*near), (f":{tails[-2][1:]}", f"{last[0]}:"))

    def count(self, words: Sequence[str]) -> Count:
        plain = [word for word in map(self._plain, words) if word]
        vowels = [one for word in plain for one in self._nucleus.findall(word)]
        merged = sum(
            bool(re.search(self.elided, word) and self._nucleus.match(after.removeprefix("h")))
            for word, after in pairwise(plain)
        )
        usual = len(vowels) - merged
        if self.feminine != _VOWEL_LAST:
            return Count(usual, usual, usual)
        # Italian and Iberian poets part and join neighbouring vowels as the line needs.
        joinable = sum(len(re.findall("[aeoí][aeoí]", word)) for word in plain)
        parted = sum(len(one) > 1 for one in vowels)
        return Count(usual - joinable, usual, usual + merged + parted)


_VOWEL_LAST = "[aeiou][ns]?$"
_BARE = (("[àáâ]", "a"), ("[èéê]", "e"), ("[ìíï]", "i"), ("[òóô]", "o"), ("[ùúü]", "u"))
_ITALIAN = _Spelling(
    "[aeiouàèéìòóùï]+",
    Rewriting(
        (r"qu", "qw"), (r"(?<![cg])h", ""), (r"(?<=[^aeiou])[iu](?=[aeoàèò].*[aeiou]|[òùà]$)", "j")
    ),
    Rewriting(*_BARE),
    masculine="[àèéìòóù]$|[^aeiou]$|[aeiou]{2}$(?<!j..)(?<![cgl]i[aeo])",
    feminine=_VOWEL_LAST,
    elided="[aeiouàèéìòù]$",
)
_IBERIAN = _Spelling(
    "[aeoáéóâêôãõ][iu]?|ão|õe|[íúiu]",
    Rewriting(
        (r"(?<=[qg])u(?=[eiéí])", ""),
        (r"y(?![aeiouáéó])", "i"),
        (r"[iuü](?=[aeoáéó])|u(?=i)", "j"),
        (r"ão", "ãu"),
    ),
    Rewriting(*_BARE, ("v", "b"), ("z", "s")),
    masculine="[áéíóúâêôã][iu]?[nsm]?$|[^aeiounsm]$|[aeo]i$",
    feminine=_VOWEL_LAST,
    elided="[aeiouáéíóú]$",
)
_LATIN = _Spelling(
    "ae|oe|au|[aeiouy]",
    Rewriting(
        (r"(?<=q)u|(?<=ng)u(?=[aeiou])", "v"),
        (r"^i(?=[aeou])|(?<=[aeiou])i(?=[aeou])|(?<=^con)i(?=u)", "j"),
        (r"^(c|h)ui(?=c?$)", r"\1i"),
        (r"^(h|s|n|c)eu$", r"\1e"),
    ),
    Rewriting(("ae|oe", "e")),
    elided="[aeiou]m?$",
    romanised=True,
)
_NORDIC = _Spelling(
    "aa|[aeøö][iy]|au|[aeiouyæøåäöáéíóúý]",
    sounds=Rewriting(
        ("aa", "å"), ("[æä]", "e"), ("ö", "ø"), ("(?<=[lnr])d", ""), (r"(.)\1", r"\1")
    ),
    feminine="e[nrts]?$",
)
_CYRILLIC = _Spelling(
    "[аеёиоуыэюяіїєѣ]",
    sounds=Rewriting(
        ("ъ$", ""),
        *(("я", "а"), ("ю", "у"), ("[ыії]", "и"), ("[эєѣ]", "е"), ("ё", "о")),
        ("(?<=.)о(?=.?$)", "а"),
        ("ть?с", "ц"),
        *(("д$", "т"), ("г$", "к"), ("з$", "с"), ("б$", "п"), ("в$", "ф"), ("ж$", "ш")),
        (r"(.)\1", r"\1"),
    ),
    masculine="ё[^аеиоуыэюя]*$",
)
_FINNISH = _Spelling(r"aa|ee|oo|uu|yy|ää|öö|[aeiouyäö]i|[aeio]u|[äö]y|ie|uo|yö|[aeiouyäö]")
_SLAVIC = _Spelling(
    "ou|[aeiouyáéíóúýěůąę]|(?<![aeiouyáéíóúýěůąę])r(?=[^aeiouyáéíóúýěůąęz])",
    Rewriting((r"i(?=[aeouąęó])", "j")),
    Rewriting(*_BARE, ("[yý]", "i"), ("ě", "e"), ("ů", "u")),
)
_DUTCH = _Spelling(
    "ij|[aeiouy]+",
    sounds=Rewriting(("ij", "ei"), ("dt?$", "t")),
    feminine="e[nrl]?$",
    romanised=True,
)
_GREEK = _Spelling("[αεου]ι|[αεηο]υ|[αεηιουωϊϋ]")
_MODERN_GREEK = _Spelling(
    "[αεου]ι|ου|[αεηιουωϊϋ]",
    Rewriting(("(?<=[αε])υ", "β"), ("(?<=[^αεου])ι(?=[αεοω])", "j")),
    Rewriting(("ου", "u"), ("[εου]ι|[ηυ]", "ι"), ("αι", "ε"), ("ω", "ο")),
)
_OTHER = _Spelling(romanised=True)
_BY_LANGUAGE = {
    code: spelling
    for codes, spelling in (
        ("it", _ITALIAN),
        ("es pt ca gl", _IBERIAN),
        ("la", _LATIN),
        ("da no nb nn sv is fo", _NORDIC),
        ("ru uk be bg mk", _CYRILLIC),
        ("fi et", _FINNISH),
        ("pl cs sk sl hr bs", _SLAVIC),
        ("nl af", _DUTCH),
    )
    for code in codes.split()
}
_WITH_RULES = {"en": ENGLISH, "de": GERMAN, "fr": FRENCH}
# Their writing leaves out the vowels, or does not show how a character is read.
_UNCOUNTED = word_set("ar fa he hbo ur yi syr ps ja th km lo my")


def _greek(spelling: _Spelling) -> Phonology:
    def bare(word: str) -> str:
        parts = unicodedata.normalize("NFD", word)
        return unaccented(re.sub("([ιυ])\u0308", r"-\1", parts))

    return Phonology(
        lambda word: spelling.ending(bare(word)),
        counting=lambda words: spelling.count([*map(bare, words)]),
    )


def _last_letters(word: str) -> Ending:
    letters = unaccented(word)
    return Ending(word, (letters[-2:],), (letters[-1:],))


def _chinese_ending(word: str) -> Ending:
    final = re.search("[aeiouv]+[ng]*$", anyascii(word[-1]).lower())
    rhyme = re.sub("^[iu](?=[aeo])", "", final[0]) if final else word[-1]
    return Ending(word[-1], (rhyme,))


def _characters(words: Sequence[str]) -> Count:
    return Count(*[sum(map(len, words))] * 3)


def phonology_of(language: str) -> Phonology:
    code = language.partition("-")[0]
    if code in _WITH_RULES:
        return _WITH_RULES[code]
    if code in ("grc", "el"):
        return _greek(_GREEK if code == "grc" else _MODERN_GREEK)
    if code in ("zh", "lzh"):
        return Phonology(_chinese_ending, counting=_characters)
    if code in _UNCOUNTED:
        return Phonology(_last_letters)
    spelling = _BY_LANGUAGE.get(code, _OTHER)
    return Phonology(spelling.ending, counting=spelling.count)
