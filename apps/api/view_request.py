"""A view as Python and the command line ask for it: by name, with options by name."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ...corpus.errors import ChoiceError
from ...corpus.passages.quoting import named_segments
from ...textproc.study.filters import named
from ...textproc.study.study import Studies
from ..exports.choices import Choices, listed
from ..views.context import ViewContext
from ..views.printout import Printout
from ..views.selection import Selection
from ..views.view import Uses, View
from ..views.view_options import Option, checked_options, options_of
from ..workspaces.all_views import VIEWS

_FILTERS = ("section", "speaker", "tag", "segment", "words", "years", "where", "only", "without")
# The options that are no view's own, each with what a view must use in order to heed it.
_GENERAL = {
    "passage": Uses.PASSAGE,
    "select": Uses.VERSIONS,
    **dict.fromkeys(("term", "terms"), Uses.WORDS),
    **dict.fromkeys(("language", *_FILTERS), Uses.FILTERS),
    **dict.fromkeys(("term_kind", "stop_words", "accents"), Uses.TERMS),
    "merge_spelling": Uses.SPELLING,
    "method": Uses.DISTANCE | Uses.SIMILARITY,
    "spread": Uses.SPREAD,
}
# Scripts may give any view the options of the tables, so those are no error.
_OF_TABLES = {one.name: one.default for one in fields(Choices)}


def requested(studies: Studies, name: str, given: Mapping[str, Any]) -> tuple[Printout, list[str]]:
    """The view's result, and a sentence for each option that it did not heed."""
    view, context, options, warnings = understood(studies, name, given)
    return Printout.of(view, context, options), warnings


def understood(
    studies: Studies, name: str, given: Mapping[str, Any]
) -> tuple[View, ViewContext, Any, list[str]]:
    """The view, what it is to be called with, and a sentence for each option that it ignores."""
    view = VIEWS[named("view", name, list(VIEWS))]
    own, general, unheeded = _sorted_out(view, given)
    passage, select = general.pop("passage", None), general.pop("select", ())
    corpus, choices = studies.corpus, Choices(**general)
    selection = Selection(
        segment=named_segments(corpus, passage)[0] if passage else None,
        versions=tuple(corpus.version(one).id for one in listed(select)),
        words=(*choices.axes, *filter(None, [choices.term])),
    )
    study = choices.study(studies, of_similarity=Uses.SIMILARITY in view.uses)
    context = ViewContext(study, selection, view.usual_width)
    with VIEWS.blaming(view.name):
        options = checked_options(view.options, context, own)
    warnings = [f"The view “{view.name}” takes no notice of {one}." for one in unheeded]
    return view, context, options, warnings


def _sorted_out(
    view: View, given: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any], list[str]]:
    """The view's own options, the general ones, and those that it will not heed."""
    declared = [one for one in options_of(view.options).values() if not one.page_only]
    names = {name: one.name for one in declared for name in (one.name, one.alias) if name}
    own, general, unheeded = {}, {}, []
    for name, value in given.items():
        if value is None and (name in names or name in _GENERAL or name in _OF_TABLES):
            continue
        if name == "weighting" and value == _OF_TABLES[name] and not VIEWS.plugin_of(view.name):
            # The table of terms calls it “counts”, and the clouds “tf”.
            value = "tf"
        if name in names and names[name] in own:
            unheeded.append(f"“{name}”, since it has that option under another name")
        elif name in names:
            own[names[name]] = value
            # The study is told too, so that the caption is true.
            general |= {name: value} if name == "stop_words" else {}
        elif name in _GENERAL or name in _OF_TABLES:
            general |= {name: value} if name in _GENERAL else {}
            if not view.uses & _GENERAL.get(name, Uses(0)):
                unheeded.append(f"the option “{name}”")
        else:
            heeded = [one for one, use in _GENERAL.items() if view.uses & use]
            known = list(dict.fromkeys([*(one.name for one in declared), *heeded]))
            raise ChoiceError(f"option of the view “{view.name}” called", name, known)
    for name, value in general.items():
        if isinstance(usual := _OF_TABLES.get(name), bool):
            general[name] = Option(name, bool, usual).typed(value)
    return own, general, unheeded
