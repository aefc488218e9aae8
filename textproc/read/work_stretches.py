"""The stretches into which a work is cut. They are the same in every version."""

from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from ...corpus.passages.passage_names import passage_names
from ..measures.binning import Runs, even_runs, evenly, runs_alike, runs_weighing
from ..study.study import Study
from ..study.study_sections import sections

Level = Literal["section", "window", "passage"]
WINDOW_WORDS = 200
_LEAST_WINDOWS = 4


class Stretches(NamedTuple):
    runs: Runs  # of the study's rows
    names: list[str]
    heads: list[str]  # what to write where each begins, as briefly as can be
    noun: str  # what one of them is called
    meaning: str  # the same, more exactly


def _base_words(study: Study) -> np.ndarray:
    base = study.corpus.base
    tokens = study.studies.tokens(base.language)
    return tokens.lengths[tokens.places[base.id], study.segments]


def _briefly(names: list[str]) -> list[str]:
    """Without a first word that all have, such as the name of the book."""
    parts = [name.partition(" ") for name in names]
    is_needless = len({part[0] for part in parts}) == 1 and all(part[2] for part in parts)
    return [part[2] for part in parts] if is_needless else names


def _by_passages(study: Study, runs: Runs) -> Stretches:
    names = passage_names(study.corpus)
    firsts = [names[at] for at in study.segments[runs.starts].tolist()]
    lasts = [names[at] for at in study.segments[runs.lasts].tolist()]
    spans = [
        first if first == last else f"{first} to {last}"
        for first, last in zip(firsts, lasts, strict=True)
    ]
    if len(runs) == runs.rows:
        return Stretches(runs, spans, _briefly(firsts), "passage", "a passage")
    words = float(f"{_base_words(study).sum() / len(runs):.2g}")
    meaning = f"a stretch of about {words:,.0f} words of the base"
    return Stretches(runs, spans, _briefly(firsts), "part", meaning)


@lru_cache(maxsize=8)
def stretches(study: Study, level: Level, most: int) -> Stretches:
    """Where there would be more than `most`, neighbours are taken together."""
    rows = len(study.segments)
    if level == "section":
        numbers, names = sections(study)
        runs = runs_alike(numbers)
        has_sections = any(study.corpus.segments[at].section for at in study.segments[runs.starts])
        if has_sections and len(runs) <= most:
            own = [names[number] for number in numbers[runs.starts].tolist()]
            # A bare number would not be understood in a sentence.
            full = [f"section {name}" if name[0].isdigit() else name for name in own]
            return Stretches(runs, full, _briefly(own), "section", "a section")
    elif level == "window":
        words = _base_words(study)
        runs = runs_weighing(words, min(WINDOW_WORDS, max(words.sum() / _LEAST_WINDOWS, 1)))
    else:
        runs = even_runs(rows, rows)
    return _by_passages(study, Runs(runs.starts[evenly(len(runs), most)], rows))
