"""The names that the scholar has added, merged and struck. They are word rules of the project."""

from typing import NamedTuple

from ...corpus.editing.word_rules import with_rules
from ...corpus.model import Corpus
from .name_spelling import name_key

ADDED, MERGED, STRUCK, STRUCK_FORM = "added name", "merged name", "struck name", "struck form"
KINDS = (ADDED, MERGED, STRUCK, STRUCK_FORM)


class Form(NamedTuple):
    """A rule names a name by one of its forms, so that it outlasts a new version."""

    language: str
    written: str

    @property
    def key(self) -> tuple[str, str]:
        return self.language, name_key(self.written)


class NameRule(NamedTuple):
    kind: str
    form: Form
    into: Form | None = None


def name_rules(corpus: Corpus, *kinds: str) -> list[NameRule]:
    """A stored value is the form as written. For a merger, the other name follows after tabs."""
    found = []
    for rule in corpus.word_rules:
        if rule.kind in (kinds or KINDS):
            written, *into = rule.value.split("\t")
            other = Form(*into) if len(into) == len(Form._fields) else None
            found.append(NameRule(rule.kind, Form(rule.language, written), other))
    return found


def added_words(corpus: Corpus, language: str) -> set[str]:
    return set(corpus.rules(language, ADDED))


def with_name_rule(corpus: Corpus, rule: NameRule) -> Corpus:
    language, key = rule.form.key
    value = "\t".join([rule.form.written, *(rule.into or ())])
    return with_rules(corpus, language, rule.kind, {key: value})


def without_name_rule(corpus: Corpus, kind: str, form: Form) -> Corpus:
    language, key = form.key
    return with_rules(corpus, language, kind, {key: None})
