"""Changes that are known beforehand, and the scores of `changes` and `closeness` against them."""

import csv
import random
import re
import shutil

from peoples_links import keyed_lines
from sklearn.metrics import roc_auc_score

from hexapla.apps import table
from hexapla.corpus import import_corpus

GREEK = "grc-tischendorf"
# The King James follows a longer Greek text than Tischendorf's. Each has a word that marks it.
LONGER_READINGS = {
    "Mark 2:17": "repentance",
    "Mark 6:11": "Sodom",
    "Mark 9:29": "fasting",
    "Mark 9:49": "sacrifice",
    "Mark 10:24": "riches",
    "Mark 13:14": "Daniel",
}
_LEAST_LEFT = 4


def clause_in(text, chance, sizes=range(5, 13), *, at_pauses=True):
    """The characters of a clause, or else of any run of words. None if the text has none."""
    words = list(re.finditer(r"\S+\s*", text))
    if at_pauses:
        ends = [at + 1 for at, word in enumerate(words) if re.search(r"[,;:.?!·]\W*$", word[0])]
        runs = list(zip([0, *ends], ends, strict=False))
    else:
        runs = [(at, at + size) for size in sizes for at in range(len(words) - size + 1)]
    runs = [(at, end) for at, end in runs if end - at in sizes]
    runs = [(at, end) for at, end in runs if len(words) - (end - at) >= _LEAST_LEFT]
    if not runs:
        return None
    first, stop = chance.choice(runs)
    return words[first].start(), words[stop - 1].end()


def write_keyed(path, passages):
    path.write_text("".join(f"{key}\t{text}\n" for key, text in passages.items()), "utf-8")


def marks_in(testdata, folder, names=None):
    """A copy of the Greek and these versions of Mark, or of all."""
    source = testdata / "corpora" / "mark"
    names = [GREEK, *names] if names else [path.stem for path in sorted(source.glob("*.tsv"))]
    folder.mkdir()
    rows = ["file,language,base"]
    for name in names:
        shutil.copyfile(source / f"{name}.tsv", folder / f"{name}.tsv")
        rows.append(f"{name}.tsv,{name.partition('-')[0]},{'yes' * (name == GREEK)}")
    (folder / "metadata.csv").write_text("\n".join(rows), "utf-8")
    return folder


def cut_clauses(path, count=80, *, at_pauses=True, seed="cuts"):
    """Cut a clause from each of so many verses of a file. Gives their keys."""
    verses, chance, cut = keyed_lines(path), random.Random(f"{seed} in {path.name}"), set()
    for key in chance.sample(sorted(verses), len(verses)):
        if len(cut) < count and (clause := clause_in(verses[key], chance, at_pauses=at_pauses)):
            verses[key] = (verses[key][: clause[0]] + verses[key][clause[1] :]).strip()
            cut.add(key)
    write_keyed(path, verses)
    return cut


def cuts_found(corpus, changes, version, cut):
    """The share of the cut verses that show an omission, and the share of the others."""
    shown = set(changes[(changes.version == version) & (changes.kind == "omitted")].segment)
    return len(shown & cut) / len(cut), len(shown - cut) / (len(corpus.segments) - len(cut))


def longer_readings(corpus, changes):
    """The verses whose longer reading is shown as added, and the share of all words that are."""
    added = changes[(changes.version == "en-kjv") & (changes.kind == "added")]
    found = [
        key
        for key, word in LONGER_READINGS.items()
        if added[added.segment == key].words.str.contains(word).any()
    ]
    words = table(corpus, "versions").set_index("version").words["en-kjv"]
    return found, added["size"].sum() / words


def _labels(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def divergent_sentences(testdata):
    """The corpus, and for each passage with a label whether people found that it differs."""
    folder = testdata / "gold" / "divergence"
    corpus = import_corpus(folder / "texts", base="en.tsv", keep_keys=True)
    rows = [row for row in _labels(folder / "labels.tsv") if row["label"] != "unrelated"]
    return corpus, {(row["segment"], "fr"): row["label"] == "differs" for row in rows}


def omitting_sentences(testdata):
    """The corpus, and for each passage of each version whether people marked an omission."""
    folder = testdata / "gold" / "omissions"
    corpus = import_corpus(folder / "texts", base="source.tsv", keep_keys=True)
    errors = _labels(folder / "errors.tsv")
    marked = {(row["segment"], row["version"]) for row in errors if row["kind"] == "omission"}
    versions = [one.id for one in corpus.versions if one is not corpus.base]
    passages = [(segment.id, name) for segment in corpus.segments for name in versions]
    return corpus, {passage: passage in marked for passage in passages}


def area_under_curve(corpus, values, labels, half=None):
    """For low values against true labels. Half 0 is the even passages, and half 1 the odd."""
    chosen = [one for one in labels if half in (None, corpus.segment_numbers[one[0]] % 2)]
    scores = values.loc[chosen].fillna(values.median())
    return roc_auc_score([labels[one] for one in chosen], -scores)


def closeness_by_passage(corpus, **options):
    return table(corpus, "closeness", **options).set_index(["segment", "version"])
