"""The scholar's codes: the codebook, and each use of one."""

from ...corpus.passages.references import references_of
from ..coding.applied_codes import applied_in
from ..study.study import Study
from .table import Cell, Table

_COLUMNS = ["segment", "version", "start", "end", "words", "code", "coder", "memo"]


def codes(study: Study) -> Table:
    """A use whose words are in no passage's cell has no offsets."""
    corpus, references = study.corpus, references_of(study.corpus)
    rows: list[list[Cell]] = []
    for one in applied_in(study):
        if not one.code.id:
            continue
        coding, cell, words = one.coding, one.cell, one.words(corpus)
        in_cell = cell and cell.addition < 0 and words
        start, end = (one.extent or (0, len(words))) if in_cell else (None, None)
        parent = corpus.codes.get(one.code.parent)
        rows.append(
            [
                coding.segment if cell else None,
                coding.version or None,
                start,
                end,
                words or None,
                one.code.name,
                coding.coder or None,
                coding.memo or None,
                parent.name if parent else None,
                "tag" if one.is_tag else "passage" if coding.whole else "words",
                one.standing(corpus),
                references[cell.segment] if cell else None,
            ]
        )
    return Table([*_COLUMNS, "parent", "kind", "standing", "reference"], rows)


def codebook(study: Study) -> Table:
    names = {code.id: code.name for code in study.corpus.codebook}
    rows: list[list[Cell]] = [
        [code.name, names.get(code.parent), code.definition or None, code.colour, code.key or None]
        for code in study.corpus.codebook
    ]
    return Table(["code", "parent", "definition", "colour", "key"], rows)
