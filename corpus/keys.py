"""References such as `Mark 9:1`, `1.3.12` or `17`."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

_KEY = re.compile(
    r"""(?P<name>.*?[^\W\d_]\.?)??[\s._:]*
        (?P<numbers>\d+(?:[\s.:,_]+\d+)*)
        (?P<part>[a-z])?
        (?:\s*[-–]\s*(?P<until>\d+))?\.?""",
    re.VERBOSE | re.DOTALL,
)
_LONGEST_KEY = 60
# Between the keys of one passage that no range can name, as in `1:31 & 2:1`.
_AND = " & "


class Key(NamedTuple):
    """A parsed key. Two spellings of one reference have the same `identity`."""

    name: str
    numbers: tuple[int, ...] = ()
    part: str = ""
    until: int | None = None
    others: tuple["Key", ...] = ()

    @property
    def identity(self) -> "Key":
        name = unicodedata.normalize("NFKC", self.name).casefold()
        if self.others:
            return self._replace(name=name, others=tuple(one.identity for one in self.others))
        return self._replace(name=name)

    @property
    def section(self) -> tuple[str, ...]:
        """All but the last number: `Mark 9:1` lies in ("Mark", "9")."""
        if not self.numbers:
            return ()
        named = (self.name,) if self.name else ()
        return named + tuple(str(number) for number in self.numbers[:-1])

    def members(self) -> list["Key"]:
        """The single keys that a range such as `9:43-44` covers."""
        if self.others:
            listed = (self._replace(others=()), *self.others)
            return [member for key in listed for member in key.members()]
        if self.until is None or not 0 < self.until - self.numbers[-1] < 100:
            return [self]
        covered = range(self.numbers[-1], self.until + 1)
        return [Key(self.name, (*self.numbers[:-1], number)) for number in covered]


def parse_key(text: str) -> Key:
    """Anything that is not a name and numbers is kept whole, as a name."""
    text = " ".join(text.split())
    if _AND in text:
        first, *others = map(parse_key, text.split(_AND))
        if all(bool(key.numbers) == bool(first.numbers) for key in others):
            return first._replace(others=tuple(others))
    return _parse_short(text) if len(text) <= _LONGEST_KEY else Key(text)


def range_key(keys: Sequence[str]) -> str | None:
    """Such as `9:43-44`, if the keys follow one another."""
    parsed = [parse_key(key) for key in keys]
    if not parsed[-1].numbers:
        return None
    whole = f"{keys[0]}-{parsed[-1].numbers[-1]}"
    return whole if parse_key(whole).members() == parsed else None


def covering_key(keys: Sequence[str]) -> str:
    """One key for a passage that renders all of these."""
    keys = list(dict.fromkeys(keys))
    return range_key(keys) or _AND.join(keys)


def joined_key(outer: tuple[str, ...], last: str) -> str:
    """("Mark", "9") and `1` give `Mark 9:1`."""
    if not outer or not last:
        return last
    return section_label(outer) + (":" if outer[-1].isdigit() else " ") + last


# The versions of a work have much the same keys, and each key is parsed several times.
@lru_cache(maxsize=1 << 16)
def _parse_short(text: str) -> Key:
    match = _KEY.fullmatch(text)
    if match is None:
        return Key(text)
    return Key(
        name=(match["name"] or "").rstrip("."),
        numbers=tuple(int(number) for number in re.findall(r"\d+", match["numbers"])),
        part=match["part"] or "",
        until=int(match["until"]) if match["until"] else None,
    )


def looks_like_key(text: str) -> bool:
    key = parse_key(text)
    return bool(key.numbers) and len(key.name.split()) <= 4


def section_label(section: tuple[str, ...]) -> str:
    """("Mark", "9") gives `Mark 9`, and ("1", "3") gives `1.3`."""
    label = ""
    for previous, part in zip(("", *section), section, strict=False):
        if label:
            label += "." if previous.isdigit() and part.isdigit() else " "
        label += part
    return label
