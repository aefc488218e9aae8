"""Fit the sentence aligner's weights on the development sets. No test set is read."""

import random
import sys
from typing import NamedTuple

import numpy as np
from measuring import report, testdata
from scipy.optimize import minimize

from hexapla.corpus.align.core.decoding import Scores, log_total
from hexapla.corpus.align.core.lattice import Lattice
from hexapla.corpus.align.evidence.evidence_weights import weights_in
from hexapla.corpus.align.evidence.weighing import link_scores
from hexapla.corpus.align.learning.encoder import Encoder
from hexapla.corpus.align.learning.text_pair import TextPair
from hexapla.corpus.align.line_links import align_roughly
from hexapla.corpus.align.modes.by_sentences import PRIORS, Closely, prior_scores
from hexapla.corpus.align.rounds import search_round

from gold_sentences import Document, documents  # isort: skip

# With this added to each right link, the best routes are those nearest to the gold.
REWARD = 12.0


class Example(NamedTuple):
    weight: float
    pair: TextPair
    lattice: Lattice
    evidence: dict[str, np.ndarray]  # what each kind says of each link
    right: tuple[np.ndarray, ...]  # which links, omissions and additions the gold has

    def scores(self, weights: dict[str, float]) -> Scores:
        scores = prior_scores(self.pair, self.lattice, weights)
        for name, values in self.evidence.items():
            scores.edges[:] += weights[name] * values
        return scores

    def loss(self, weights: dict[str, float]) -> float:
        lattice, scores = self.lattice, self.scores(weights)
        rewarded = scores._replace(
            edges=(scores.edges + REWARD * self.right[0]).astype(np.float32),
            omissions=scores.omissions + REWARD / 2 * self.right[1],
            additions=scores.additions + REWARD / 2 * self.right[2],
        )
        return self.weight * (log_total(lattice, scores) - log_total(lattice, rewarded))


def kinds(encoder: Encoder | None) -> dict[str, float]:
    """A new kind of evidence is fitted once its row has any weight in this column."""
    return weights_in("fitted_with_encoder" if encoder else "fitted")


def example(document: Document, weight: float, encoder: Encoder | None) -> Example:
    pair, rough = align_roughly(document.source, document.target, encoder)
    pair, closely = pair.learn(rough.route, rough.confidence), Closely()
    lattice = closely.candidates(search_round(pair, closely))
    evidence = {name: link_scores(pair, lattice, {name: 1.0}) for name in kinds(encoder)}
    source, target = (
        tuple(piece.span.block for piece in text.pieces) for text in (pair.base.stream, pair.target)
    )
    edges = lattice.edges
    ends = zip(*lattice.edge_units, edges.first_cuts, edges.last_cuts, strict=True)
    links = [(source[a:b], target[c:d]) in document.links for a, b, c, d in ends]
    alone = [
        ~np.isin(lines, [line for link in document.links if all(link) for line in link[side]])
        for side, lines in enumerate((source, target))
    ]
    return Example(weight, pair, lattice, evidence, (np.array(links), *alone))


def excerpt(document: Document, source: list[int], target: list[int]) -> Document:
    """Only these lines, numbered anew."""
    ours, theirs = ({line: at for at, line in enumerate(kept)} for kept in (source, target))
    links = {
        (
            tuple(ours[at] for at in one if at in ours),
            tuple(theirs[at] for at in other if at in theirs),
        )
        for one, other in document.links
    }
    lines = [document.source[at] for at in source], [document.target[at] for at in target]
    return Document(document.name, *lines, links)


def parts(document: Document, count: int) -> list[Document]:
    """A short text teaches less of a lexicon."""
    links = sorted(filter(all, document.links))
    starts = [(0, 0), *(tuple(map(min, links[len(links) * at // count])) for at in range(1, count))]
    ends = [*starts[1:], (len(document.source), len(document.target))]
    return [
        excerpt(document, [*range(start[0], end[0])], [*range(start[1], end[1])])
        for start, end in zip(starts, ends, strict=True)
    ]


def abridged(document: Document, seed: int) -> Document:
    chance, cutting = random.Random(seed), False
    kept = set(range(len(document.target)))
    for _, lines in sorted(filter(all, document.links)):
        cutting = chance.random() < (0.7 if cutting else 0.17)
        kept -= set(lines) if cutting else set()
    return excerpt(document, [*range(len(document.source))], sorted(kept))


def fit(encoder: Encoder | None) -> dict[str, float]:
    (dev,) = documents(testdata(), "textberg/dev")
    sets = [
        (0.7, [dev, *parts(dev, 3)]),
        (0.5, parts(dev, 9)),
        (0.3, [abridged(dev, 1), abridged(dev, 2)]),
        (0.6, documents(testdata(), "greek/*")),
        (0.4, documents(testdata(), "mac/*")),
    ]
    examples = [example(one, weight, encoder) for weight, members in sets for one in members]

    start = kinds(encoder) | {name: row[2 if encoder else 1] for name, row in PRIORS.items()}

    def loss(values: np.ndarray) -> float:
        tried = dict(zip(start, values.tolist(), strict=True))
        return sum(one.loss(tried) for one in examples) + 0.3 * float(values @ values)

    def slope(values: np.ndarray) -> list[float]:
        steps = 0.01 * np.eye(len(values))
        return [(loss(values + step) - loss(values - step)) / 0.02 for step in steps]

    best = minimize(loss, [*start.values()], jac=slope, method="L-BFGS-B").x
    return dict(zip(start, best.round(2).tolist(), strict=True))


if __name__ == "__main__":
    for encoder in (None, Encoder()) if "semantic" in sys.argv else (None,):
        for name, weight in fit(encoder).items():
            report("fitted_with_encoder" if encoder else "fitted", name, weight)
