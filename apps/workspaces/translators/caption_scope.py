"""What the captions of this workspace say of the versions and passages that a figure shows."""

from ....corpus.languages.language_codes import language_name
from ...exports.methods import passages_in_words, terms_in_words
from ...views.context import ViewContext


def scope_of_terms(context: ViewContext, shown: int, method: str) -> str:
    """For a figure of so many of the compared versions."""
    study = context.study
    count = f"{shown} of " * (shown < len(study.versions)) + str(len(study.versions))
    return (
        f"Versions of {study.corpus.title}: {count} in {language_name(study.settings.language)}, "
        f"over {passages_in_words(study)}. Terms: {terms_in_words(study)}. {method}"
    )
