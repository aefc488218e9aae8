"""From routes to the links and additions of the model."""

from collections.abc import Sequence

from ..model import DOUBTFUL_BELOW, Addition, Alignment, Link, Status
from .profile import Placed


def alignment_of(placed: Placed, status: Status = Status.AUTOMATIC) -> Alignment:
    stream, route, confidence = placed
    units, positions = route.units.tolist(), route.positions.tolist()
    links: list[Link] = []
    additions = []
    for step in range(len(units) - 1):
        spans = stream.spans(positions[step], positions[step + 1])
        if units[step] == units[step + 1]:
            additions.append(Addition(units[step] - 1, spans))
        # A placeholder such as “[]” or “—” holds a passage's place, and is no rendering of it.
        ceiling = DOUBTFUL_BELOW / 2 if stream.is_wordless(*positions[step : step + 2]) else 1.0
        for unit in range(units[step], units[step + 1]):
            links.append(Link(spans, round(min(float(confidence[unit]), ceiling), 3), status))
    return Alignment(tuple(links), tuple(additions))


def keep_segments(alignment: Alignment, kept: Sequence[bool]) -> Alignment:
    """Drop segments. Text that was linked to them alone becomes an addition."""
    links = [link for link, keep in zip(alignment.links, kept, strict=True) if keep]
    placed = {span for link in links for span in link.spans}
    added: dict[int, list[Addition]] = {}
    for addition in alignment.additions:
        added.setdefault(addition.after, []).append(addition)
    additions = added.get(-1, [])
    after = -1
    for segment, link in enumerate(alignment.links):
        after += kept[segment]
        if loose := tuple(span for span in link.spans if span not in placed):
            additions.append(Addition(after, loose))
            placed.update(loose)
        additions += [addition._replace(after=after) for addition in added.get(segment, [])]
    return Alignment(tuple(links), tuple(additions))
