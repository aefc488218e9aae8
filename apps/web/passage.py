"""The open passage in every version. Both workspaces show it."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...corpus.model import Version
from ...viz.marks import VersionMark
from .rendering import render
from .scene import Scene
from .wording import marked_passage, marked_text

ORDERS = {"year": "year", "eddy": "Eddy", "length": "length"}


class Entry(NamedTuple):
    """One version's text for one segment."""

    version: Version
    mark: VersionMark
    text: Markup
    flags: list[tuple[str, str]]  # a word, and what it means
    additions: list[Markup]
    eddy: float | None = None


def entry(scene: Scene, segment: int, version: Version) -> Entry:
    alignment = scene.corpus.alignments[version.id]
    link = alignment.links[segment]
    flags = []
    if segment in alignment.shared:
        flags.append(("shared", "This text also renders a neighbour, so it is not measured."))
    if link.doubtful and link.spans:
        meaning = f"Confidence {link.confidence:.0%}. It does not count in the ranking."
        flags.append(("doubtful", meaning))
    own_keys = dict.fromkeys(version.blocks[span.block].key for span in link.spans)
    if scene.corpus.segments[segment].id in scene.corpus.realigned.get(version.id, ()) and own_keys:
        flags.append(("realigned", f"In its own numbering this is from {' and '.join(own_keys)}."))
    additions = [
        marked_text(scene, version.text(addition.spans), version)
        for addition in alignment.additions_at.get(segment, ())
    ]
    text = marked_passage(scene, segment, version, compare=segment not in alignment.shared)
    return Entry(version, scene.marks[version.id], text, flags, additions)


def passage(scene: Scene) -> Markup:
    study, corpus, segment, row = scene.study, scene.corpus, scene.segment, scene.row
    assert row is not None
    eddies = study.variation.eddy[row]
    lengths = study.matrix.tokens.lengths[study.places, segment]
    keys = {"eddy": -np.nan_to_num(eddies, nan=-1.0), "length": -lengths}
    order = np.argsort(keys.get(scene.display.order, np.zeros(len(eddies))), kind="stable")
    shows_eddy = np.isfinite(eddies) & (not scene.paired)
    entries = [
        entry(scene, segment, study.versions[column])._replace(
            eddy=float(eddies[column]) if shows_eddy[column] else None
        )
        for column in order
    ]
    others = [
        version
        for language, names in corpus.languages.items()
        for version in map(corpus.version, names)
        if language != study.settings.language
        and version is not corpus.base
        and study.settings.versions.admits(version)
    ]
    return render(
        "passage.html",
        scene=scene,
        segment=corpus.segments[segment],
        value=float(scene.variation[row]) if study.ranks[row] else None,
        base=None if corpus.base_id in study.columns else entry(scene, segment, corpus.base),
        entries=sorted(entries, key=lambda one: not one.mark.chosen),
        others=[entry(scene, segment, version) for version in others],
        greatest=float(np.nanmax(eddies, initial=0)) or 1.0,
        orders=ORDERS,
    )
