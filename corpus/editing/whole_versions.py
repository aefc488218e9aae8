"""Removing or replacing a version, and changing the base. Corrections stay wherever they can."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ..align.all_versions import Options
from ..align.realigning import realign
from ..errors import HexaplaError
from ..importing.adding import add_batch
from ..importing.intake import Batch
from ..importing.metadata import describe
from ..importing.survey.arrangement import align_pieces
from ..languages.language_codes import language_code
from ..model import Block, Corpus, Layout, Link, Notice, Span, Status, Version, chronological
from ..passages.references import references_of
from ..passages.segmenting import Cut, choose_unit, cut_base, with_given_cuts
from ..review.notices import rechecked
from ..runtime.progress import Progress
from ..spans import joined
from .keeping_corrections import Finder, with_corrections
from .links import relieved, with_links

Find = Callable[[Sequence[Span]], tuple[Span, ...] | None]

_OF_THE_ALIGNMENT = ("shifted", "recut", "keys", "repeated key", "unmatched key", "base")
_NEARBY_SEGMENTS = 5


def with_metadata(corpus: Corpus, name: str, fields: dict[str, str]) -> Corpus:
    """An empty value takes a field away."""
    if "language" in fields and not language_code(fields["language"]):
        raise HexaplaError(
            f"“{fields['language']}” is no language. Use a name or a code, such as de."
        )
    version, problems = describe(corpus.version(name), fields)
    if problems:
        raise HexaplaError(problems[0].message)
    versions = chronological(version if one.id == name else one for one in corpus.versions)
    return replace(corpus, versions=versions)


def without_version(corpus: Corpus, name: str) -> Corpus:
    if name == corpus.base_id:
        raise HexaplaError("The base cannot be removed. Make another version the base first.")
    smaller = replace(
        corpus,
        versions=tuple(one for one in corpus.versions if one is not corpus.version(name)),
        alignments={key: one for key, one in corpus.alignments.items() if key != name},
        notices=tuple(notice for notice in corpus.notices if notice.version != name),
    )
    return rechecked(smaller)


def with_replaced(corpus: Corpus, name: str, new: Version, progress: Progress) -> Corpus:
    """The version keeps its id and its metadata, and takes its text from a new file."""
    old = corpus.version(name)
    new = replace(old, blocks=new.blocks, layout=new.layout, sources=new.sources)
    new, lost_blocks = with_corrections(new, old)
    find = Finder(old, new).find
    if name == corpus.base_id:
        result = _rebuilt(corpus, new, find, progress)
    else:
        grown = add_batch(without_version(corpus, name), Batch([new]), Options(), progress)
        numbers = {at: at for at in range(len(corpus.segments))}
        result = _with_confirmed(grown, corpus, name, numbers, find)
    return replace(result, notices=(*result.notices, *_lost_blocks(new, lost_blocks)))


def with_base(corpus: Corpus, name: str, progress: Progress) -> Corpus:
    return _rebuilt(corpus, corpus.version(name), joined, progress)


def confirmed_links(corpus: Corpus) -> int:
    """The base's own do not count, as they only mark a passage that was split or joined."""
    others = (one for name, one in corpus.alignments.items() if name != corpus.base_id)
    return sum(alignment.tally.confirmed for alignment in others)


def with_base_confirmed(corpus: Corpus) -> Corpus:
    """The base was a guess, and the scholar agrees with it."""
    return replace(corpus, notices=tuple(one for one in corpus.notices if one.kind != "base"))


def realigned(corpus: Corpus, names: Sequence[str], progress: Progress) -> Corpus:
    """These versions aligned from the beginning. The segments and confirmed links stay."""
    own = corpus.alignments[corpus.base_id].links
    cuts = [Cut(segment, link.spans) for segment, link in zip(corpus.segments, own, strict=True)]
    versions = [corpus.version(name) for name in names]
    settled = {
        version: corpus.alignments[version.id]
        for version in corpus.versions
        if version not in (corpus.base, *versions)
    }
    aligned = align_pieces(corpus.base, cuts, versions, Options(), progress, settled)
    found = {name: aligned.alignments[name] for name in names}
    result = replace(corpus, alignments={**corpus.alignments, **found})
    numbers = {at: at for at in range(len(corpus.segments))}
    for name in names:
        result = _with_confirmed(result, corpus, name, numbers, joined)
    return result


