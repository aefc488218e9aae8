"""What a passage is called wherever a person reads its name."""

from collections import Counter
from functools import lru_cache

from ..model import Corpus
from .references import references_of


@lru_cache(maxsize=8)
def ordinals(corpus: Corpus) -> tuple[int, ...]:
    """Each segment's place among those that share its reference, from 1; 0 if it is alone."""
    references = references_of(corpus)
    totals, seen = Counter(references), Counter[str]()
    found = []
    for reference in references:
        seen[reference] += 1
        found.append(seen[reference] if totals[reference] > 1 else 0)
    return tuple(found)


@lru_cache(maxsize=8)
def passage_names(corpus: Corpus) -> tuple[str, ...]:
    """For each segment, its reference. The fourth passage of chapter 23 is `23 (4)`."""
    return tuple(
        f"{reference} ({ordinal})" if ordinal else reference
        for reference, ordinal in zip(references_of(corpus), ordinals(corpus), strict=True)
    )
