"""The styles of all versions side by side, and the passages behind one of the figures."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.languages.language_codes import language_name
from .....textproc.measures.thin_evidence import LEAST_PASSAGES
from .....textproc.tables.style_table import style
from .....textproc.translators.style_traits import (
    TRAITS,
    Contrast,
    VersionStyle,
    contrast,
    showing_most,
    version_styles,
)
from .....viz.translators.style_panels import style_panels
from ....exports.methods import passages_in_words
from ....session.session import Session
from ....views.context import ViewContext
from ....views.finding_phrases import counted, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import Need, option

# The other traits restate these five, so a finding does not name them.
HEADLINED = ("length", "mattr", "density", "word_length", "sentence_length")
_USUAL = (*HEADLINED, "lix")
_MOST_CONTRASTS = 2
_UNITS = {
    "length": " for each of the base’s",
    "mattr": " different in any 100",
    "word_length": " letters",
    "sentence_length": " words",
}


def _has_other_languages(context: ViewContext, options: object) -> bool:
    others = (one for one in context.study.admitted if one is not context.corpus.base)
    return any(one.language != context.study.settings.language for one in others)


@dataclass(frozen=True)
class StyleOptions:
    other_languages: bool = option(
        True,
        tip="The base is shown either way",
        needs=Need("translations in a further language", _has_other_languages),
    )
    more_measures: bool = option(False, tip="Two further measures of variety")
    open_trait: str = option("", page_only=True, kept_in="translators.trait")


def _by_language(context: ViewContext, options: StyleOptions) -> list[list[VersionStyle]]:
    """The compared language comes first, and a base that is alone in its language last."""
    corpus, compared = context.corpus, context.study.settings.language
    styles = {one.version.id: one for one in context.slowly(version_styles, context.study)}
    found = []
    for language in dict.fromkeys((compared, *corpus.languages)):
        names = corpus.languages[language]
        if not options.other_languages and language != compared:
            names = [name for name in names if name == corpus.base_id]
        if own := [styles[name] for name in names if name in styles and styles[name].tokens]:
            found.append(own)
    return sorted(found, key=lambda own: all(one.version is corpus.base for one in own))


def _figure(own: VersionStyle, key: str) -> str:
    return TRAITS[key].written.format(own.traits[key].value)


def in_words(found: Contrast) -> str:
    """What its version has."""
    trait, key = found.trait, found.trait.key
    what = trait.more if found.gap > 0 else trait.less
    than = "any other" if found.of_all else found.other.version.label
    against = "the next" if found.of_all else "against"
    own = _figure(found.own, key) + _UNITS.get(key, "")
    return f"{what} than {than} ({own}, {against} {_figure(found.other, key)})"


def of_several(styles: list[VersionStyle], among: str = "") -> str:
    """Only a difference between intervals that do not meet is named."""
    among = among or f"{len(styles)} versions in {language_name(styles[0].version.language)}"
    if sum(one.passages >= LEAST_PASSAGES for one in styles) < 2:
        return f"With fewer than {LEAST_PASSAGES} passages, the {among} cannot be told apart."
    contrasts = filter(None, (contrast(TRAITS[key], styles) for key in HEADLINED))
    ranked = sorted(contrasts, key=lambda one: (not one.of_all, -abs(one.gap)))[:_MOST_CONTRASTS]
    if not ranked:
        claim = f"The {among} do not clearly differ in length, words or sentences"
        return resting_on(claim, max(one.passages for one in styles), "passage")
    by_version: dict[str, list[str]] = {}
    for one in ranked:
        by_version.setdefault(one.own.version.label, []).append(in_words(one))
    clauses = (f"{label} has {' and '.join(said)}" for label, said in by_version.items())
    passages = min(own.passages for one in ranked for own in (one.own, one.other))
    return resting_on(f"Of the {among}, {', and '.join(clauses)}", passages, "passage")


def _of_one(own: VersionStyle, is_base: bool) -> str:
    claim = f"{own.version.label} has {counted(own.tokens, 'word')}"
    if not is_base and np.isfinite(own.traits["length"].value):
        claim += f", {_figure(own, 'length')}{_UNITS['length']}"
    if np.isfinite(own.traits["sentence_length"].value):
        claim += f", in sentences of {_figure(own, 'sentence_length')} words on average"
    return f"{claim}; no other version in its language is here to compare it with."


def _scope(context: ViewContext, languages: list[list[VersionStyle]]) -> str:
    study, words = context.study, sorted(one.tokens for own in languages for one in own)
    shown = ", ".join(
        f"{len(own)} in {language_name(own[0].version.language)}" for own in languages
    )
    sizes = " to ".join(dict.fromkeys(f"{count:,}" for count in (words[0], words[-1])))
    terms = study.settings.terms
    counting = (
        ", ignoring accents" * (not terms.accents) + ", with old spellings merged" * terms.spelling
    )
    return (
        f"Versions of {study.corpus.title}: {shown}, of {sizes} words, over "
        f"{passages_in_words(study)}. Word forms are counted{counting}. Variety is the "
        "moving-average type-token ratio (MATTR). Sentences follow each edition’s punctuation. "
        "Intervals come from leaving out each stretch of the work in turn."
    )


def _style(context: ViewContext, options: StyleOptions) -> Result:
    if not (languages := _by_language(context, options)):
        raise HexaplaError("No version that is ticked has words in these passages.")
    corpus, first = context.corpus, max(languages, key=lambda own: len(own) > 1)
    traits = [TRAITS[key] for key in (TRAITS if options.more_measures else _USUAL)]
    return Result(
        f"How the versions of {corpus.title} are written",
        of_several(first) if first[1:] else _of_one(first[0], first[0].version is corpus.base),
        style_panels(
            languages, traits, context.marks, corpus.base_id, options.open_trait, context.width
        ),
        partial(style, context.study),
        hint="Click a dot for the passages that show it most.",
        scope=_scope(context, languages),
    )


def trait_passages(session: Session) -> dict[str, object]:
    """For the margin. Empty unless a dot has been clicked, and its version is still selected."""
    key, chosen = session.state.translators.trait, session.selection.versions
    if key not in TRAITS or len(chosen) != 1 or chosen[0] not in session.marks:
        return {}
    version, trait = session.corpus.version(chosen[0]), TRAITS[key]
    found = showing_most(session.study, version, key)
    said = f"has {trait.more if found.is_high else trait.less}"
    return {"segments": found.segments, "version": version, "said": said}


STYLE = View(
    "style",
    _style,
    StyleOptions,
    workspace="translators",
    page="profile",
    title="How the versions are written",
    help="A row is a version, and a panel a measure. A bar shows how far the figure depends on "
    "which parts of the work are counted. Where two bars of one language do not meet, the versions "
    "clearly differ. Languages differ in their words, grammar and stop lists, so figures of "
    "different languages do not compare.\n\n"
    "Variety is the share of different words in any 100 running words (MATTR). Content words are "
    "those outside the stop list. Difficulty is the length of sentences plus the percentage of "
    "words of over six letters (LIX). A varied run is how long the text goes on before 28% of its "
    "words are repetitions (MTLD). Sentences follow the punctuation of your edition.",
    uses=Uses.FILTERS | Uses.TERMS | Uses.SPELLING | Uses.VERSIONS,
    in_report=True,
)
