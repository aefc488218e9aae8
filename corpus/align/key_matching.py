"""Which segment each key of a version names."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..keys import Key, parse_key
from ..model import Layout, Notice, Segment, Span, Version
from ..passages.segmenting import Cut
from .core.route import Route
from .core.stream import Stream


class Passage(NamedTuple):
    """A keyed block, and the first and last segment that its key covers."""

    first: int
    last: int
    span: Span


@dataclass
class Matching:
    """The base's cuts, with empty ones for keys that only others have, and who has what."""

    cuts: list[Cut]
    passages: dict[str, list[Passage]] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)


def match_keys(base: Version, cuts: list[Cut], versions: Sequence[Version]) -> Matching:
    """A version that is left out of the result has to be aligned as running text."""
    if base.layout is Layout.RUNNING:
        return Matching(cuts)
    base_keys = [parse_key(cut.segment.id) for cut in cuts]
    known = _numbers(base_keys)
    spellings = {key.identity.name: key.name for key in base_keys}
    notices = _repeats(base)
    keyed: dict[str, list[tuple[Key, int]]] = {}
    extras: dict[Key, tuple[float, Segment]] = {}
    ordered = sorted(known, key=lambda key: key[:3])
    for version in versions:
        rows = Layout.ROWS in (version.layout, base.layout)
        if version.layout is Layout.RUNNING or (rows and version.sources != base.sources):
            continue
        keys = _keys_in_base_terms(version, list(spellings))
        shared = {key for key, _ in keys if _find(key, known)}
        if 2 * len(shared) < min(len(keys), len(cuts)) and version.sources != base.sources:
            message = (
                f"Its keys (such as “{version.blocks[keys[0][1]].key}”) are not those of the base "
                f"(such as “{cuts[0].segment.id}”), so it was aligned by its words alone."
            )
            notices.append(Notice("keys", version.id, message))
            continue
        keyed[version.id] = keys
        notices += _repeats(version)
        place = -0.5
        for key, block in keys:
            if found := _find(key, known):
                place = found[1] + 0.5
            elif key not in extras:
                written = version.blocks[block].key
                section = key._replace(
                    name=spellings.get(key.name, parse_key(written).name)
                ).section
                extras[key] = (_place(key, ordered, known, place), Segment(written, section))

    places = [(float(number), cut) for number, cut in enumerate(cuts)]
    all_keys = list(base_keys)
    for key in sorted(extras, key=lambda key: key.numbers):
        places.append((extras[key][0], Cut(extras[key][1], ())))
        all_keys.append(key)
    order = sorted(range(len(places)), key=lambda at: places[at][0])
    numbers = _numbers([all_keys[at] for at in order])
    matching = Matching([places[at][1] for at in order], notices=notices)
    for version in versions:
        if version.id in keyed:
            matching.passages[version.id] = sorted(
                Passage(*found, Span(block, 0, len(version.blocks[block].text)))
                for key, block in keyed[version.id]
                if (found := _find(key, numbers))
            )
    return matching


def given_route(passages: Sequence[Passage], stream: Stream, units: int) -> Route:
    """The route that the keys describe. The stream holds the passages in their order."""
    nodes = [(0, 0)]
    for passage, end in zip(passages, stream.piece_starts[1:].tolist(), strict=True):
        reached, position = nodes[-1]
        if passage.first < reached:
            nodes[-1] = (max(reached, passage.last + 1), end)
            continue
        nodes += [(unit + 1, position) for unit in range(reached, passage.first)]
        nodes.append((passage.last + 1, end))
    nodes += [(unit + 1, len(stream)) for unit in range(nodes[-1][0], units)]
    return Route(*np.array(nodes).T.copy())


def _numbers(keys: Sequence[Key]) -> dict[Key, int]:
    numbers = {
        member.identity: number for number, key in enumerate(keys) for member in key.members()
    }
    return numbers | {key.identity: number for number, key in enumerate(keys)}


def _find(key: Key, numbers: dict[Key, int]) -> tuple[int, int] | None:
    for whole in (key, key._replace(part="")):
        if whole in numbers:
            return numbers[whole], numbers[whole]
    members = [numbers[member] for member in key.members() if member in numbers]
    return (min(members), max(members)) if members else None


def _place(key: Key, ordered: list[Key], known: dict[Key, int], in_file: float) -> float:
    """Beside the base's nearest key in number, or else where the version's own file has it."""
    at = bisect_left(ordered, key[:2], key=lambda other: other[:2])
    if key.numbers and at and ordered[at - 1].name == key.name:
        return known[ordered[at - 1]] + 0.5
    if key.numbers and at < len(ordered) and ordered[at].name == key.name:
        return known[ordered[at]] - 0.25
    return in_file


def _keys_in_base_terms(version: Version, base_names: list[str]) -> list[tuple[Key, int]]:
    """Each compared block's key. `Mk` and `Markus` become the base's `Mark`."""
    blocks = version.compared_blocks
    keys = [parse_key(version.blocks[block].key).identity for block in blocks]
    names = list(dict.fromkeys(key.name for key in keys if key.numbers))
    ours = [name for name in names if name not in base_names]
    theirs = [name for name in base_names if name not in names]
    renamed = dict(zip(ours, theirs, strict=True)) if len(ours) == len(theirs) else {}
    keys = [key._replace(name=renamed.get(key.name, key.name)) for key in keys]
    return list(zip(keys, blocks, strict=True))


def _repeats(version: Version) -> list[Notice]:
    counts = Counter(version.blocks[block].key for block in version.compared_blocks)
    repeated = tuple(key for key, count in counts.items() if count > 1)
    message = "These keys stand on more than one line. Their passages were joined."
    return [Notice("repeated key", version.id, message, repeated)] if repeated else []
