"""Simulated translations whose history is known. A word is a concept and one of its synonyms."""

import numpy as np
from support import keyed, write

from hexapla.corpus import import_corpus
from hexapla.textproc.study.study import Settings, Studies

SYNONYMS = 6


class Work:
    def __init__(self, seed, verses=120, drift=0.0):
        """With `drift`, each synonym has a time at which it is in fashion."""
        self.chance = chance = np.random.default_rng(seed)
        weights = 1 / np.arange(1, 401)
        self.concepts = chance.choice(400, (verses, 18), p=weights / weights.sum())
        self.heydays, self.drift = chance.uniform(1550, 2050, (400, SYNONYMS)), drift

    def translation(self, year, freedom=1.0):
        """The freer, the less it keeps to the obvious word."""
        liking = -np.arange(SYNONYMS) / freedom - self.drift * ((self.heydays - year) / 150) ** 2
        noise = self.chance.gumbel(size=(*self.concepts.shape, SYNONYMS))
        return (liking[self.concepts] + noise).argmax(axis=2)

    def revision(self, source, year, rate):
        changed = self.chance.random(source.shape) < rate
        return np.where(changed, self.translation(year, 3.0), source)

    def study(self, folder, versions):
        """`versions` maps each year to its words."""
        letters = str.maketrans("0123456789", "abcdefghij")
        files = {
            f"v{year}.tsv": keyed(
                [
                    " ".join(f"w{number}".translate(letters) for number in verse)
                    for verse in (self.concepts * SYNONYMS + words).tolist()
                ]
            )
            for year, words in versions.items()
        }
        files["metadata.csv"] = "file,language\n" + "".join(f"{name},en\n" for name in files)
        return Studies(import_corpus(write(folder, files), keep_keys=True)).study(Settings())

    def years(self, count):
        return sorted(self.chance.choice(np.arange(1600, 2000), count, replace=False).tolist())


def family(folder, seed, count=10, drift=0.0, chain=False):
    """A study, and its true links as pairs of a version's column and its source's."""
    work = Work(seed, drift=drift)
    years, texts, links = work.years(count), [], set()
    for column, year in enumerate(years):
        if not column or (not chain and work.chance.random() < 0.2):
            texts.append(work.translation(year, work.chance.uniform(0.8, 1.5)))
            continue
        source = column - 1 if chain else int(work.chance.integers(column))
        texts.append(work.revision(texts[source], year, work.chance.uniform(0.05, 0.4)))
        links.add((column, source))
    return work.study(folder, dict(zip(years, texts, strict=True))), links


def strangers(folder, seed, count=10, drift=0.0):
    work = Work(seed, drift=drift)
    years = work.years(count)
    return work.study(
        folder, {year: work.translation(year, work.chance.uniform(0.7, 1.6)) for year in years}
    )
