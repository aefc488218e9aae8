"""How right the aligner is, against people's alignments and against known verse numbers."""

import sys
from collections.abc import Callable, Iterable

import galechurch
import numpy as np
from gold import Document, Link, documents, links_in, scores
from measuring import report
from verses import align_running, caught, mark, marks, outcome

from hexapla.corpus.align.learning.encoder import Encoder
from hexapla.corpus.align.line_links import LineLink, align_lines

SETS = {
    "Text+Berg test": "textberg/test*",
    "TransRead": "transread/*",
    "MAC": "mac/*",
    "Greek": "greek/*",
    "Text+Berg dev": "textberg/dev",
}
# Their own numbers are shifted, so they are no measure of the aligner's.
MISNUMBERED = ("en-drc", "en-cpdv")


def by_length(document: Document) -> set[Link]:
    block = galechurch.align(document.source, document.target, max_block_size=10**9)
    return links_in(block.to_pharaoh_lines())


def sentences(name: str, members: list[Document], encoder: Encoder | None) -> None:
    found = [align_lines(one.source, one.target, encoder=encoder) for one in members]
    results = [
        (one, {link[:2] for link in links}) for one, links in zip(members, found, strict=True)
    ]
    rated: list[tuple[Document, LineLink]] = [
        (one, link) for one, links in zip(members, found, strict=True) for link in links
    ]
    share = caught(
        [link.confidence for _, link in rated], [is_wrong(one, link) for one, link in rated]
    )
    baseline = scores((one, by_length(one)) for one in members)[0]
    recalls = {one.name: scores([(one, links)])[2] for one, links in results}
    least = min(recalls, key=recalls.__getitem__)
    report(
        name + ", --semantic" * bool(encoder),
        f"F1 {scores(results)[0]:.3f}",
        f"Gale-Church {baseline:.3f}",
        f"least recall {recalls[least]:.3f} ({least})",
        f"{share:.0%} of errors caught",
    )


def is_wrong(document: Document, link: LineLink) -> bool:
    """A line without a counterpart is right alone, though the gold may group it with others."""
    if link.source and link.target:
        return link[:2] not in document.links
    side = int(not link.source)
    return any(link[side][0] in gold[side] for gold in document.links if all(gold))


def verses(base: str, language: str, names: Callable[[str], bool] = bool) -> None:
    others = {name: one for name, one in marks(language, base, *MISNUMBERED).items() if names(name)}
    corpus = align_running(mark(base), others)
    outcomes = {name: outcome(corpus, name, one) for name, one in others.items()}
    shares = {name: one.right / one.words for name, one in outcomes.items()}
    worst = min(shares, key=shares.__getitem__)
    right, words, confidences, wrong = zip(*outcomes.values(), strict=True)
    report(
        f"{len(others)} {language} to {base}",
        f"{sum(right) / sum(words):.2%} of words",
        f"worst {shares[worst]:.2%} ({worst})",
        f"{caught(chained(confidences), chained(wrong)):.0%} of errors caught",
    )


def chained(lists: Iterable[list]) -> list:
    return np.concatenate(list(lists)).tolist()


def main(parts: list[str]) -> None:
    for name, pattern in SETS.items():
        if "sentences" in parts:
            sentences(name, documents(pattern), None)
        if "semantic" in parts and name != "TransRead":
            sentences(name, documents(pattern), Encoder())
    if "verses" in parts:
        for base in ("en-kjv", "grc-tischendorf"):
            for language in ("en", "de"):
                verses(base, language)
        verses("grc-tischendorf", "en", "en-bbe".__eq__)
        verses("en-kjv", "zh")


if __name__ == "__main__":
    main(sys.argv[1:] or ["sentences", "semantic", "verses"])
