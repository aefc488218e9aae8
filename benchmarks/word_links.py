"""The time that word links take to learn, or with `sample SEED`, random links to judge."""

import random
import sys

from measuring import by_turns, marks, report, seconds, testdata

from hexapla.corpus import import_corpus
from hexapla.corpus.languages.words import fold
from hexapla.textproc.study.study import Studies
from hexapla.textproc.word_links.headwords import headwords
from hexapla.textproc.word_links.learning import learn
from hexapla.textproc.word_links.linking import UNSURE_BELOW

SETS = (("mark", "en", 70), ("othello", "de", 65), ("ruth", "en", 65))


def sample(studies: Studies, language: str, count: int, seed: int) -> None:
    corpus, tokens, chance = studies.corpus, studies.tokens(language), random.Random(seed)
    base, stopped = (
        studies.tokens(corpus.base.language),
        studies.vocabulary(corpus.base.language).stop_words,
    )
    links = studies.counterparts(language)
    occurrences = [
        (name, segment, place)
        for name in tokens.versions
        for segment in range(tokens.segments)
        if links.of_passage(name, segment)
        for place, word in enumerate(base.words(corpus.base_id, segment))
        if fold(word, accents=False) not in stopped and len(fold(word, accents=False)) > 2
    ]
    for name, segment, place in chance.sample(occurrences, count):
        ours = (links.of_passage(name, segment) or [])[place]
        words, source = tokens.words(name, segment), base.words(corpus.base_id, segment)
        middle = ours.places[0] if ours.places else place * len(words) // len(source)
        report(
            " ".join(
                [
                    *source[max(place - 2, 0) : place],
                    f"[{source[place]}]",
                    *source[place + 1 : place + 3],
                ]
            ),
            " ".join(words[at] for at in ours.places) + "?" * (ours.sureness < UNSURE_BELOW),
            " ".join(words[max(middle - 5, 0) : middle + 6]),
        )


def speed() -> None:
    corpus = marks()
    studies = Studies(corpus)
    base, english = studies.tokens(corpus.base.language), studies.tokens("en")

    def afresh() -> None:
        headwords.cache_clear()
        learn(base, corpus.base_id, english)

    (taken,) = by_turns(lambda: seconds(afresh), rounds=3)
    report("Learn the word links, Greek to English", f"{taken:.1f} s")


if __name__ == "__main__":
    if sys.argv[1:]:
        for name, language, count in SETS:
            corpus = import_corpus(testdata() / "corpora" / name)
            sample(Studies(corpus), language, count, int(sys.argv[2]))
    else:
        speed()
