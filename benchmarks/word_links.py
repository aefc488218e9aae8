"""Word links against people's (`accuracy`), and the time to learn them (`speed`).

`semantic` and `semantic-speed` measure the same with the encoder. They need its extra, as does
`fit`, which prints the weights for textproc/word_links/link_confidence.py.
`eflomal` needs that package.
"""

import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
from measuring import (
    by_turns,
    empty_cache,
    is_asked,
    marks,
    processor_seconds,
    report,
    seconds,
    testdata,
)
from peoples_links import SETS, PeoplesLinks, by_confidence
from sklearn.linear_model import LogisticRegression
from support import SAMPLE

from hexapla.corpus import Corpus, import_corpus
from hexapla.corpus.align.learning.encoder import Encoder
from hexapla.textproc.study.study import Studies
from hexapla.textproc.terms.tokens import Tokens
from hexapla.textproc.word_links.encoded.cosines import Cosines
from hexapla.textproc.word_links.encoded.trust import reading, unread
from hexapla.textproc.word_links.evidence.attachment_evidence import of_attachments, of_leftovers
from hexapla.textproc.word_links.evidence.proposals import Evidence, Proposals
from hexapla.textproc.word_links.headwords import headwords, linking_keys
from hexapla.textproc.word_links.learning import learn, propose
from hexapla.textproc.word_links.link_confidence import WEIGHTS, weighed
from hexapla.textproc.word_links.reuse.parts import parts
from hexapla.textproc.word_links.word_matches import OWN

# These have no say in the method or its weights, so they show what another language can expect.
SET_ASIDE = ("en-ru", "grc-la")
# The beginning of each set is fitted by itself too, so that the weights hold for short works.
_SHARES = {1.0: 7_500, 0.25: 2_500}
_FIFTHS = "Links, confidence and share right, by fifths"


def accuracy(*, semantic: bool = False) -> None:
    report("With the encoder" if semantic else "Without a model", "Words right", "AER", _FIFTHS)
    scores, verdicts = [], []

    def score(name: str, people: PeoplesLinks, corpus: Corpus) -> tuple[list[float], list]:
        found = people.found_in(corpus, semantic=semantic)
        figures = [people.words_right(found), people.error_rate(found)]
        report(name, *(f"{one:.3f}" for one in figures), *fifths(people.verdicts(found)))
        if semantic:
            links = Studies(corpus, encoder=Encoder()).counterparts(language_of(corpus))
            report("", f"trust {links.trust('version'):.2f}")
        return figures, people.verdicts(found)

    for name in SETS:
        people = PeoplesLinks(testdata(), name)
        figures, own = score(name, people, people.corpus())
        scores.append(figures)
        verdicts += own
    report("Mean; all links", *(f"{one:.3f}" for one in np.mean(scores, axis=0)), *fifths(verdicts))
    people = PeoplesLinks(testdata(), "mark")
    with tempfile.TemporaryDirectory() as folder:
        score("mark, among 26 others", people, people.among_english_marks(Path(folder) / "marks"))


def fifths(verdicts: list[tuple[float, bool]]) -> list[str]:
    return [f"{count}: {said:.2f}, {right:.2f}" for count, said, right in by_confidence(verdicts)]


def language_of(corpus: Corpus) -> str:
    return corpus.version("version").language


def sides_of(corpus: Corpus, language: str) -> tuple[Tokens, str, Tokens]:
    studies = Studies(corpus)
    return studies.tokens(corpus.base.language), corpus.base_id, studies.tokens(language)


def afresh(base: Tokens, base_id: str, target: Tokens) -> None:
    headwords.cache_clear()
    linking_keys.cache_clear()
    with empty_cache():
        learn(base, base_id, target)


def speed() -> None:
    work = partial(afresh, *sides_of(marks(), "en"))
    (taken,) = by_turns(lambda: processor_seconds(work), rounds=3)
    report("Learn the word links, Greek to English", f"{taken:.1f} s of processor time")


def beside_eflomal() -> None:
    from eflomal import Aligner  # pyright: ignore[reportMissingImports]

    for name in SETS:
        corpus = PeoplesLinks(testdata(), name).corpus()
        base, base_id, target = sides = sides_of(corpus, language_of(corpus))
        lines = [
            [" ".join(tokens.words(version, at)).lower() for at in range(tokens.segments)]
            for tokens, version in ((base, base_id), (target, "version"))
        ]
        (ours,) = by_turns(partial(seconds, partial(afresh, *sides)), rounds=3)
        with tempfile.TemporaryDirectory() as folder:
            files = {f"links_filename_{way}": f"{folder}/{way}" for way in ("fwd", "rev")}
            theirs = seconds(partial(Aligner().align, *lines, **files))
        report(name, f"{ours:.2f} s", f"{theirs:.1f} s", f"{theirs / ours:.0f} times as fast")


