"""Rhyme and stress against people's marks and against chance. Name parts to run only those."""

import random
import statistics
import tempfile
import time
from pathlib import Path

from measuring import is_asked, report, testdata

from hexapla.apps import table
from hexapla.corpus import import_corpus

from gold_rhymes import exported, matched, poems_in, scores  # isort: skip

LANGUAGES = ("en", "fr", "de")
LONG_POEMS = {
    "Pope": "odyssey/pope.txt",
    "Cowper": "odyssey/cowper.txt",
    "Virgil": "aeneid/phi0690.phi003.perseus-lat2.xml",
}


def marked(path: Path) -> None:
    """The rules were mended on every other poem, from the first. The rest are held out."""
    report("Poems", "Measure", "Tuned on", "Held out", "All", "Held out, each alone", "Lines lost")
    for language in LANGUAGES:
        poems = poems_in(testdata(), language)
        together = matched(poems, exported(poems, path))
        alone = [matched([poem], exported([poem], path))[0] for poem in poems[1::2]]
        found = [scores(own) for own in (together[::2], together[1::2], together, alone)]
        for measure in ("rhyme", "stress") if language == "de" else ("rhyme",):
            figures = (f"{getattr(one, measure):.3f}" for one in found)
            report(language, measure, *figures, found[2].lost + found[3].lost)


def chance(path: Path) -> None:
    report("Shuffled lines", "Rhymed in one long poem", "Rhymed in 14 lines alone")
    for language in LANGUAGES:
        rows = [row for poem in poems_in(testdata(), language) for one in poem for row in one]
        random.Random(1).shuffle(rows)
        short = [rows[at : at + 14] for at in range(0, 14 * 40, 14)]
        shares = [
            statistics.mean(bool(row["rhyme"]) for own in texts for row in exported([[own]], path))
            for texts in ([rows], short)
        ]
        report(language, *(f"{share:.1%}" for share in shares))


def long_poems() -> None:
    report("Poem", "Lines", "Rhymed", "Of ten syllables", "Time of the table against the import")
    for name, file in LONG_POEMS.items():
        start = time.process_time()
        corpus = import_corpus(testdata() / "corpora" / file)
        importing = time.process_time() - start
        rows = table(corpus, "verse")
        listing = time.process_time() - start - importing
        shares = (f"{one.mean():.1%}" for one in (rows.rhyme.notna(), rows.syllables == 10))
        report(name, f"{len(rows):,}", *shares, f"{listing:.1f} s against {importing:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        if is_asked("marked"):
            marked(Path(folder) / "poems.txt")
        if is_asked("chance"):
            chance(Path(folder) / "poems.txt")
    if is_asked("long"):
        long_poems()
