"""More versions for a corpus. Its segments and links stay as they are."""

from dataclasses import replace

from ..align.all_versions import Options
from ..errors import HexaplaError
from ..model import Corpus, Notice, chronological
from ..passages.segmenting import Cut
from ..review.notices import rechecked
from ..runtime.progress import Progress
from .intake import Batch
from .survey.arrangement import align_pieces
from .survey.whole_files import survey


def add_batch(corpus: Corpus, batch: Batch, options: Options, progress: Progress) -> Corpus:
    if taken := [version.id for version in batch.versions if version.id in corpus.alignments]:
        raise HexaplaError(f"The project has gained a version “{taken[0]}” meanwhile. Try again.")
    base_links = corpus.alignments[corpus.base_id].links
    cuts = [Cut(one, link.spans) for one, link in zip(corpus.segments, base_links, strict=True)]
    settled = {one: corpus.alignments[one.id] for one in corpus.versions if one is not corpus.base}
    _, versions, corrections, straight = survey(
        corpus.base, batch.versions, progress, fixed_base=True
    )
    aligned = align_pieces(corpus.base, cuts, versions, options, progress, settled, straight)
    grown = replace(
        corpus,
        versions=chronological((*corpus.versions, *versions)),
        alignments={**aligned.alignments, **corpus.alignments},
    )
    notices = [*corpus.notices, *corrections]
    if batch.marked_as_base:
        message = f"The metadata marks it as the base, but the base stays “{corpus.base_id}”."
        notices.append(Notice("base", batch.marked_as_base[0], message))
    return rechecked(replace(grown, notices=(*notices, *batch.notices, *aligned.notices)))
