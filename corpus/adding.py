"""More versions for a corpus. Its segments and links stay as they are."""

from dataclasses import replace

from .align.versions import Options, align_versions
from .checks import rechecked
from .errors import HexaplaError
from .model import Corpus, Notice, chronological
from .progress import Progress
from .segmenting import Cut
from .shelf import Shelf


def add_shelf(corpus: Corpus, shelf: Shelf, options: Options, progress: Progress) -> Corpus:
    if taken := [version.id for version in shelf.versions if version.id in corpus.alignments]:
        raise HexaplaError(f"The project has gained a version “{taken[0]}” meanwhile. Try again.")
    base_links = corpus.alignments[corpus.base_id].links
    cuts = [Cut(one, link.spans) for one, link in zip(corpus.segments, base_links, strict=True)]
    settled = {one: corpus.alignments[one.id] for one in corpus.versions if one is not corpus.base}
    aligned = align_versions(corpus.base, cuts, shelf.versions, options, progress, settled)
    grown = replace(
        corpus,
        versions=chronological((*corpus.versions, *shelf.versions)),
        alignments={**aligned.alignments, **corpus.alignments},
    )
    notices = list(corpus.notices)
    if shelf.marked_as_base:
        message = f"The metadata marks it as the base, but the base stays “{corpus.base_id}”."
        notices.append(Notice("base", shelf.marked_as_base[0], message))
    return rechecked(replace(grown, notices=(*notices, *shelf.notices, *aligned.notices)))
