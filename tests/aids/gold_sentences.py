"""Sentence links made by people, and strict F1 against them, for tests and benchmarks alike."""

import json
import tempfile
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import regex
from rapidfuzz.distance import Indel
from scipy.cluster.hierarchy import DisjointSet

from hexapla.corpus import Corpus, import_corpus
from hexapla.corpus.align.learning.encoder import Encoder
from hexapla.corpus.align.line_links import align_lines
from hexapla.corpus.model import Span, Version

SETS = {
    "Text+Berg test": "textberg/test*",
    "TransRead": "transread/*",
    "MAC": "mac/*",
    "Greek": "greek/*",
    "Text+Berg dev": "textberg/dev",
}
# What stands between the sentences in the files of the base and of the translation.
FORMS = {"lines": ("\n", "\n"), "running translation": ("\n", " "), "running": (" ", " ")}
_WORD = regex.compile(r"\p{Han}|[[\p{L}\p{M}\p{N}]--\p{Han}]+", regex.V1)

Link = tuple[tuple[int, ...], tuple[int, ...]]
Rated = dict[Link, float]  # each link with its confidence


class Document(NamedTuple):
    name: str
    source: list[str]
    target: list[str]
    links: set[Link]


class Accuracy(NamedTuple):
    f1: float
    precision: float
    recall: float


def documents(testdata: Path, pattern: str) -> list[Document]:
    found = []
    for path in sorted((testdata / "gold").glob(f"{pattern}.gold")):
        source, target = (
            path.with_suffix(suffix).read_text("utf-8").removesuffix("\n").split("\n")
            for suffix in (".src", ".tgt")
        )
        found.append(Document(path.stem, source, target, links_in(path.read_text().split("\n"))))
    return found


def links_in(lines: Iterable[str]) -> set[Link]:
    sides = (line.split(":") for line in lines if line.strip())
    return {(tuple(json.loads(one)), tuple(json.loads(other))) for one, other, *_ in sides}


def aligned(document: Document, form: str, *, semantic: bool = False) -> Rated:
    """The links of an import in one of the FORMS, or for "align" those of that command."""
    if form == "align":
        encoder = Encoder() if semantic else None
        links = align_lines(document.source, document.target, encoder=encoder)
        return {(link.source, link.target): link.confidence for link in links}
    with tempfile.TemporaryDirectory() as folder:
        texts = {"base.txt": document.source, "other.txt": document.target}
        for (name, sentences), between in zip(texts.items(), FORMS[form], strict=True):
            Path(folder, name).write_text(between.join(map(str.strip, sentences)), "utf-8")
        return sentence_links(import_corpus(folder, base="base", semantic=semantic), document)


def sentence_links(corpus: Corpus, document: Document) -> Rated:
    """The links of a corpus, told in the document's sentences.

    Links that hold words of the same sentence are joined, so a cut inside a sentence is right only
    where people have one link on both sides of it. A sentence with no linked word is a link of its
    own, unless it was set aside, as a heading is.
    """
    base = _Sentences(corpus.version("base"), document.source, side=0)
    other = _Sentences(corpus.version("other"), document.target, side=1)
    groups = DisjointSet([*base.compared, *other.compared])
    confidence = dict.fromkeys(groups, 1.0)
    for own, link in zip(
        *(corpus.alignments[name].links for name in ("base", "other")), strict=True
    ):
        ours, theirs = base.within(own.spans), other.within(link.spans)
        for sentence in ours + theirs:
            confidence[sentence] = min(confidence[sentence], link.confidence)
            if ours and theirs:
                groups.merge(ours[0], sentence)
    return {_as_link(group): min(map(confidence.__getitem__, group)) for group in groups.subsets()}


def _as_link(group: set[tuple[int, int]]) -> Link:
    source, target = (sorted(line for side, line in group if side == own) for own in (0, 1))
    return tuple(source), tuple(target)


class _Sentences:
    """Which sentence each compared word of a version came from, as a side and a line number."""

    def __init__(self, version: Version, sentences: list[str], side: int) -> None:
        given = [(word, at) for at, text in enumerate(sentences) for word in _WORD.findall(text)]
        read = [
            (word[0], block, word.start())
            for block in version.compared_blocks
            for word in _WORD.finditer(version.blocks[block].text)
        ]
        self._words: dict[int, list[tuple[int, tuple[int, int]]]] = defaultdict(list)
        runs = Indel.opcodes([one[0] for one in given], [one[0] for one in read])
        for first, first_read, size in runs.as_matching_blocks():
            for step in range(size):
                _, block, offset = read[first_read + step]
                self._words[block].append((offset, (side, given[first + step][1])))
        self.compared = sorted({one for words in self._words.values() for _, one in words})

    def within(self, spans: Sequence[Span]) -> list[tuple[int, int]]:
        found = []
        for block, start, end in spans:
            words = self._words[block]
            first, last = (bisect_left(words, (offset,)) for offset in (start, end))
            found += [sentence for _, sentence in words[first:last]]
        return found


def strict_accuracy(results: Iterable[tuple[Document, Iterable[Link]]]) -> Accuracy:
    """Pooled, as Vecalign scores it. Recall counts only the gold links with two sides."""
    predicted = right = wanted = found = 0
    for document, given in results:
        links = set(given)
        two_sided = {link for link in document.links if all(link)}
        predicted += len(links)
        right += len(links & document.links)
        wanted += len(two_sided)
        found += len(links & two_sided)
    precision, recall = right / predicted, found / wanted
    return Accuracy(2 * precision * recall / (precision + recall or 1), precision, recall)


def errors_in_doubt(results: Sequence[tuple[Document, Rated]]) -> float:
    """The share of the wrong links that lie in the least confident tenth."""
    confidences = [confidence for _, links in results for confidence in links.values()]
    wrong = [_is_wrong(document, link) for document, links in results for link in links]
    return share_in_doubt(confidences, wrong)


def share_in_doubt(confidences: Sequence[float], wrong: Sequence[bool]) -> float:
    doubted = np.argsort(confidences, kind="stable")[: len(wrong) // 10]
    return float(np.array(wrong)[doubted].sum() / max(sum(wrong), 1))


def _is_wrong(document: Document, link: Link) -> bool:
    """A line without a counterpart is right alone, though the gold may group it with others."""
    if all(link):
        return link not in document.links
    side = int(not link[0])
    return any(link[side][0] in gold[side] for gold in document.links if all(gold))
