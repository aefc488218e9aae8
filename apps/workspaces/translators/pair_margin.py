"""The margin that sets two selected versions against each other."""

from ....textproc.study.study import Study
from ....textproc.translators.pairs import by_distance, own_words
from ...session.session import Session
from .similarity_page import SimilarityOptions, kinship_of

_LISTED, _WORDS = 4, 10


def segments_of_pair(
    study: Study, one: int, other: int, stretch: tuple[int, int] | None
) -> list[int]:
    first, end = stretch or (0, len(study.corpus.segments))
    return [number for number in by_distance(study, one, other).tolist() if first <= number < end]


def pair(session: Session) -> dict[str, object]:
    context, stretch = session.context, session.state.translators.stretch
    columns = context.chosen_columns[:2]
    if context.paired and len(columns) < 2:
        columns = [0, 1]
    if len(columns) < 2:
        return {"marks": []}
    one, other = columns
    segments = segments_of_pair(session.study, one, other, stretch)
    listed = min(_LISTED, (len(segments) + 1) // 2)
    found = kinship_of(context, session.options(SimilarityOptions))
    return {
        "marks": [context.column_marks[at] for at in columns],
        "similarity": found.similarity[one, other],
        "one_way": () if found.one_way is None else found.one_way[columns, columns[::-1]],
        "since": context.passage_name(min(segments)) if stretch and segments else "",
        "lists": {"Differ most": segments[::-1][:listed], "Agree most": segments[:listed]},
        "words": [
            own_words(session.word_study, a, [b], _WORDS) for a, b in ((one, other), (other, one))
        ],
    }
