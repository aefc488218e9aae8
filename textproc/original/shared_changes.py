"""Which versions have the same change, and whether they may have had another edition."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..word_links.headwords import headwords
from .change import DISMISSED, SHOWN_FROM, Change, Located
from .paired.pairings import Pairings

# So many independent versions, and this share of all, do not make one change by accident.
_LEAST_VOICES, _LEAST_SHARE = 2.5, 0.2
_HAS_CONTENT = 0.5
_UNSTEADY, _DOUBLED, _CONSONANTS = re.compile("[aeiouyjvh]"), re.compile(r"(.)\1+"), 4

Substance = frozenset[int | str]


class Sharing:
    def __init__(self, pairings: Mapping[str, Pairings]) -> None:
        """`pairings` has those of each version's language."""
        self._pairings = pairings
        self._languages = list(dict.fromkeys(pairings.values()))

    def _substance(self, one: Located) -> Substance:
        """The places of an omission's words, or the outlines of an addition's."""
        if one.change.kind == "omitted":
            return frozenset(one.places)
        pairings = self._pairings[one.change.version]
        strand = pairings.by_version[one.change.version].version
        words = slice(one.places.start, one.places.stop)
        forms = strand.forms[words]
        telling = forms[strand.content[words] > _HAS_CONTENT].tolist() or forms.tolist()
        heads = headwords(pairings.grounds[2])
        return frozenset(_outline(heads[form]) for form in telling)

    def _is_edition(self, change: Change, versions: set[str]) -> bool:
        if len(versions) < _LEAST_VOICES:
            return False
        among = self._languages if change.kind == "omitted" else [self._pairings[change.version]]
        voices = sum(one.voices.count(versions) for one in among)
        everyone = sum(float(one.voices.votes.sum()) for one in among)
        return voices >= max(_LEAST_VOICES, _LEAST_SHARE * everyone)

    def shown(self, found: Sequence[Located]) -> list[Change]:
        """Of all versions' candidates in one segment. An unsure one may still bear out another."""
        groups = defaultdict(lambda: defaultdict(set))
        shown = []
        for one in found:
            change, substance = one.change, self._substance(one)
            group = groups[self._pairings[change.version] if change.kind == "added" else None]
            if change.ruling != DISMISSED:
                group[substance].add(change.version)
            if change.ruling or change.confidence >= SHOWN_FROM:
                shown.append((change, substance, group))
        changes = []
        for change, substance, group in shown:
            alike = (own for other, own in group.items() if _has_most(other, substance))
            versions = {change.version}.union(*alike)
            others = tuple(sorted(versions - {change.version}))
            edition = not change.instead and self._is_edition(change, versions)
            changes.append(change._replace(shared_with=others, other_edition=edition))
        return changes


def _outline(word: str) -> str:
    """Its first consonants, which old spellings mostly keep."""
    consonants = _DOUBLED.sub(r"\1", _UNSTEADY.sub("", word))
    return consonants[:_CONSONANTS] if word.isascii() and len(consonants) > 1 else word


def _has_most(other: Substance, substance: Substance) -> bool:
    """Two versions seldom put a long addition in quite the same words."""
    common = len(other & substance)
    if isinstance(next(iter(substance)), str) and common >= 2:
        return 3 * common >= len(substance)
    return 2 * common >= len(substance)
