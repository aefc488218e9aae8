"""The table of word links, with their places in the text."""

from ...corpus.passages.references import references_of
from ...corpus.runtime.memory import building
from ..study.study import Study
from .table import Cell, Table

_COLUMNS = "segment version base_start base_end start end base_word word confidence reference"


@building()
def word_links(study: Study) -> Table:
    """Offsets count characters in the passage's cell of `parallel`, and an end is exclusive."""
    corpus, studies = study.corpus, study.studies
    others = [version for version in study.admitted if version is not corpus.base]
    references = references_of(corpus)

    def located(segment: int, name: str) -> list[tuple[int, int, str]]:
        splitter = studies.tokens(corpus.version(name).language).splitters[name]
        return list(splitter.located(corpus.passage(segment, name)))

    rows: list[list[Cell]] = []
    for number in study.segments.tolist():
        segment, reference = corpus.segments[number].id, references[number]
        base_words = located(number, corpus.base_id)
        for version in others:
            pairs = studies.counterparts(version.language).pairs(version.id, number)
            words = located(number, version.id) if pairs else []
            for (base_place, place), confidence in sorted(pairs.items()):
                base_start, base_end, base_word = base_words[base_place]
                start, end, word = words[place]
                link = (base_start, base_end, start, end, base_word, word, round(confidence, 3))
                rows.append([segment, version.id, *link, reference])
    return Table([*_COLUMNS.split()], rows)
