"""What each version does with one name: its forms, and where it has none."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ...corpus.model import Version
from ..study.study import Study
from .cast import Cast, form_counts


class NameChoices(NamedTuple):
    version: Version
    forms: dict[int, int]  # uses of each, the commonest first
    labels: dict[int, int]  # speeches under each
    # The segment of each use in the base beyond this version's uses there.
    unnamed: np.ndarray
    stand_ins: Counter[str]  # the words that are linked to some of those

    @property
    def uses(self) -> int:
        return sum(self.forms.values())


def name_choices(study: Study, cast: Cast, name: int, versions: list[Version]) -> list[NameChoices]:
    corpus = study.corpus
    mentions, spoken, stand_ins = (
        own.keeping((own.names == name) & np.isin(own.segments, study.segments))
        for own in (cast.mentions, cast.speeches, cast.stand_ins)
    )
    forms, labels = ([{} for _ in corpus.versions] for _ in range(2))
    for counts, own in ((forms, mentions), (labels, spoken)):
        for row in form_counts(own):
            counts[row.version][row.form] = row.uses
    segments, places = np.unique(mentions.segments, return_inverse=True)
    uses = np.zeros((len(corpus.versions), len(segments)), np.int64)
    np.add.at(uses, (mentions.versions, places), 1)
    found = []
    for version in versions:
        number, tokens = cast.version_numbers[version.id], study.studies.tokens(version.language)
        # A passage that is missing, or that shares its text with another, shows no choice.
        is_rendered = tokens.measured[tokens.places[version.id], segments]
        fewer = (uses[cast.version_numbers[corpus.base_id]] - uses[number]).clip(0) * is_rendered
        unnamed = np.repeat(segments, fewer)
        instead = stand_ins.keeping(stand_ins.versions == number)
        words = instead.forms[np.isin(instead.segments, unnamed)].tolist()
        written = Counter(cast.forms[form].written for form in words)
        found.append(NameChoices(version, forms[number], labels[number], unnamed, written))
    return found
