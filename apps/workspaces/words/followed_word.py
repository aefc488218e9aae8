"""The word that the first four pages of Words are about, and the lines that it stands in."""

from dataclasses import dataclass
from typing import NamedTuple

from ....corpus.errors import HexaplaError
from ....corpus.model import Corpus, Version
from ....textproc.tables.table import Cell, Table, with_references
from ....textproc.words.occurrences import Occurrences
from ...session.selected_words import SelectedWords, selected_words
from ...views.context import ViewContext
from ...views.view import Uses
from ...views.view_options import option

OF_A_WORD = Uses.FILTERS | Uses.WORDS | Uses.VERSIONS
_CONTEXT_WORDS = 9


@dataclass(frozen=True)
class WordOptions:
    all_forms: bool = option(True, "All its forms", kept_in="words.all_forms")
    reverse: bool = option(False, page_only=True, kept_in="words.reverse")


class Line(NamedTuple):
    version: Version
    segment: int
    before: list[str]  # gaps and words by turns, as are the next two
    own: list[str]
    after: list[str]


def words_of(context: ViewContext, options: WordOptions) -> SelectedWords:
    words = context.selection.words
    return selected_words(context.study, words, options.all_forms, options.reverse)


def why_not_found(words: SelectedWords) -> str:
    """Empty if it is found."""
    if len(words.segments):
        return ""
    if not words.word:
        return "Type a word above, or click one in the passage."
    return (
        f"“{words.word}” is in none of the versions and passages that are kept. "
        "A star stands for any letters."
    )


def need_a_word(context: ViewContext) -> None:
    if not context.selection.words:
        is_in_dashboard = context.height is not None
        way = "Type one above" if is_in_dashboard else "Name one with the option “term”"
        raise HexaplaError(f"This view is about a word. {way}.")


def followed(context: ViewContext, options: WordOptions) -> SelectedWords:
    """Raises if there is no such word."""
    need_a_word(context)
    words = words_of(context, options)
    if reason := why_not_found(words):
        raise HexaplaError(reason)
    return words


def need_occurrences(words: SelectedWords) -> None:
    """The base may have the word, and be hidden."""
    if not len(words.found):
        raise HexaplaError("No version that is ticked has this word.")


def in_chosen_versions(context: ViewContext, words: SelectedWords) -> Occurrences:
    """In the selected versions, if any of them has the word."""
    need_occurrences(words)
    chosen = words.found.among(list(context.selection.versions), context.study.segments)
    return chosen if len(chosen) else words.found


def line_of(corpus: Corpus, found: Occurrences, at: int, reach: int = _CONTEXT_WORDS) -> Line:
    tokens, row, place = found.tokens, int(found.rows[at]), int(found.places[at])
    version = corpus.version(tokens.versions[tokens.row_versions[row]])
    segment = int(tokens.row_segments[row])
    pieces = tokens.splitters[version.id].pieces(tokens.text(corpus, row))
    start, end = 2 * place + 1, 2 * (place + found.length)
    before = pieces[max(start - 2 * reach - 1, 0) : start]
    after = pieces[end : end + 2 * reach + 1]
    return Line(version, segment, before, ["", *pieces[start:end]], after)


def lines_table(corpus: Corpus, found: Occurrences, order: list[int]) -> Table:
    rows: list[list[Cell]] = [
        [
            corpus.segments[line.segment].id,
            line.version.id,
            *("".join(part).strip() for part in line[2:]),
        ]
        for line in (line_of(corpus, found, at) for at in order)
    ]
    return with_references(corpus, Table(["segment", "version", "before", "word", "after"], rows))
