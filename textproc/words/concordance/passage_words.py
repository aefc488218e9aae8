"""From tokens back to the words and characters of a passage."""

from typing import NamedTuple

from ....corpus.model import Corpus, Version
from ....corpus.passages.line_numbers import line_numbers
from ....corpus.passages.passage_names import passage_names
from ....corpus.passages.references import reference_of
from ...terms.tokens import Tokens


class Hit(NamedTuple):
    token: int  # its first, among all those of its language
    version: Version
    segment: int  # for text with no counterpart in the base, the segment that it follows
    is_added: bool  # whether it stands in such text
    pieces: list[str]  # of its passage: gap, word, gap, …, gap
    places: range  # among those words

    @property
    def span(self) -> tuple[int, int]:
        return characters(self.pieces, self.places[0], self.places[-1])

    def in_context(self, reach: int) -> tuple[str, str, str]:
        """What goes before, its own words and what follows. Joined, they are part of the text."""
        start, end = 2 * self.places.start + 1, 2 * self.places.stop
        first = start - 2 * reach if start > 2 * reach + 1 else 0
        last = end + 2 * reach if end + 2 * reach + 1 < len(self.pieces) else None
        before, own, after = self.pieces[first:start], self.pieces[start:end], self.pieces[end:last]
        return "".join(before), "".join(own), "".join(after)


def characters(pieces: list[str], first: int, last: int) -> tuple[int, int]:
    """Where the words from the first to the last begin and end."""
    return sum(map(len, pieces[: 2 * first + 1])), sum(map(len, pieces[: 2 * last + 2]))


def row_pieces(corpus: Corpus, tokens: Tokens, row: int) -> tuple[list[str], int]:
    """With the number of its first words that it shares with an earlier passage."""
    name = tokens.versions[tokens.row_versions[row]]
    pieces = tokens.splitters[name].pieces(tokens.text(corpus, row))
    first, last = tokens.row_starts[row : row + 2].tolist()
    if not (spare := len(pieces) // 2 - (last - first)):
        return pieces, 0
    own, words = [tokens.forms[at] for at in tokens.numbers[first:last].tolist()], pieces[1::2]
    fitting = (at for at in range(spare, -1, -1) if words[at : at + len(own)] == own)
    return pieces, next(fitting, 0)


def hit_reference(corpus: Corpus, hit: Hit) -> str:
    """The very line if the base is verse and has the hit, and otherwise the passage."""
    name = passage_names(corpus)[hit.segment]
    if hit.is_added:
        return f"after {name}"
    spans, offset = corpus.link(hit.segment, hit.version.id).spans, hit.span[0]
    if hit.version is not corpus.base or not line_numbers(hit.version, spans):
        return name
    for span in spans:
        text = hit.version.blocks[span.block].text[span.start : span.end]
        if offset < len(text.strip()):
            start = span.end - len(text.lstrip()) + offset
            return reference_of(hit.version, [span._replace(start=start, end=start + 1)]) or name
        offset -= len(text.strip()) + 1
    return name
