"""What a figure rests on, in the words of its caption."""

from collections import Counter
from collections.abc import Sequence

from ...corpus.languages.language_codes import language_name
from ...corpus.model import Version
from ...textproc.study.study import Study
from ..exports.methods import passages_in_words, terms_in_words
from .finding_phrases import counted

_MOST_NAMED = 6


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def versions_in_words(versions: Sequence[Version]) -> str:
    """A few by name, and many by their number in each language."""
    if len(versions) <= _MOST_NAMED:
        return _listed([version.label for version in versions])
    languages = Counter(language_name(version.language) for version in versions)
    return _listed([f"{counted(count, 'version')} in {name}" for name, count in languages.items()])


def drawn_from(study: Study, what: str, versions: Sequence[Version] | None = None) -> str:
    """A sentence that counts `what` the figure shows, and names the versions and any filter."""
    whose = versions_in_words(study.versions if versions is None else versions)
    is_whole = len(study.segments) == len(study.corpus.segments)
    among = "" if is_whole else f" Filtered to {passages_in_words(study)}."
    return f"{study.corpus.title}: {what}, in {whose}.{among}"


def of_terms(study: Study) -> str:
    return f"Terms: {terms_in_words(study)}."


def of_distance(study: Study) -> str:
    return f"{of_terms(study)} Distance: {study.distances.method.title}."
