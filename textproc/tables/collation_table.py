"""The table of a collation: a row for each place."""

from ...corpus.runtime.memory import building
from ..collation.collated import collation_of
from ..study.study import Study
from .table import Cell, Table, headed


@building()
def collation(study: Study) -> Table:
    """Text that the base lacks has rows too, with the `segment` that it has in `parallel`."""
    rows: list[list[Cell]] = []
    for passage in collation_of(study):
        forms = ([(word and word.form) or None for word in row] for row in passage.rows)
        places = filter(any, zip(*forms, strict=True))
        rows += [[passage.id, place, *words] for place, words in enumerate(places, 1)]
    return Table(headed(["segment", "place"], list(study.columns)), rows)
