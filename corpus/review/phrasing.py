"""Naming places and amounts in the review's sentences."""

import re

from ..model import Corpus, Version
from ..passages.references import references_of
from ..spans import Point

_LINES = re.compile(r"(?<![\d-])(\d+)[-–](\d+)$")
_QUOTED_BLOCKS = 3


def percent(share: float) -> str:
    """Only all is 100%, and only nothing is 0%."""
    if 0 < share < 0.005:
        return "under 1%"
    return f"{min(round(100 * share), 99 if share < 1 else 100)}%"


def cited(corpus: Corpus, first: int, last: int) -> str:
    """The reference of the segments from one to another."""
    references = references_of(corpus)
    if references[first] == references[last]:
        return references[first]
    start, end = _LINES.sub(r"\1", references[first]), _LINES.sub(r"\2", references[last])
    return start if start == end else f"{start} to {end}"


def words_from(version: Version, point: Point, letters: int = 40) -> str:
    return _shortened(version.blocks[point.block].text[point.offset :], letters)


def words_until(version: Version, point: Point, letters: int = 40) -> str:
    return _ending(version.blocks[point.block].text[: point.offset], letters)


def first_words(version: Version, letters: int = 90) -> str:
    """Of its compared text."""
    return _shortened(_joined(version, version.compared_blocks[:_QUOTED_BLOCKS]), letters)


def last_words(version: Version, letters: int = 90) -> str:
    return _ending(_joined(version, version.compared_blocks[-_QUOTED_BLOCKS:]), letters)


def _joined(version: Version, blocks: list[int]) -> str:
    return "\n".join(version.blocks[at].text for at in blocks)


def _shortened(text: str, letters: int) -> str:
    text = _one_line(text[: 3 * letters])
    if len(text) <= letters:
        return text
    return (text[:letters].rpartition(" ")[0] or text[:letters]).rstrip(" /") + "…"


def _ending(text: str, letters: int) -> str:
    text = _one_line(text[-3 * letters :])
    if len(text) <= letters:
        return text
    return "…" + (text[-letters:].partition(" ")[2] or text[-letters:]).lstrip(" /")


def _one_line(text: str) -> str:
    return " / ".join(" ".join(line.split()) for line in text.split("\n") if line.strip())
