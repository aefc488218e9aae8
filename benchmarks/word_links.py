"""Word links beside eflomal's on the same pairs: time, and with `sample`, cases to read."""

import random
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from eflomal import Aligner
from measuring import report, seconds, testdata

from hexapla.corpus import import_corpus
from hexapla.corpus.languages.words import fold
from hexapla.textproc.study.study import Studies
from hexapla.textproc.word_links.headwords import headwords
from hexapla.textproc.word_links.learning import learn
from hexapla.textproc.word_links.linking import UNSURE_BELOW

SETS = (("mark", "en", 70), ("othello", "de", 65), ("ruth", "en", 65))
Passage = tuple[str, int]


def by_eflomal(
    studies: Studies, language: str
) -> tuple[dict[Passage, dict[int, list[int]]], float]:
    """Links that both directions have, and failing those, that either has."""
    corpus, tokens = studies.corpus, studies.tokens(language)
    base, links = studies.tokens(corpus.base.language), studies.counterparts(language)
    passages = [(name, at) for name in tokens.versions for at in range(tokens.segments)]
    passages = [one for one in passages if links.of_passage(*one)]
    source = [" ".join(map(fold, base.words(corpus.base_id, at))) for _, at in passages]
    target = [" ".join(map(fold, tokens.words(*one))) for one in passages]
    with tempfile.TemporaryDirectory() as name:
        forward, backward = Path(name) / "forward", Path(name) / "backward"
        names = {"links_filename_fwd": str(forward), "links_filename_rev": str(backward)}
        taken = seconds(lambda: Aligner().align(source, target, **names))
        lines = zip(*(path.read_text().split("\n") for path in (forward, backward)), strict=True)
    found: dict[Passage, dict[int, list[int]]] = {}
    for passage, line in zip(passages, lines, strict=False):
        one, other = ({tuple(map(int, link.split("-"))) for link in side.split()} for side in line)
        agreed = {place for place, _ in one & other}
        found[passage] = defaultdict(list)
        for place, word in sorted(one | other):
            if (place, word) in one & other or place not in agreed:
                found[passage][place].append(word)
    return found, taken


def sample(studies: Studies, language: str, count: int, seed: int) -> None:
    corpus, tokens, chance = studies.corpus, studies.tokens(language), random.Random(seed)
    base, stopped = (
        studies.tokens(corpus.base.language),
        studies.vocabulary(corpus.base.language).stop_words,
    )
    theirs, _ = by_eflomal(studies, language)
    occurrences = [
        (name, segment, place)
        for name, segment in theirs
        for place, word in enumerate(base.words(corpus.base_id, segment))
        if fold(word, accents=False) not in stopped and len(fold(word, accents=False)) > 2
    ]
    for name, segment, place in chance.sample(occurrences, count):
        ours = (studies.counterparts(language).of_passage(name, segment) or [])[place]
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
            " ".join(words[at] for at in theirs[name, segment][place]),
            " ".join(words[max(middle - 5, 0) : middle + 6]),
        )


def main() -> None:
    for name, language, count in SETS if sys.argv[1:] else SETS[:1]:
        studies = Studies(import_corpus(testdata() / "corpora" / name))
        if sys.argv[1:]:
            sample(studies, language, count, int(sys.argv[2]))
            continue
        _, peer = by_eflomal(studies, language)
        headwords.cache_clear()
        tokens = (
            studies.tokens(studies.corpus.base.language),
            studies.corpus.base_id,
            studies.tokens(language),
        )
        own = seconds(lambda tokens=tokens: learn(*tokens))
        report("Word links", f"{own:.1f} s", f"{peer:.0f} s", f"{peer / own:.0f} times as fast")


if __name__ == "__main__":
    main()
