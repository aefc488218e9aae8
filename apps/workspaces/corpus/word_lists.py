"""The Corpus workspace's page on one language: what is in force, spellings and stop words."""

from markupsafe import Markup

from ....corpus.languages import pipelines
from ....corpus.languages.words import fold
from ...session.session import Session
from ...templating import render

_LISTED_GROUPS = 200


def word_lists(session: Session) -> Markup:
    language = session.study.settings.language
    query = fold(session.state.editing.query.strip())
    vocabulary = session.studies.vocabulary(language)
    groups: dict[str, list[str]] = {}
    for word in vocabulary.counts:
        if usual := vocabulary.spellings.get(word):
            groups.setdefault(usual, []).append(word)
    found = [
        group for group in groups.items() if any(query in one for one in (group[0], *group[1]))
    ]
    used = {fold(word, accents=False): shown for word, shown in vocabulary.written.items()}
    added = set(session.corpus.rules(language, "stop"))
    return render(
        "corpus/words.html",
        session=session,
        vocabulary=vocabulary,
        groups=found[:_LISTED_GROUPS],
        total=len(found),
        stopped={
            word: used.get(word, word)
            for word in sorted(vocabulary.stop_words)
            if word in used or word in added
        },
        pipelines=[(name, name) for name, own in pipelines.installed().items() if own == language],
    )
