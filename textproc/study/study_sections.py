"""The sections by which a study is divided."""

from functools import lru_cache

import numpy as np

from ...corpus.passages.passage_names import passage_names
from .study import Study

_STRETCHES = 12


@lru_cache(maxsize=4)
def sections(study: Study) -> tuple[np.ndarray, list[str]]:
    """Each row's section at the deepest level, and their names. Equal stretches if it has none."""
    segments = [study.corpus.segments[number] for number in study.segments.tolist()]
    names = {
        name: at for at, name in enumerate(dict.fromkeys(one.section_label for one in segments))
    }
    if len(names) > 1 or any(names):
        numbers = np.array([names[one.section_label] for one in segments])
        return numbers, [name or "(no section)" for name in names]
    numbers = np.arange(len(segments)) * min(len(segments), _STRETCHES) // max(len(segments), 1)
    firsts = np.unique(numbers, return_index=True)[1].tolist()
    lasts = [end - 1 for end in (*firsts[1:], len(segments))]
    passages = [passage_names(study.corpus)[number] for number in study.segments.tolist()]
    return numbers, [
        passages[first] + f" to {passages[last]}" * (last > first)
        for first, last in zip(firsts, lasts, strict=False)
    ]
