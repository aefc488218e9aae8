"""Which language the names in a work are at home in. A translation keeps those of its source."""

import math
import re
from collections import Counter
from collections.abc import Sequence

from ..model import Version

_SAMPLE = 120_000
_WORD = re.compile(r"[^\W\d_]+")
_ADDRESSES = {
    "en": "Mr|Mrs|Miss|Sir|Lady|Squire",
    "fr": "Monsieur|Madame|Mademoiselle|Monseigneur|Mme|Mlle|Abbé|Abbe",
    "de": "Herr|Frau|Fräulein|Fraulein",
    "es": "Señor|Señora|Señorita|Senor|Doña",
    "it": "Signor|Signore|Signora|Signorina|Messer",
    "pt": "Senhor|Senhora",
    "nl": "Mijnheer|Mynheer|Mevrouw|Juffrouw",
    "pl": "Pani|Panna",
    "ru": r"\w{2,}[oe](?:vitch|vich|witsch|vna|wna)",
}
_FEWEST_ADDRESSES = 3


class Spelling:
    """How likely each letter is after the two before it, among a text's ordinary words."""

    def __init__(self, version: Version) -> None:
        self.text = version.sample(_SAMPLE)
        words = set(_WORD.findall(self.text))
        self.words = {word for word in words if word.islower()}
        self._runs = Counter(
            padded[at : at + length]
            for padded in (f"  {word} " for word in self.words)
            for length in (1, 2, 3)
            for at in range(len(padded) - length + 1)
        )
        self._letters = sum(len(word) + 3 for word in self.words)

    def fit(self, name: str) -> float:
        """The logarithm of the name's likelihood."""
        total = 0.0
        for word in _WORD.findall(name.casefold()):
            padded = f"  {word} "
            for at in range(2, len(padded)):
                chance = (self._runs[padded[at]] + 0.5) / (self._letters + 50)
                for before in (padded[at - 1], padded[at - 2 : at]):
                    seen = self._runs[before + padded[at]]
                    chance = (seen + 8 * chance) / (self._runs[before] + 8)
                total += math.log(chance)
        return total


def home_of(name: str, spellings: dict[str, Spelling], lead: float) -> str:
    """The language whose spelling suits the name best, if it is `lead` ahead of the next."""
    ranked = sorted(((one.fit(name), code) for code, one in spellings.items()), reverse=True)
    return ranked[0][1] if len(ranked) > 1 and ranked[0][0] - ranked[1][0] >= lead else ""


def borrowed_addresses(spellings: dict[str, Spelling]) -> str:
    """The language whose forms of address, such as Madame, the others use most by far."""
    counts = Counter[str]()
    for code in spellings.keys() & _ADDRESSES.keys():
        pattern = re.compile(rf"\b(?:{_ADDRESSES[code]})\b")
        others = [one.text for other, one in spellings.items() if other != code]
        counts[code] = min((len(pattern.findall(text)) for text in others), default=0)
    ranked: Sequence[tuple[str, int]] = [*counts.most_common(2), ("", 0), ("", 0)]
    (first, most), (_, next_most) = ranked[:2]
    return first if most >= max(_FEWEST_ADDRESSES, 3 * next_most) else ""
