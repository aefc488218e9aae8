"""The list beside the text in Read: search hits, a ranking, or else the contents."""

from functools import partial
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ....corpus.errors import HexaplaError
from ....corpus.keys import section_label
from ....corpus.model import Version
from ....textproc.terms.word_search import matched_words
from ...session.session import Session
from ...templating import render
from ...views.background import PendingError
from ..common.marked_text import marked_text
from .sense_view import need_sense, reason

_SNIPPET = 110
_MOST_PLACES = 8


class Listed(NamedTuple):
    row: int
    figure: str
    snippet: Markup
    language: str


class Section(NamedTuple):
    name: str
    segments: list[int]
    lacking: bool  # whether no translation has it in its selection


def passage_list(session: Session) -> Markup:
    if session.words_sought:
        hits = _hits(session)
        listed = [_hit(session, row, hits[row]) for row in list(hits)[: session.display.listed]]
        places = session.cited.places[:_MOST_PLACES]
        return render(
            "read/list.html", session=session, listed=listed, total=len(hits), places=places
        )
    if session.by_sense:
        return _by_sense(session)
    ranking = session.study.ranking
    if not len(ranking) and session.corpus.sections:
        return render("read/contents.html", session=session, sections=_contents(session))
    listed = [_ranked(session, int(row)) for row in ranking[: session.display.listed]]
    return render("read/list.html", session=session, listed=listed, total=len(ranking), places=())


def _by_sense(session: Session) -> Markup:
    study, context = session.study, session.context
    usual = "Contents" if not len(study.ranking) and session.corpus.sections else "By wording"
    drawn = partial(render, "read/sense_list.html", session=session, usual=usual)
    try:
        sense = need_sense(context)
    except HexaplaError as error:
        return drawn(listed=(), problem=error, pending=isinstance(error, PendingError))
    listed = [
        (row, reason(context, sense.by_segment[int(study.segments[row])][0]))
        for row in sense.ranking[: session.display.listed].tolist()
    ]
    return drawn(listed=listed, sense=sense, problem=None)


def _contents(session: Session) -> list[Section]:
    corpus = session.corpus
    lacking = [session.studies.not_selected(one.id) for one in corpus.base_first()[1:]]
    runs = groupby(session.study.segments.tolist(), key=lambda at: corpus.segments[at].section)
    return [
        Section(
            section_label(path) or "(no section)",
            segments := list(run),
            bool(lacking) and all(segments[0] in own for own in lacking),
        )
        for path, run in runs
    ]


def _ranked(session: Session, row: int) -> Listed:
    segment = int(session.study.segments[row])
    versions = (session.context.typical, *session.study.versions)
    text = next(filter(None, (session.corpus.passage(segment, one.id) for one in versions)))
    snippet = Markup.escape(text[:_SNIPPET])
    score = session.study.disputes[row] * (2 if session.context.paired else 1)
    return Listed(row, f"{score:.2f}", snippet, session.study.settings.language)


def _hits(session: Session) -> dict[int, list[Version]]:
    """By row, the versions in which the search finds something."""
    hits: dict[int, list[Version]] = {}
    for found in session.found.values():
        for segment, names in found.versions.items():
            row = session.study.row(segment)
            versions = filter(
                session.study.settings.versions.admits, map(session.corpus.version, names)
            )
            if row is not None and (admitted := list(versions)):
                hits.setdefault(row, []).extend(admitted)
    return dict(sorted(hits.items()))


def _hit(session: Session, row: int, versions: list[Version]) -> Listed:
    version = session.context.typical if session.context.typical in versions else versions[0]
    segment = int(session.study.segments[row])
    additions = session.corpus.alignments[version.id].additions_at.get(segment, ())
    texts = [session.corpus.passage(segment, version.id)]
    texts += [version.text(addition.spans) for addition in additions]
    pieces = session.studies.tokens(version.language).splitters[version.id].pieces(" ".join(texts))
    first = min(matched_words(pieces[1::2], session.found[version.language].phrase), default=0)
    start = max(first - 3, 0)
    snippet = ("…" if start else "") + "".join(pieces[2 * start + 1 : 2 * first + 40])
    figure = version.label if len(versions) == 1 else f"{len(versions)} versions"
    return Listed(row, figure, marked_text(session, snippet, version), version.language)
