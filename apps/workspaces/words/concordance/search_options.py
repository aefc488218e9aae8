"""From the selected word and a view's options to a search and its hits."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from .....corpus.errors import HexaplaError
from .....corpus.languages.language_codes import language_name
from .....corpus.model import Corpus, Version
from .....textproc.study.study import Study
from .....textproc.words.concordance.hits import (
    Condition,
    Hits,
    Search,
    conditions_of,
    find_hits,
    query_of,
)
from .....textproc.words.concordance.query_syntax import LONGEST_REACH, USUAL_REACH, Query
from ....exports.methods import passages_in_words
from ....views.context import ViewContext
from ....views.finding_phrases import joined
from ....views.view_options import Need, option
from ...common.linked import need_links
from ..followed_word import WordOptions, need_a_word

# With more hits than this, their word links are looked at beside the server.
QUICKLY_LINKED = 200


class Relation(NamedTuple):
    words: str  # between a version's name and the word
    wanted: bool
    of_rendering: bool


# By the option that holds such conditions.
RELATIONS = {
    "not_rendered": Relation("does not render it as", wanted=False, of_rendering=True),
    "rendered": Relation("renders it as", wanted=True, of_rendering=True),
    "lacks": Relation("lacks, in the whole passage,", wanted=False, of_rendering=False),
    "has": Relation("has, anywhere in the passage,", wanted=True, of_rendering=False),
}


def version_labels(context: ViewContext, options: object) -> dict[str, str]:
    return {one.id: one.label for one in context.corpus.base_first()}


@dataclass(frozen=True)
class QueryOptions(WordOptions):
    regex: bool = option(False, "As a regular expression", kept_in="words.regex")
    within: str = option("", "In", choices=version_labels, kept_in="words.within", alias="in")


@dataclass(frozen=True)
class SearchOptions(QueryOptions):
    near: str = option("", "Near the word", kept_in="words.near")
    reach: int = option(
        USUAL_REACH,
        "Within so many words",
        least=1,
        most=LONGEST_REACH,
        needs=Need("the option “near”", lambda _, options: options.near),
        kept_in="words.reach",
    )
    has: tuple[str, ...] = option((), kept_in="words.has")
    lacks: tuple[str, ...] = option((), kept_in="words.lacks")
    rendered: tuple[str, ...] = option((), kept_in="words.rendered")
    not_rendered: tuple[str, ...] = option((), kept_in="words.not_rendered")


def hits_of(context: ViewContext, search: Search) -> Hits:
    """On a page, whatever may be slow is done beside the server."""
    study, corpus = context.study, context.corpus
    is_slow = search.query.regex
    if linked := [one.version for one in search.conditions if one.of_rendering]:
        need_translations_linked(context, list(map(corpus.version, (*search.versions, *linked))))
        is_slow |= len(hits_of(context, search._replace(conditions=()))) > QUICKLY_LINKED
    return context.slowly(find_hits, study, search) if is_slow else find_hits(study, search)


def need_translations_linked(context: ViewContext, versions: list[Version]) -> None:
    if translations := [one for one in versions if one is not context.corpus.base]:
        need_links(context, translations)


def word_search(context: ViewContext, options: QueryOptions) -> Search:
    """In the first versions that have the word. Raises if none has."""
    need_a_word(context)
    query = query_of(context.study, context.selection.words[-1], options.all_forms, options.regex)
    for search in _searches(context, options, query):
        if len(hits_of(context, search)):
            return search
    where = "in none of the versions and passages that are kept"
    if options.within in context.corpus.alignments:
        where = f"not in {context.corpus.version(options.within).label}, in the passages kept"
    hint = "" if options.regex else " A star stands for any letters."
    raise HexaplaError(f"“{query.text}” is {where}.{hint}")


def _searches(context: ViewContext, options: QueryOptions, query: Query) -> Iterator[Search]:
    """The base's language comes first, and within a language the selected versions."""
    corpus, study = context.corpus, context.study
    if options.within in corpus.alignments:
        yield Search(query, (options.within,))
        return
    main = (corpus.base.language, study.settings.language)
    admitted = {one.id for one in study.admitted}
    for language in dict.fromkeys((*main[options.reverse :], *corpus.languages)):
        ticked = tuple(name for name in corpus.languages[language] if name in admitted)
        selected = tuple(name for name in ticked if name in context.selection.versions)
        for versions in filter(None, (selected, ticked)):
            as_spelt = Search(query._replace(all_forms=False), versions)
            # A language's lemmas take seconds to load, so one in the margin must earn that.
            if language in main or len(hits_of(context, as_spelt)):
                yield Search(query, versions)


def narrowed_search(context: ViewContext, options: SearchOptions) -> Search:
    conditions = [
        condition
        for name, (_, wanted, of_rendering) in RELATIONS.items()
        for condition in conditions_of(
            context.study,
            getattr(options, name),
            options.all_forms,
            wanted=wanted,
            of_rendering=of_rendering,
        )
    ]
    return word_search(context, options)._replace(
        near=query_of(context.study, options.near, options.all_forms)
        if options.near.strip()
        else None,
        reach=min(max(options.reach, 1), LONGEST_REACH),
        conditions=tuple(conditions),
    )


def one_version(context: ViewContext, options: QueryOptions) -> tuple[Version, Hits]:
    """For counts and tests, as the versions of one work repeat each other."""
    search = word_search(context, options)
    counts, base = hits_of(context, search).by_version, context.corpus.base_id
    name = base if base in counts else max(counts, key=counts.__getitem__)
    return context.corpus.version(name), hits_of(context, search._replace(versions=(name,)))


def usual_version(context: ViewContext, within: str) -> Version:
    """For a view of no word: the one that is named, or the first selected, or else the base."""
    names = (within, *context.selection.versions, context.corpus.base_id)
    return context.corpus.version(next(one for one in names if one in context.corpus.alignments))


def query_in_words(query: Query) -> str:
    return f"the pattern “{query.text}”" if query.regex else f"“{query.text}”"


def extent_in_words(study: Study) -> str:
    title = study.corpus.title
    if len(study.segments) == len(study.corpus.segments):
        return f"throughout the work ({title})"
    return f"over part of {title} ({passages_in_words(study)})"


def versions_in_words(corpus: Corpus, names: tuple[str, ...]) -> str:
    if len(names) > 3:
        return f"{len(names)} {language_name(corpus.version(names[0]).language)} versions"
    return joined([corpus.version(name).label for name in names])


def condition_in_words(corpus: Corpus, condition: Condition) -> str:
    label, word = corpus.version(condition.version).label, f"“{condition.query.text}”"
    if condition.of_rendering:
        return f"{label} {'renders' if condition.wanted else 'does not render'} it as {word}"
    return f"{label} {'has' if condition.wanted else 'lacks'} {word} in the passage"
