"""More versions for a corpus. Its segments and links stay as they are."""

from dataclasses import replace

from .align.versions import Options
from .checks import rechecked
from .errors import HexaplaError
from .model import Corpus, Notice, chronological
from .progress import Progress
from .segmenting import Cut
from .shelf import Shelf
from .survey import survey
from .survey.arrangement import align_pieces


def add_shelf(corpus: Corpus, shelf: Shelf, options: Options, progress: Progress) -> Corpus:
    if taken := [version.id for version in shelf.versions if version.id in corpus.alignments]:
        raise HexaplaError(f"The project has gained a version “{taken[0]}” meanwhile. Try again.")
    base_links = corpus.alignments[corpus.base_id].links
    cuts = [Cut(one, link.spans) for one, link in zip(corpus.segments, base_links, strict=True)]
    settled = {one: corpus.alignments[one.id] for one in corpus.versions if one is not corpus.base}
    _, versions, corrections, straight = survey(
        corpus.base, shelf.versions, progress, fixed_base=True
    )
    aligned = align_pieces(corpus.base, cuts, versions, options, progress, settled, straight)
    grown = replace(
        corpus,
        versions=chronological((*corpus.versions, *versions)),
        alignments={**aligned.alignments, **corpus.alignments},
    )
    notices = [*corpus.notices, *corrections]
    if shelf.marked_as_base:
        message = f"The metadata marks it as the base, but the base stays “{corpus.base_id}”."
        notices.append(Notice("base", shelf.marked_as_base[0], message))
    return rechecked(replace(grown, notices=(*notices, *shelf.notices, *aligned.notices)))
