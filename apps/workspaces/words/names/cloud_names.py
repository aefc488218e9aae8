"""Names in clouds: which words they are, and keeping or dropping them."""

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.names.name_finding import known_cast
from .....textproc.names.name_rules import name_rules
from .....textproc.names.name_terms import name_terms
from .....textproc.study.study import Study
from .....textproc.words.weighting import Weights
from ....views.context import ViewContext
from .chosen_names import needed_cast

WORDS_KEPT = {"all": "all words", "only": "names only", "none": "no names"}


def with_names(
    context: ViewContext, study: Study, found: Weights, kept: str
) -> tuple[Weights, dict[str, str]]:
    """The weights of the words that are kept, and the name that each name's label leads to.

    A cloud of all words does not wait for the word links just to set its italics.
    """
    is_needed = kept != "all" or name_rules(context.corpus)
    names = name_terms(study, needed_cast(context) if is_needed else known_cast(study.studies))
    if kept == "all":
        return found, names
    # The label of a collocation has several words.
    has_name = np.array([not names.keys().isdisjoint(one.split()) for one in found.labels], bool)
    if kept == "only" and not has_name.any():
        raise HexaplaError("None of these words is a name. You can add names on the page Names.")
    return found._replace(values=found.values * (has_name == (kept == "only"))), names
