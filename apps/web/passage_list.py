"""The list beside the text in Read: search hits, the ranking, or else the contents."""

from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from ...corpus.keys import section_label
from ...corpus.model import Version
from ...textproc.search import matched_words
from .rendering import render
from .scene import Scene
from .wording import marked_text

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


def passage_list(scene: Scene) -> Markup:
    if scene.words_sought:
        hits = _hits(scene)
        listed = [_hit(scene, row, hits[row]) for row in list(hits)[: scene.display.listed]]
        places = scene.cited.places[:_MOST_PLACES]
        return render("list.html", scene=scene, listed=listed, total=len(hits), places=places)
    ranking = scene.study.ranking
    if not len(ranking) and scene.corpus.sections:
        return render("contents.html", scene=scene, sections=_contents(scene))
    listed = [_ranked(scene, int(row)) for row in ranking[: scene.display.listed]]
    return render("list.html", scene=scene, listed=listed, total=len(ranking), places=())


def _contents(scene: Scene) -> list[Section]:
    corpus = scene.corpus
    lacking = [scene.desk.not_selected(one.id) for one in corpus.base_first()[1:]]
    runs = groupby(scene.study.segments.tolist(), key=lambda at: corpus.segments[at].section)
    return [
        Section(
            section_label(path) or "(no section)",
            segments := list(run),
            bool(lacking) and all(segments[0] in own for own in lacking),
        )
        for path, run in runs
    ]


def _ranked(scene: Scene, row: int) -> Listed:
    segment = int(scene.study.segments[row])
    versions = (scene.typical, *scene.study.versions)
    text = next(filter(None, (scene.corpus.passage(segment, one.id) for one in versions)))
    snippet = Markup.escape(text[:_SNIPPET])
    return Listed(row, f"{scene.variation[row]:.2f}", snippet, scene.study.settings.language)


def _hits(scene: Scene) -> dict[int, list[Version]]:
    """By row, the versions in which the search finds something."""
    hits: dict[int, list[Version]] = {}
    for found in scene.found.values():
        for segment, names in found.versions.items():
            row = scene.study.row(segment)
            versions = filter(
                scene.study.settings.versions.admits, map(scene.corpus.version, names)
            )
            if row is not None and (admitted := list(versions)):
                hits.setdefault(row, []).extend(admitted)
    return dict(sorted(hits.items()))


def _hit(scene: Scene, row: int, versions: list[Version]) -> Listed:
    version = scene.typical if scene.typical in versions else versions[0]
    segment = int(scene.study.segments[row])
    additions = scene.corpus.alignments[version.id].additions_at.get(segment, ())
    texts = [scene.corpus.passage(segment, version.id)]
    texts += [version.text(addition.spans) for addition in additions]
    pieces = scene.desk.tokens(version.language).splitters[version.id].pieces(" ".join(texts))
    first = min(matched_words(pieces[1::2], scene.found[version.language].phrase), default=0)
    start = max(first - 3, 0)
    snippet = ("…" if start else "") + "".join(pieces[2 * start + 1 : 2 * first + 40])
    figure = version.label if len(versions) == 1 else f"{len(versions)} versions"
    return Listed(row, figure, marked_text(scene, snippet, version), version.language)
