"""Sentence alignments made by people, and strict F1 against them as Vecalign scores it."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from measuring import testdata

Link = tuple[tuple[int, ...], tuple[int, ...]]


class Document(NamedTuple):
    name: str
    source: list[str]
    target: list[str]
    links: set[Link]


def documents(pattern: str) -> list[Document]:
    found = []
    for path in sorted((testdata() / "gold").glob(f"{pattern}.gold")):
        source, target = (
            path.with_suffix(suffix).read_text("utf-8").removesuffix("\n").split("\n")
            for suffix in (".src", ".tgt")
        )
        found.append(Document(path.stem, source, target, links_in(path.read_text().split("\n"))))
    return found


def links_in(lines: Iterable[str]) -> set[Link]:
    sides = (line.split(":") for line in lines if line.strip())
    return {(tuple(json.loads(one)), tuple(json.loads(other))) for one, other, *_ in sides}


def scores(results: Iterable[tuple[Document, set[Link]]]) -> tuple[float, float, float]:
    """F1, precision and recall, pooled. Recall counts only the gold links with two sides."""
    predicted = right = wanted = found = 0
    for document, links in results:
        two_sided = {link for link in document.links if all(link)}
        predicted += len(links)
        right += len(links & document.links)
        wanted += len(two_sided)
        found += len(links & two_sided)
    precision, recall = right / predicted, found / wanted
    return 2 * precision * recall / (precision + recall), precision, recall
