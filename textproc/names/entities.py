"""The people and places that a trained spaCy pipeline finds, where the user has chosen one."""

from collections import Counter
from functools import lru_cache

from ...corpus.model import Version
from ..terms.vocabulary import Vocabulary

_LABELS = frozenset(
    {"PER", "PERSON", "PRS", "persName", "LOC", "GPE", "GPE_LOC", "placeName", "geogName"}
)
# A pipeline is slow, and further versions get these names through their word links.
_MOST_VERSIONS = 3


def entity_words(vocabulary: Vocabulary) -> set[str]:
    if not vocabulary.pipeline:
        return set()
    own = [one for one in vocabulary.corpus.base_first() if one.language == vocabulary.language]
    return set().union(*(_found(vocabulary.pipeline, one) for one in own[:_MOST_VERSIONS]))


@lru_cache(maxsize=16)
def _found(name: str, version: Version) -> frozenset[str]:
    """The words that are part of an entity in most of their uses."""
    import spacy

    pipeline = spacy.util.load_model_from_package(name, exclude=["parser", "lemmatizer"])
    texts = (version.blocks[at].text[: pipeline.max_length] for at in version.compared_blocks)
    balance: Counter[str] = Counter()
    for document in pipeline.pipe(texts):
        for token in document:
            balance[token.text] += 1 if token.ent_type_ in _LABELS else -1
    return frozenset(+balance)
