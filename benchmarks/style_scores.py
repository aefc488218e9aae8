"""MATTR and MTLD beside `lexicalrichness`, and chrF and BLEU beside NLTK, on the Marks."""

from functools import partial
from itertools import permutations

import numpy as np
from lexicalrichness import LexicalRichness
from measuring import against, marks, report
from nltk.translate.bleu_score import corpus_bleu
from nltk.translate.chrf_score import corpus_chrf

from hexapla.textproc.study.filters import VersionFilter
from hexapla.textproc.study.study import Settings, Studies, Study
from hexapla.textproc.study.version_text import VersionText
from hexapla.textproc.translators.kinship import Kinship

SCORED = 3


def variety(study: Study) -> None:
    errors = []
    for version in study.admitted:
        text = VersionText(study, version)
        words = [text.tokens.key(word) for word in text.words]
        peer = LexicalRichness(words, preprocessor=None, tokenizer=None)
        errors.append([text.tally.mattr - peer.mattr(100), text.tally.mtld - peer.mtld(0.72)])
    for name, error in zip(("MATTR", "MTLD"), np.abs(errors).max(axis=0), strict=True):
        report(f"{name}, the largest difference over {len(errors)} versions", f"{error:.0e}")


def with_hexapla(study: Study, method: str) -> np.ndarray | None:
    return Kinship(study, method).one_way


def with_nltk(study: Study, method: str) -> np.ndarray:
    tokens, scores = study.matrix.tokens, np.eye(len(study.versions))
    for (one, row), (other, column) in permutations(study.columns.items(), 2):
        both = np.flatnonzero(tokens.measured[study.places[[row, column]]].all(axis=0)).tolist()
        if method == "chrf":
            texts = ([study.corpus.passage(at, name) for at in both] for name in (other, one))
            scores[row, column] = corpus_chrf(*texts)
            continue
        references, scored = (
            [[*map(tokens.key, tokens.words(name, at))] for at in both] for name in (other, one)
        )
        scores[row, column] = corpus_bleu([[words] for words in references], scored)
    return scores


def main() -> None:
    studies = Studies(marks())
    variety(studies.study(Settings()))
    hidden = frozenset(studies.corpus.languages["en"][SCORED:])
    few = studies.study(Settings("en", VersionFilter(hidden)))
    for method in ("chrf", "bleu"):
        ours, theirs = (partial(way, few, method) for way in (with_hexapla, with_nltk))
        np.testing.assert_allclose(ours(), theirs())
        against(method, ours, theirs, rounds=1)


if __name__ == "__main__":
    main()
