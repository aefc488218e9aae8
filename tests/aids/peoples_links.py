"""Word links that people drew, and the score of the table `word-links` against them."""

import re
import shutil
from collections import defaultdict

import numpy as np

from hexapla.apps import table
from hexapla.corpus import import_corpus

SETS = ("en-en", "en-it", "en-ru", "grc-en", "grc-la", "mark", "ruth")


def keyed_lines(path):
    return dict(line.split("\t") for line in path.read_text("utf-8").split("\n") if line)


def word_numbers(text):
    """For each character of a space-separated word, that word's number. Punctuation has none."""
    return {
        at: number
        for number, word in enumerate(re.finditer(r"\S+", text))
        if any(map(str.isalnum, word[0]))
        for at in range(*word.span())
    }


class PeoplesLinks:
    """A link is a passage's key, and the numbers of a word in the base and in the version."""

    def __init__(self, testdata, name):
        self._testdata, self._folder = testdata, testdata / "gold" / "words" / name
        texts = [keyed_lines(self._folder / "texts" / one) for one in ("base.tsv", "version.tsv")]
        self.sure, self.possible, self.numbers = set(), set(), {}
        for key, links in keyed_lines(self._folder / "links.tsv").items():
            if links:
                self.numbers[key] = [word_numbers(text[key]) for text in texts]
                ours, theirs = (set(one.values()) for one in self.numbers[key])
                for base, mark, word in re.findall(r"(\d+)([-?])(\d+)", links):
                    if int(base) in ours and int(word) in theirs:
                        self.possible.add((key, int(base), int(word)))
                        self.sure.update([(key, int(base), int(word))] if mark == "-" else [])

    def corpus(self):
        return import_corpus(self._folder / "texts", keep_keys=True)

    def among_english_marks(self, folder):
        """The set's two texts, with the English versions of the real corpus."""
        shutil.copytree(self._folder / "texts", folder, copy_function=shutil.copyfile)
        folder.chmod(0o755)
        with (folder / "metadata.csv").open("a", encoding="utf-8") as metadata:
            for path in sorted((self._testdata / "corpora" / "mark").glob("en-*")):
                shutil.copyfile(path, folder / path.name)
                metadata.write(f"{path.name},en,\n")
        return import_corpus(folder, keep_keys=True)

    def link_at(self, key, base_start, start):
        return key, self.numbers[key][0][base_start], self.numbers[key][1][start]

    def found_in(self, corpus, **options):
        """Our links in the passages that people linked, each with its confidence."""
        found = defaultdict(float)
        for row in table(corpus, "word-links", only="version", **options).itertuples():
            if row.segment in self.numbers:
                link = self.link_at(row.segment, row.base_start, row.start)
                found[link] = max(found[link], row.confidence)
        return dict(found)

    def words_right(self, found):
        """The share of the base's surely linked words for which most of our links are people's."""
        balance = defaultdict(int)
        for link in found:
            balance[link[:2]] += 1 if link in self.possible else -1
        return np.mean([balance[word] > 0 for word in {link[:2] for link in self.sure}])

    def error_rate(self, found):
        """The alignment error rate of Och and Ney (2003)."""
        hits = len(self.sure & set(found)) + len(self.possible & set(found))
        return 1 - hits / (len(found) + len(self.sure))

    def verdicts(self, found):
        return [(confidence, link in self.possible) for link, confidence in found.items()]


def by_confidence(verdicts):
    """For each fifth of the scale that has links: their count, mean confidence and share right."""
    confidence, right = np.array(verdicts).T
    fifths = np.minimum(confidence * 5, 4).astype(int)
    chosen = (fifths == fifth for fifth in np.unique(fifths))
    return [(one.sum(), confidence[one].mean(), right[one].mean()) for one in chosen]
