"""How right the aligner is, against people's alignments and against known verse numbers."""

import sys

import galechurch
from measuring import report, testdata

from gold_sentences import (  # isort: skip
    FORMS,
    SETS,
    Document,
    Link,
    aligned,
    documents,
    errors_in_doubt,
    links_in,
    strict_accuracy,
)
from gold_verses import FOUR_MARKS, Verses, mark, marks, placed_words  # isort: skip

# Their own numbers are shifted, so they are no measure of the aligner's.
MISNUMBERED = ("en-drc", "en-cpdv")
BASES = ("en-kjv", "grc-tischendorf")


def by_length(document: Document) -> set[Link]:
    block = galechurch.align(document.source, document.target, max_block_size=10**9)
    return links_in(block.to_pharaoh_lines())


def sentences(name: str, members: list[Document], form: str, *, semantic: bool = False) -> None:
    results = [(one, aligned(one, form, semantic=semantic)) for one in members]
    recalls = {one.name: strict_accuracy([(one, links)]).recall for one, links in results}
    least = min(recalls, key=recalls.__getitem__)
    report(
        name,
        form + ", --semantic" * semantic,
        f"F1 {strict_accuracy(results).f1:.3f}",
        f"least recall {recalls[least]:.3f} ({least})",
        f"{errors_in_doubt(results):.0%} of errors in the least sure tenth",
    )


def verses(name: str, base: str, others: dict[str, Verses]) -> None:
    share, by_version, in_doubt = placed_words(mark(testdata(), base), others)
    worst = min(by_version, key=by_version.__getitem__)
    report(
        f"{len(others)} {name} to {base}",
        f"{share:.2%} of words",
        f"worst {by_version[worst]:.2%} ({worst})",
        f"{in_doubt:.0%} of errors in the least sure tenth",
    )


def main(parts: list[str]) -> None:
    for name, pattern in SETS.items():
        members = documents(testdata(), pattern)
        if "sentences" in parts:
            for form in (*FORMS, "align"):
                sentences(name, members, form)
            baseline = strict_accuracy((one, by_length(one)) for one in members)
            report(name, "galechurch", f"F1 {baseline.f1:.3f}")
        if "semantic" in parts and name != "TransRead":
            for form in ("lines", "align"):
                sentences(name, members, form, semantic=True)
    for base in BASES:
        if "verses" in parts:
            verses("Marks", base, {name: mark(testdata(), name) for name in FOUR_MARKS})
        if "all-verses" in parts:
            for language in ("en", "de", "zh"):
                verses(language, base, marks(testdata(), language, base, *MISNUMBERED))


if __name__ == "__main__":
    main(sys.argv[1:] or ["sentences", "semantic", "verses", "all-verses"])
