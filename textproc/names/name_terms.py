"""Which of a study's terms are names."""

from functools import lru_cache

import numpy as np

from ..study.study import Study
from ..terms.word_numbers import ranges
from .capitals import Capitals
from .cast import Cast


@lru_cache(maxsize=2)
def name_terms(study: Study, cast: Cast | None) -> dict[str, str]:
    """By label, the terms that are names in most of their uses, each with a written form.

    Without a cast the capitals decide alone, which needs no word links.
    """
    matrix, language = study.matrix, study.settings.language
    if cast is None:
        words = Capitals(study.studies.vocabulary(language))
        places = np.flatnonzero(words.possible)
        places = places[(words.proper & ~words.title)[words.key_of(places)]]
        written = [matrix.tokens.forms[at] for at in matrix.tokens.numbers[places].tolist()]
    else:
        own = cast.within(study.corpus.languages[language], np.arange(matrix.tokens.segments))[0]
        places = ranges(own.starts, own.stops - own.starts)
        written = [cast.labels[at] for at in np.repeat(own.names, own.stops - own.starts).tolist()]
    terms = matrix.form_terms[matrix.tokens.numbers[places]]
    uses = np.bincount(terms[terms >= 0], minlength=len(matrix.labels))
    is_name = 2 * uses > matrix.counts.sum(axis=0)
    named = dict(zip(terms.tolist(), written, strict=True))
    return {matrix.labels[term]: named[term] for term in np.flatnonzero(is_name).tolist()}
