"""Corpora whose links are laid by hand, so that a test does not hang on what the aligner finds."""

from support import story, told

from hexapla.corpus.model import Block, Corpus, Link, Role, Source, Span, Version
from hexapla.corpus.passages.segmenting import cut_base
from hexapla.corpus.spans import completed

TALE = story(100)
ORIGINAL, TRANSLATION = told(TALE, freedom=0), told(TALE, tongue=1)


def other_matter(paragraphs, seed=5):
    return told(story(paragraphs, seed=seed), tongue=1)


def chapters(paragraphs, length=10):
    blocks = []
    for at, text in enumerate(paragraphs):
        if at % length == 0:
            number = str(1 + at // length)
            blocks.append(Block(f"Chapter {number}", Role.HEADING, number, 1))
        blocks.append(Block(text))
    return blocks


def version(name, blocks):
    blocks = tuple(Block(one) if isinstance(one, str) else one for one in blocks)
    source = Source(f"{name}.txt", "\n\n".join(one.text for one in blocks).encode(), "", "utf-8")
    return Version(name, blocks, language="en", sources=(source,))


def laid(base, *, unit="paragraph", given=None, **others):
    """Each paragraph of ORIGINAL is linked to its own of TRANSLATION, or to what is `given`."""
    base = version("base", base)
    cuts = cut_base(base, unit)
    wanted = {ours: [theirs] for ours, theirs in zip(ORIGINAL, TRANSLATION, strict=True)}
    wanted |= given or {}
    versions, alignments = [base], {"base": completed(base, [Link(cut.spans) for cut in cuts])}
    for name, blocks in others.items():
        versions.append(own := version(name, blocks))
        spans = {
            own.blocks[at].text: Span(at, 0, len(own.blocks[at].text)) for at in own.compared_blocks
        }
        texts = (wanted.get(base.text(cut.spans), ()) for cut in cuts)
        links = [Link(tuple(spans[one] for one in text if one in spans)) for text in texts]
        alignments[name] = completed(own, links)
    segments = tuple(cut.segment for cut in cuts)
    return Corpus("Tale", tuple(versions), "base", unit, segments, alignments)