def encoding_time() -> None:
    corpus, encoder = import_corpus(testdata() / "corpora" / "candide"), Encoder()
    sample = import_corpus(SAMPLE)
    language = next(one.language for one in corpus.versions if one is not corpus.base)
    with empty_cache():
        loading = processor_seconds(partial(Studies(sample, encoder=encoder).counterparts, "en"))
        report("Load the encoder, and link the sample", f"{loading:.1f} s of processor time")
        for case in ("first", "again"):
            taken = processor_seconds(
                partial(Studies(corpus, encoder=encoder).counterparts, language)
            )
            report(f"Link Candide with the encoder, {case}", f"{taken:.1f} s of processor time")


def examples(
    people: PeoplesLinks, corpus: Corpus, encoder: Encoder | None, share: float
) -> Iterator[tuple[str, Evidence, np.ndarray]]:
    """By kind of link, the evidence for the candidates in the first share of a set.

    A verdict is 1 if a candidate is right, 0 if it is wrong, or NaN.
    """
    base, base_id, target = sides_of(corpus, language_of(corpus))
    (rows,) = parts(base, base_id, target)
    rows = rows[: int(share * len(rows))]
    matches, evidence = propose(base, base_id, target, rows, unread(len(rows)))
    if encoder:
        first, cosines = weighed(matches, evidence)[0], Cosines(encoder, corpus, base, target)
        read = reading(
            cosines, rows, first.places, first.confidence * first.matched, lambda _: None
        )
        matches, evidence = propose(base, base_id, target, rows, read)
    ours, theirs = matches.ours, matches.theirs
    segments = ours.side.segments.tolist()
    keys = [corpus.segments[segments[at]].id for at in ours.passages]
    our_starts, their_starts = (
        [at for one in segments for at, _, _ in splitter.located(corpus.passage(one, version))]
        for splitter, version in (
            (base.splitters[base_id], base_id),
            (target.splitters["version"], "version"),
        )
    )

    def verdicts(own: Proposals, tokens: np.ndarray, others: np.ndarray) -> np.ndarray:
        pairs = zip(*((tokens, others) if own is ours else (others, tokens)), strict=True)
        return np.array(
            [
                people.link_at(keys[one], our_starts[one], their_starts[other]) in people.possible
                if keys[one] in people.numbers
                else np.nan
                for one, other in pairs
            ]
        )

    yield "matched", evidence, verdicts(ours, matches.tokens, matches.others)
    for own, other in ((ours, theirs), (theirs, ours)):
        tokens, kinds = np.nonzero(own.candidates.places[:, :OWN] >= 0)
        others = own.others(other, tokens, kinds)
        anchored = verdicts(other, others, other.others(own, others, OWN)) == 1
        right = np.where(anchored, verdicts(own, tokens, others), np.nan)
        yield "attached", of_attachments(matches, own, other, tokens, kinds), right
        tokens = np.flatnonzero(~own.candidates.matched & (own.candidates.places[:, OWN] >= 0))
        right = verdicts(own, tokens, own.others(other, tokens, OWN))
        yield "left over", of_leftovers(own, other, tokens), right


def fit() -> None:
    """A logistic regression for each kind of link, in which every set counts alike."""
    tables, encoders = defaultdict(list), (None, Encoder())
    for name in (one for one in SETS if one not in SET_ASIDE):
        people = PeoplesLinks(testdata(), name)
        corpus = people.corpus()
        for encoder, (share, worth) in product(encoders, _SHARES.items()):
            found = list(examples(people, corpus, encoder, share))
            weight = worth / sum(np.isfinite(right).sum() for _, _, right in found)
            for kind, evidence, right in found:
                values = (evidence.get(one, 0) for one in WEIGHTS[kind])
                columns = np.broadcast_arrays(right, weight, *values)
                tables[kind].append(np.column_stack(columns)[np.isfinite(right)])
    for kind, own in tables.items():
        rows = np.vstack(own)
        model = LogisticRegression(fit_intercept=False, solver="newton-cholesky")
        model.fit(rows[:, 2:], rows[:, 0], sample_weight=rows[:, 1])
        report(kind, dict(zip(WEIGHTS[kind], model.coef_[0].round(2).tolist(), strict=True)))


if __name__ == "__main__":
    for part, work in (("accuracy", accuracy), ("speed", speed)):
        if is_asked(part):
            work()
    for part, work in (
        ("semantic", partial(accuracy, semantic=True)),
        ("semantic-speed", encoding_time),
        ("fit", fit),
        ("eflomal", beside_eflomal),
    ):
        if part in sys.argv[1:]:
            work()
