"""The texts that both maps of themes place: which they are, which are selected, and their names."""

from collections import Counter

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.patterns.documents import Documents
from .....textproc.patterns.subjects import rows_of
from .....textproc.patterns.themes.document_space import (
    LEAST_PARTS,
    DocumentSpace,
    document_kind,
    document_space,
)
from .....textproc.study.study import Study
from .....textproc.tables.table import Cell
from ....views.caption_phrases import drawn_from, of_terms
from ....views.context import ViewContext
from ....views.finding_phrases import counted, joined
from ....views.selection import Selection

MOST_TEXTS = 30_000
_MOST = 3 / 4


def texts_of(study: Study) -> Documents:
    documents = rows_of(study, "documents", document_kind(study))
    assert isinstance(documents, Documents)
    return documents


def space_to_draw(context: ViewContext) -> DocumentSpace:
    """Raises if there are too few texts, or too many."""
    context.need_a_version()
    documents = texts_of(context.study)
    if len(documents.part_names) < LEAST_PARTS:
        raise HexaplaError(
            f"Themes are found by setting the parts of a work against each other, and this needs "
            f"{LEAST_PARTS} or more. Keep more passages in the sidebar."
        )
    if len(documents.names) > MOST_TEXTS:
        raise HexaplaError(
            f"There are {len(documents.names):,} texts to place, and room for {MOST_TEXTS:,}. "
            "Tick fewer versions in the sidebar, or keep fewer sections."
        )
    space = context.slowly(document_space, documents)
    if len(space.numbers) < LEAST_PARTS:
        raise HexaplaError("All these texts have the same words, so no theme sets one apart.")
    return space


def selected(selection: Selection, documents: Documents) -> np.ndarray:
    """Their numbers. Other pages of Patterns may have picked them, by measures of style too."""
    if (picked := selection.picked) is None or not isinstance(picked.rows, Documents):
        return np.zeros(0, int)
    are_same = picked.rows.study is documents.study and picked.rows.kind == documents.kind
    return picked.numbers if are_same else np.zeros(0, int)


def part_noun(documents: Documents) -> str:
    is_stretch = documents.kind == "section" and not documents.study.corpus.sections
    return "part" if is_stretch else documents.kind


def most_have(names: list[str]) -> str:
    """The name that three quarters have, or else nothing."""
    name, count = Counter(names).most_common(1)[0]
    return name if count >= _MOST * len(names) else ""


def parts_and_versions(documents: Documents, numbers: np.ndarray) -> tuple[list[str], list[str]]:
    """A part that has only a number is named in full, or it would be read as a count."""
    own, noun = numbers.tolist(), part_noun(documents)
    parts = (documents.parts[at] for at in own)
    named = [f"{noun} {part}" if part.isdigit() else part for part in parts]
    return named, [documents.versions[at].label for at in own]


def described(documents: Documents, numbers: np.ndarray, terms: list[str]) -> str:
    """For a tooltip."""
    parts, versions = (
        joined([name for name, _ in Counter(names).most_common()])
        for names in parts_and_versions(documents, numbers)
    )
    return f"{counted(len(numbers), 'text')}: {parts}, in {versions}. Key terms: {', '.join(terms)}"


def text_cells(documents: Documents, number: int) -> list[Cell]:
    """The columns version, section and words of a table."""
    return [documents.versions[number].id, documents.parts[number], int(documents.words[number])]


def scope(context: ViewContext, space: DocumentSpace, method: str) -> str:
    documents = space.documents
    what = f"{counted(len(space.numbers), 'text')}, each a version’s {part_noun(documents)}"
    lost = len(documents.names) - len(space.numbers)
    left_out = f" Left out, for having no telling word: {counted(lost, 'text')}." * bool(lost)
    return (
        f"{drawn_from(context.study, what)}{left_out} TF-IDF in {space.vectors.shape[1]} "
        f"dimensions; {method}. {of_terms(context.with_stop_words(False))}"
    )
