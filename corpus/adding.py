"""More versions for a corpus. Its segments and links stay as they are."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from .align.versions import Options, align_versions
from .building import Shelf, read_versions
from .checks import twins
from .errors import HexaplaError
from .model import Corpus, Notice, chronological
from .progress import Progress
from .segmenting import Cut


def read_more(
    corpus: Corpus, paths: Sequence[Path], metadata: Path | None, progress: Progress
) -> Shelf:
    """Files that the corpus already has are passed over, so a whole folder can be added again."""
    shelf = read_versions(paths, metadata, progress, known=corpus.versions)
    if not shelf.versions:
        raise HexaplaError("The project has all of these already. Name a new or a changed file.")
    return shelf


def add_shelf(corpus: Corpus, shelf: Shelf, options: Options, progress: Progress) -> Corpus:
    base_links = corpus.alignments[corpus.base_id].links
    cuts = [Cut(one, link.spans) for one, link in zip(corpus.segments, base_links, strict=True)]
    settled = {one: corpus.alignments[one.id] for one in corpus.versions if one is not corpus.base}
    aligned = align_versions(corpus.base, cuts, shelf.versions, options, progress, settled)
    grown = replace(
        corpus,
        versions=chronological((*corpus.versions, *shelf.versions)),
        alignments={**aligned.alignments, **corpus.alignments},
    )
    notices = [
        notice for notice in corpus.notices if notice.kind not in ("one version", "same text")
    ]
    if shelf.marked_as_base:
        message = f"The metadata marks it as the base, but the base stays “{corpus.base_id}”."
        notices.append(Notice("base", shelf.marked_as_base[0], message))
    notices += (*shelf.notices, *aligned.notices, *twins(grown))
    return replace(grown, notices=tuple(dict.fromkeys(notices)))
