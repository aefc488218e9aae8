"""Fit the sentence aligner's weights on the development sets. No test set is read."""

import random
from typing import NamedTuple

import numpy as np
from gold import Document, documents
from scipy.optimize import minimize

from hexapla.corpus.align.core.decoding import log_total
from hexapla.corpus.align.core.tuning import FOR_LINES
from hexapla.corpus.align.learning.encoder import Encoder
from hexapla.corpus.align.modes.line_polish import Shortlist, line_weights, shortlist
from hexapla.corpus.align.line_links import align_roughly

# With this added to each right link, the best routes are those nearest to the gold.
REWARD = 12.0


class Example(NamedTuple):
    weight: float
    candidates: Shortlist
    right: tuple[np.ndarray, ...]  # which links, omissions and additions the gold has

    def loss(self, weights: dict[str, float]) -> float:
        lattice, scores = self.candidates.lattice, self.candidates.scores(weights)
        rewarded = scores._replace(
            edges=(scores.edges + REWARD * self.right[0]).astype(np.float32),
            omissions=scores.omissions + REWARD / 2 * self.right[1],
            additions=scores.additions + REWARD / 2 * self.right[2],
        )
        return self.weight * (log_total(lattice, scores) - log_total(lattice, rewarded))


def example(document: Document, weight: float, encoder: Encoder | None) -> Example:
    pair, found = align_roughly(document.source, document.target, encoder, FOR_LINES)
    candidates = shortlist(pair.learn(found.route, found.confidence(exact=True)), found.route)
    source, target = (
        tuple(piece.span.block for piece in text.pieces) for text in (pair.base.stream, pair.target)
    )
    edges = candidates.lattice.edges
    ends = zip(*candidates.lattice.edge_units, edges.first_cuts, edges.last_cuts, strict=True)
    links = [(source[a:b], target[c:d]) in document.links for a, b, c, d in ends]
    alone = [
        ~np.isin(lines, [line for link in document.links if all(link) for line in link[side]])
        for side, lines in enumerate((source, target))
    ]
    return Example(weight, candidates, (np.array(links), *alone))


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
    (dev,) = documents("textberg/dev")
    sets = [
        (0.7, [dev, *parts(dev, 3)]),
        (0.5, parts(dev, 9)),
        (0.3, [abridged(dev, 1), abridged(dev, 2)]),
        (0.6, documents("greek/*")),
        (0.4, documents("mac/*")),
    ]
    examples = [example(one, weight, encoder) for weight, members in sets for one in members]

    start = line_weights(semantic=encoder is not None)

    def loss(values: np.ndarray) -> float:
        tried = dict(zip(start, values.tolist(), strict=True))
        return sum(one.loss(tried) for one in examples) + 0.3 * float(values @ values)

    def slope(values: np.ndarray) -> list[float]:
        steps = 0.01 * np.eye(len(values))
        return [(loss(values + step) - loss(values - step)) / 0.02 for step in steps]

    best = minimize(loss, [*start.values()], jac=slope, method="L-BFGS-B").x
    return dict(zip(start, best.round(2).tolist(), strict=True))


if __name__ == "__main__":
    plain = fit(None)
    for name, semantic in fit(Encoder()).items():
        print(f'    "{name}": ({plain[name]}, {semantic}),')
