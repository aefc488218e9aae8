"""How a result was made, in words."""

from collections.abc import Mapping
from importlib.metadata import version

from ...corpus.languages.language_codes import language_name
from ...textproc.measures.similarity import MEASURES
from ...textproc.patterns.phc import Demands
from ...textproc.study.study import Studies, Study
from ...textproc.tables.built_in_tables import TABLES
from ...textproc.terms.stems_and_lemmas import TERM_KINDS

PROGRAM = f"Hexapla {version('hexapla')}"
CITATION = f"{PROGRAM}: a toolkit for comparing translations. Software, MIT licence."
_EDDY = (
    "Eddy is a version's mean distance from all versions of a passage, and Viv the {} of a "
    "passage's Eddy values (Geng 2012). An omission is a missing value."
)
_SELECTIONS = (
    "{}: only some of the pieces are given. The others are not in this selection, and do not "
    "count as omissions."
)
_UNSAID = ("demands", "references")


def terms_in_words(study: Study) -> str:
    terms = study.settings.terms
    said = [
        TERM_KINDS[terms.kind].lower(),
        f"stop words {'kept' if terms.stop_words else 'left out'}",
    ]
    return ", ".join(
        said + ["accents ignored"] * (not terms.accents) + ["old spellings merged"] * terms.spelling
    )


def passages_in_words(study: Study) -> str:
    wanted = study.settings.passages
    said = [f"{len(study.segments):,} of {len(study.corpus.segments):,} passages"]
    for kind, names in (
        ("sections", wanted.sections),
        ("speakers", wanted.speakers),
        ("tags", wanted.tags),
    ):
        said += [f"{kind}: {', '.join(sorted(names))}"] if names else []
    if wanted.words != (None, None):
        said.append(f"words: {wanted.words[0] or 0} to {wanted.words[1] or 'any number'}")
    return "; ".join(said)


def caption(study: Study, title: str, scope: str = "", finding: str = "") -> str:
    """`scope` stands in place of the study's versions, terms and distance.

    The finding is part of it, so that a warning of weak evidence reaches print.
    """
    versions = f"{len(study.versions)} in {language_name(study.settings.language)}"
    scope = scope or (
        f"Versions of {study.corpus.title}: {versions}, over {passages_in_words(study)}. "
        f"Terms: {terms_in_words(study)}. "
        f"Distance: {study.distances.method.title}."
    )
    heading = title if title.endswith("?") else f"{title}."
    return " ".join(filter(None, [heading, finding, scope, f"Made with {PROGRAM}."]))


def link_methods(studies: Studies) -> list[str]:
    """How the word links so far learnt were made: for each language, unless all are alike."""
    said = {language: links.method for language, links in sorted(studies.linked.copy().items())}
    if len(set(said.values())) <= 1:
        return list(said.values())[:1]
    return [f"{language_name(language)}: {method}" for language, method in said.items()]


def methods(
    study: Study, tables: Mapping[str, Mapping[str, object]], finding: str = ""
) -> list[tuple[str, str]]:
    """`tables` gives each table's own options."""
    corpus, settings = study.corpus, study.settings
    similarity, distance = MEASURES[settings.similarity], study.distances.method
    lines = [
        ("Work", corpus.title),
        ("Base", f"{corpus.base.label}, by {corpus.unit}"),
        ("Language measured", language_name(settings.language)),
        ("Versions measured", ", ".join(one.label for one in study.versions)),
        ("Passages", passages_in_words(study)),
        ("Terms", terms_in_words(study)),
        ("Eddy and Viv", _EDDY.format("standard deviation" if settings.spread else "mean")),
        ("Distance", f"{distance.title}. {distance.formula}"),
        ("Similarity", f"{similarity.title}. {similarity.formula}"),
    ]
    if selections := [one.label for one in study.admitted if study.studies.not_selected(one.id)]:
        lines.append(("Selections", _SELECTIONS.format(", ".join(selections))))
    if linked := link_methods(study.studies):
        lines.append(("Linking of words", " ".join(linked)))
    for name, options in tables.items():
        given = {
            **options,
            **(own._asdict() if isinstance(own := options.get("demands"), Demands) else {}),
        }
        said = [
            f"{key} = {', '.join(map(str, value)) if isinstance(value, tuple) else value}"
            for key, value in given.items()
            if value and key not in _UNSAID
        ]
        method = TABLES[name].method if name in TABLES else ""
        if text := f"{method} {'; '.join(said)}".strip():
            lines.append((name.capitalize(), text))
    lines += [("Finding", finding)] * bool(finding)
    return [*lines, ("Made with", CITATION)]
