"""The passages of a study, and the text between them, each with its words in their places."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...corpus.errors import HexaplaError
from ...corpus.languages.language_codes import language_name
from ...corpus.languages.words import Splitter
from ...corpus.model import Addition, Corpus, Version
from ...corpus.passages.passage_names import passage_names
from ..study.study import Study
from .multiple_alignment import GAP, align_words

WITH_EARLIER, NOT_SELECTED = "given with the passage before", "not in this selection"
_UP_TO_LAST_SPACE = re.compile(r".*\s|.*", re.DOTALL)


class Word(NamedTuple):
    """With the punctuation and space around it. Joined, a version's words are its text."""

    before: str
    form: str  # empty only where the whole text has no word
    after: str


# A whole work has few distinct words, and each is kept once.
_shared_word = lru_cache(maxsize=1 << 16)(Word)


class Collated(NamedTuple):
    """A passage, or text that the base lacks. Sequences have an entry for each version."""

    segment: int  # for text between segments, the one that it is shown with
    id: str | None  # as in the table `parallel`
    name: str
    in_base: bool
    rows: Sequence[Sequence[Word | None]]  # by version and place
    excuses: Sequence[str]  # why a version's want of text is no omission, if it is none
    doubtful: Sequence[bool]  # whether its link is

    @property
    def places(self) -> range:
        return range(len(self.rows[0]))

    @property
    def present(self) -> list[int]:
        """The versions that have any text here."""
        return [version for version, row in enumerate(self.rows) if any(row)]

    def leading(self, copy_text: int) -> int:
        """The copy-text, or where that has no words the first version that has some."""
        present = self.present
        worded = [at for at in present if any(word and word.form for word in self.rows[at])]
        return copy_text if copy_text in (worded or present) else (worded or present)[0]


def need_witnesses(study: Study) -> None:
    if len(study.versions) < 2:
        name = language_name(study.settings.language)
        is_alone = len(study.corpus.languages[study.settings.language]) == 1
        remedy = "Add another, or choose another language" if is_alone else "Choose more of them"
        raise HexaplaError(f"A collation needs two or more versions in {name}. {remedy}.")


def collate(study: Study) -> Iterator[Collated]:
    """In the order of the work. A passage that none of the versions has is passed over."""
    need_witnesses(study)
    corpus, versions = study.corpus, study.versions
    names, seen = passage_names(corpus), [set() for _ in versions]
    for segment in study.segments.tolist():
        if segment == 0:
            yield from _additions(study, -1)
        texts, excuses, doubtful = [], [], []
        for version, own in zip(versions, seen, strict=True):
            link = corpus.link(segment, version.id)
            spans = [span for span in link.spans if span not in own]
            own.update(spans)
            texts.append(version.text(spans))
            is_selected = segment not in study.studies.not_selected(version.id)
            excuse = WITH_EARLIER if link.spans and not spans else ""
            excuses.append(excuse if is_selected else NOT_SELECTED)
            doubtful.append(bool(spans) and link.doubtful)
        if any(texts):
            rows, name = _rows(study, texts), corpus.segments[segment].id
            in_base = bool(corpus.link(segment, corpus.base_id).spans)
            yield Collated(segment, name, names[segment], in_base, rows, excuses, doubtful)
        yield from _additions(study, segment)


@lru_cache(maxsize=1)
def collation_of(study: Study) -> list[Collated]:
    """Kept, since a file is written from it as well as its table."""
    return list(collate(study))


def _additions(study: Study, after: int) -> Iterator[Collated]:
    """What the versions add at one point is collated too: key by key if they can be, or as one."""
    corpus, segment = study.corpus, max(after, 0)
    added = [
        [
            (addition_name(corpus, version, one), version.text(one.spans))
            for one in corpus.alignments[version.id].additions_at.get(segment, ())
            if one.after == after
        ]
        for version in study.versions
    ]
    if not any(added):
        return
    keys = [[key or "" for key, _ in own] for own in added]
    fullest = max(keys, key=lambda own: (len(own), own))
    in_order = all(own == [key for key in dict.fromkeys(fullest) if key in own] for own in keys)
    if all(fullest) and in_order:
        groups = {key: [dict(own).get(key, "") for own in added] for key in fullest}
    else:
        named = {key for own in keys for key in own if key}
        joined = ["\n".join(text for _, text in own) for own in added]
        groups = {named.pop() if len(named) == 1 else "": joined}
    beside = f"{'before' if after < 0 else 'after'} {passage_names(corpus)[segment]}"
    for key, texts in groups.items():
        if any(texts):
            rows, count = _rows(study, texts), len(texts)
            name = key or beside
            yield Collated(segment, key or None, name, False, rows, [""] * count, [False] * count)


def addition_name(corpus: Corpus, version: Version, addition: Addition) -> str | None:
    """What stands in the column `segment` of its row."""
    key = version.blocks[addition.spans[0].block].key
    # A table's reader makes up a key such as 9:1+1 for a row that has none.
    return key if key and "+" not in key and key not in corpus.segment_numbers else None


def _rows(study: Study, texts: list[str]) -> list[list[Word | None]]:
    language = study.settings.language
    splitters = study.studies.tokens(language).splitters
    words = [
        words_of(text, splitters[version.id])
        for version, text in zip(study.versions, texts, strict=True)
    ]
    grid = align_words([[word.form for word in own] for own in words], language)
    return [
        [None if at == GAP else own[at] for at in row]
        for own, row in zip(words, grid.tolist(), strict=True)
    ]


def words_of(text: str, splitter: Splitter) -> list[Word]:
    """What follows the last space of a gap, such as an opening quote, goes with the next word."""
    first, *pieces = splitter.pieces(text)
    if not pieces:
        return [Word(text, "", "")] if text else []
    gaps = list(map(_halves, pieces[1:-1:2]))
    befores = [first, *(opening for _, opening in gaps)]
    afters = [*(closing for closing, _ in gaps), pieces[-1]]
    return list(map(_shared_word, befores, pieces[::2], afters))


@lru_cache(maxsize=1 << 10)
def _halves(gap: str) -> tuple[str, str]:
    closing = _UP_TO_LAST_SPACE.findall(gap)[0]
    return closing, gap[len(closing) :]


def text_of(words: Sequence[Word | None]) -> str:
    return "".join("".join(word) for word in words if word)