def _rebuilt(corpus: Corpus, base: Version, find: Find, progress: Progress) -> Corpus:
    """The base is cut anew, but a passage that was corrected stays one segment."""
    own = corpus.alignments[base.id]
    corrected = {
        at
        for alignment in corpus.alignments.values()
        for at, link in enumerate(alignment.links)
        if link.status is Status.CONFIRMED
    }
    texts = {
        at: spans
        for at in sorted(corrected - own.shared)
        if not own.links[at].doubtful and (spans := find(own.links[at].spans))
    }
    unit = _unit_for(base, corpus.unit)
    cuts = cut_base(base, unit)
    if base.layout is Layout.RUNNING:
        cuts = with_given_cuts(base, unit, cuts, list(texts.values()))
    others = [version for version in corpus.versions if version.id != base.id]
    aligned = align_pieces(base, cuts, others, Options(), progress)
    notices = [notice for notice in corpus.notices if notice.kind not in _OF_THE_ALIGNMENT]
    result = replace(
        corpus,
        versions=chronological([base, *others]),
        base_id=base.id,
        unit=unit,
        segments=aligned.segments,
        alignments=aligned.alignments,
        notices=(*notices, *aligned.notices),
    )
    numbers = _new_numbers(corpus, result, texts)
    for done, version in enumerate(corpus.versions):
        progress("Keeping your corrections", done, len(corpus.versions))
        finding = find if version.id == base.id else joined
        result = _with_confirmed(result, corpus, version.id, numbers, finding)
    return result


def _unit_for(base: Version, unit: str) -> str:
    try:
        return choose_unit(base, unit)
    except HexaplaError:
        return choose_unit(base, None)


def _new_numbers(old: Corpus, new: Corpus, texts: Mapping[int, tuple[Span, ...]]) -> dict[int, int]:
    links = new.alignments[new.base_id].links
    by_text = {joined(link.spans): at for at, link in enumerate(links)}
    numbers = {at: by_text[spans] for at, spans in texts.items() if spans in by_text}
    if old.unit == new.unit == "key":
        for at, segment in enumerate(old.segments):
            same = new.segment_numbers.get(segment.id)
            if same is not None and not links[same].spans and not old.link(at, new.base_id).spans:
                numbers[at] = same
    return numbers


def _with_confirmed(
    corpus: Corpus, old: Corpus, name: str, numbers: Mapping[int, int], find: Find
) -> Corpus:
    """`numbers` gives the new number of each old segment that is still there."""
    before, version = old.alignments[name], corpus.version(name)
    found = list(corpus.alignments[name].links)
    wanted: dict[int, Link] = {}
    lost = []
    # A new table brings its own rows, and a new base its own passages.
    former_base = name == old.base_id != corpus.base_id
    are_corrections = not old.version(name).is_column and not former_base
    for at, link in enumerate(before.links):
        if link.status is not Status.CONFIRMED:
            continue
        group = [numbers.get(one, -2) for one in before.sharing(at)]
        spans = find(link.spans) if group == [*range(group[0], group[0] + len(group))] else None
        if spans is not None and at in numbers:
            wanted[numbers[at]] = link._replace(spans=spans)
        elif are_corrections:
            lost.append(references_of(old)[at])
    moved = [at for at, link in wanted.items() if joined(found[at].spans) != link.spans]
    links = relieved(found, [span for at in moved for span in wanted[at].spans])
    corpus = with_links(corpus, version, [wanted.get(at, link) for at, link in enumerate(links)])
    if moved and name != corpus.base_id:
        nearby = slice(max(min(moved) - _NEARBY_SEGMENTS, 0), max(moved) + _NEARBY_SEGMENTS + 1)
        corpus = with_links(corpus, version, realign(corpus, name, range(len(links))[nearby]))
    if not lost:
        return corpus
    message = (
        f"Your corrections to “{version.label}” at {', '.join(dict.fromkeys(lost))} could not be "
        "kept, as their text does not stand there now. Undo brings them back."
    )
    return replace(corpus, notices=(*corpus.notices, Notice("not kept", name, message)))


def _lost_blocks(version: Version, blocks: list[Block]) -> list[Notice]:
    starts = "; ".join(f"“{' '.join(block.text[:40].split())}…”" for block in blocks[:20])
    message = (
        f"The new file of “{version.label}” lacks text that you had mended or given a role, "
        f"in {len(blocks)} of its paragraphs: {starts}"
    )
    return [Notice("not kept", version.id, message)] if blocks else []
