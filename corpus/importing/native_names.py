"""Which language the names in a work are at home in. A translation keeps those of its source."""

import math
import re
from collections import Counter

from ..languages.language_codes import language_scores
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
_FEWEST = 3
_MOST_NAMES = 60
_CLEAR_LEAD = 4.0


class Spelling:
    """How likely each letter is after the two before it, among a text's ordinary words."""

    def __init__(self, version: Version) -> None:
        self.text = version.sample(_SAMPLE)
        words = Counter(_WORD.findall(self.text))
        self.words = {word for word in words if word.islower()}
        self.names = {
            word: count
            for word, count in words.items()
            if word.istitle() and len(word) > 3 and word.lower() not in self.words
        }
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


def home_of(name: str, spellings: dict[str, Spelling], lead: float = _CLEAR_LEAD) -> str:
    """The language that suits the name best, if it is `lead` ahead of the next."""
    detected = language_scores(name)
    if not spellings.keys() <= detected.keys():
        detected = dict.fromkeys(spellings, 0.0)
    # The detector has seen far more names than one book holds, and counts for more.
    scores = ((one.fit(name) / 4 + detected[code], code) for code, one in spellings.items())
    first, second, *_ = sorted(scores, reverse=True)
    return first[1] if first[0] - second[0] >= lead else ""


def home_of_shared_names(spellings: dict[str, Spelling]) -> str:
    """The language of most of the persons and places that all the versions spell alike."""
    shared = set.intersection(*(set(one.names) for one in spellings.values()))
    counts = {name: min(one.names[name] for one in spellings.values()) for name in sorted(shared)}
    names = [name for name, _ in Counter(counts).most_common(_MOST_NAMES)]
    homes = Counter(home_of(name, spellings, _CLEAR_LEAD / 2) for name in names)
    del homes[""]
    return _far_ahead(homes, 2)


def borrowed_addresses(spellings: dict[str, Spelling]) -> str:
    """The language whose forms of address, such as Madame, the others use most by far."""
    counts = Counter[str]()
    for code in spellings.keys() & _ADDRESSES.keys():
        pattern = re.compile(rf"\b(?:{_ADDRESSES[code]})\b")
        others = [one.text for other, one in spellings.items() if other != code]
        counts[code] = min((len(pattern.findall(text)) for text in others), default=0)
    return _far_ahead(counts, 3)


def _far_ahead(counts: Counter[str], times: int) -> str:
    (first, most), (_, next_most), *_ = [*counts.most_common(2), ("", 0), ("", 0)]
    return first if most >= max(_FEWEST, times * next_most) else ""
