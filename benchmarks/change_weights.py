"""Fits the weights in textproc/original/paired/change_confidence.py.

Phrases are cut from real translations, which makes omissions, and from their originals, which
makes additions. A logistic regression tells them from the unlinked phrases of untouched passages.
"""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from measuring import marks, report, testdata
from sklearn.linear_model import LogisticRegression

from hexapla.corpus import Corpus, import_corpus
from hexapla.textproc.original.paired.change_confidence import WEIGHTS
from hexapla.textproc.original.paired.pairing import ANCHORED, Pairing
from hexapla.textproc.original.paired.pairings import pairings_of
from hexapla.textproc.original.paired.unlinked_phrases import Phrases, phrases_of
from hexapla.textproc.study.study import Studies

from known_changes import clause_in, write_keyed  # isort: skip

# The versions on which the cut clauses are reported have no say.
POOLED = """en-acv en-anderson en-darby en-geneva en-haweis en-montgomery en-murdock en-noyes
    en-tcnt en-web"""
# Words that a translator drops are mostly grammar, while one added word can be a gloss.
_OMITTED, _ADDED = (range(3, 8), range(5, 13)), (range(1, 4), range(2, 7), range(5, 13))
_EVERY, _MOVED = 8, 0.025

Passages = dict[str, list[str]]


class Trial(NamedTuple):
    pairing: Pairing
    # By segment, the words of the other side that were linked to what is cut.
    omitted: dict[int, np.ndarray]
    added: dict[int, np.ndarray]


def as_table(corpus: Corpus, passages: Passages) -> Studies:
    with tempfile.TemporaryDirectory() as name:
        rows = ["file,language,base"]
        for version, texts in passages.items():
            keyed = {f"1:{at}": text for at, text in enumerate(texts, 1)}
            write_keyed(Path(name) / f"{version}.tsv", keyed)
            is_base = "yes" * (version == corpus.base_id)
            rows.append(f"{version}.tsv,{corpus.version(version).language},{is_base}")
        (Path(name) / "metadata.csv").write_text("\n".join(rows))
        return Studies(import_corpus(name, keep_keys=True))


def trials(corpus: Corpus, names: list[str]) -> Iterator[Trial]:
    """The versions are of one language."""
    base, language, chance = corpus.base_id, corpus.version(names[0]).language, random.Random(0)
    sound = [
        at
        for at in range(len(corpus.segments))
        if all(
            corpus.passage(at, one)
            and not corpus.link(at, one).doubtful
            and at not in corpus.alignments[one].shared
            for one in (base, *names)
        )
    ]
    texts = {
        one: [" ".join(corpus.passage(at, one).split()) for at in sound] for one in (base, *names)
    }
    # A few words on the wrong side of a boundary are no change.
    moved = {
        (name, at) for name in names for at in range(len(sound) - 1) if chance.random() < _MOVED
    }
    for name, at in sorted(moved):
        words, boundary = " ".join(texts[name][at : at + 2]).split(), len(texts[name][at].split())
        boundary = min(
            max(boundary + chance.choice((-1, 1)) * chance.randint(3, 10), 1), len(words) - 1
        )
        texts[name][at : at + 2] = " ".join(words[:boundary]), " ".join(words[boundary:])
    whole, cuts = as_table(corpus, texts), {}
    for name in texts:
        splitter = whole.tokens(corpus.version(name).language).splitters[name]
        for at in chance.sample(range(len(sound)), len(sound) // _EVERY):
            if (base, at) in cuts or (name, at) in moved or (name, at - 1) in moved:
                continue
            text, sizes = texts[name][at], chance.choice(_ADDED if name == base else _OMITTED)
            if clause := clause_in(text, chance, sizes, at_pauses=chance.random() < 0.5):
                texts[name][at] = (text[: clause[0]] + text[clause[1] :]).strip()
                cuts[name, at] = range(*(len(splitter.words(text[:end])) for end in clause))
    before, after = (pairings_of(one, language) for one in (whole, as_table(corpus, texts)))
    for name in names:
        pairing, orphans = before.by_version[name], []
        for cut, own, other in (
            (name, pairing.version, pairing.base),
            (base, pairing.base, pairing.version),
        ):
            orphans.append({})
            for at in (at for one, at in cuts if one == cut):
                words = own.starts[at] + np.array(cuts[cut, at], np.int64)
                partners = own.partners[words][own.linked[words] >= ANCHORED]
                orphans[-1][at] = partners[partners >= 0] - other.starts[at]
        yield Trial(after.by_version[name], *orphans)


def labels(phrases: Phrases, orphans: dict[int, np.ndarray], touched: list[int]) -> np.ndarray:
    """1 for the phrase that holds most of a cut, 0 in untouched passages, and else NaN."""
    found = np.where(np.isin(phrases.segments, touched), np.nan, 0)
    for segment, places in orphans.items():
        words = phrases.own.starts[segment] + places[:, None]
        held = ((phrases.starts <= words) & (words < phrases.stops)).sum(axis=0)
        if held.any():
            found[held.argmax()] = 1
    return found


def examples(own: list[Trial], kind: str) -> np.ndarray:
    """A row for each phrase: its label, its weight, and its evidence."""
    tables = []
    for pairing, omitted, added in own:
        phrases = phrases_of(pairing, of_base=kind == "omitted")
        right = labels(phrases, omitted if kind == "omitted" else added, [*omitted, *added])
        columns = [right, np.ones(len(right)), *map(phrases.evidence.__getitem__, WEIGHTS[kind])]
        tables.append(np.column_stack(columns)[np.isfinite(right)])
    rows = np.vstack(tables)
    rows[:, 1] = 200 / rows[:, 0].sum()
    return rows


def fitted(sets: list[list[Trial]], kind: str) -> dict[str, float]:
    rows = np.vstack([examples(own, kind) for own in sets])
    model = LogisticRegression(C=1, fit_intercept=False, solver="newton-cholesky")
    model.fit(rows[:, 2:], rows[:, 0], sample_weight=rows[:, 1])
    return dict(zip(WEIGHTS[kind], model.coef_[0].round(2).tolist(), strict=True))


def all_trials(
    mark: Corpus, candide: Corpus, aeneid: Corpus, othello: Corpus, dollshouse: Corpus
) -> list[list[Trial]]:
    chosen = [
        (mark, POOLED.split()),
        (mark, ["en-web"]),
        (mark, ["de-luther1912"]),
        (candide, [*candide.languages["en"]]),
        (aeneid, ["22456-8"]),
        (othello, [*othello.languages["fr"]]),
        (mark, ["en-oeb"]),
        (mark, ["de-albrecht"]),
        (mark, ["en-montgomery"]),
        (dollshouse, [*dollshouse.languages["en"]]),
    ]
    return [list(trials(corpus, names)) for corpus, names in chosen]


if __name__ == "__main__":
    names = ("candide", "aeneid", "othello", "dollshouse")
    works = (import_corpus(testdata() / "corpora" / one) for one in names)
    sets = all_trials(marks(), *works)
    for one in WEIGHTS:
        report(one, fitted(sets, one))
