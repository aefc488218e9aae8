"""Word links in Pharaoh form, with the words that their numbers count."""

import re

from ...textproc.tables.linked_sentences import linked_sentences
from .export import Export

_SPACE = re.compile(r"\s")


def write(export: Export) -> bytes:
    """A line has the base's words, the version's, the links, the segment and the version."""
    lines = []
    for version in export.versions[1:]:
        for one in linked_sentences(export.study, version):
            fields = (
                " ".join(one.base_words),
                " ".join(one.words),
                " ".join(f"{source}-{place}" for source, place in one.links),
                one.segment,
                version.id,
            )
            lines.append("\t".join(_SPACE.sub(" ", field) for field in fields) + "\n")
    return "".join(lines).encode()
