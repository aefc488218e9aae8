"""The groups of text that word views compare: versions, or versions or passages grouped."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..study.filters import metadata_values
from ..study.study import Study


class Category(NamedTuple):
    name: str
    versions: tuple[str, ...]
    segments: tuple[int, ...] | None = None  # all of the study's if None


def groupings(study: Study) -> list[str]:
    """The ways in which this study can be divided."""
    fields = [name for name, values in metadata_values(study.versions).items() if len(values) > 1]
    ways = ["version", "selection", "century", "speaker", "section", *fields]
    return [
        way for way in dict.fromkeys(ways) if way in ways[:2] or len(categories(study, way)) > 1
    ]


@lru_cache(maxsize=64)
def categories(study: Study, way: str, chosen: tuple[str, ...] = ()) -> tuple[Category, ...]:
    """Versions or passages with no value are left out."""
    if way in ("speaker", "section"):
        passages: dict[str, list[int]] = {}
        for number in study.segments.tolist():
            segment = study.corpus.segments[number]
            name = segment.speaker if way == "speaker" else segment.section_label
            passages.setdefault(name, []).append(number)
        names = (
            sorted(passages, key=lambda name: -len(passages[name]))
            if way == "speaker"
            else passages
        )
        return tuple(
            Category(name, tuple(study.columns), tuple(passages[name])) for name in names if name
        )
    if way == "version":
        return tuple(Category(version.label, (version.id,)) for version in study.versions)
    groups: dict[str, list[str]] = {"The selection": []} if way == "selection" else {}
    for version in study.versions:
        if way == "selection":
            name = (
                "The selection"
                if version.id in chosen
                else "The others"
                if chosen
                else "All versions"
            )
        elif way == "century":
            name = "" if version.year is None else f"{version.year // 100 * 100}s"
        else:
            name = version.metadata.get(way, "")
        groups.setdefault(name, []).append(version.id)
    return tuple(Category(name, tuple(ids)) for name, ids in groups.items() if name and ids)


def rows_of(study: Study, category: Category) -> np.ndarray:
    """Its rows of the term matrix, additions included."""
    tokens = study.matrix.tokens
    places = [tokens.places[name] for name in category.versions]
    segments = study.segments if category.segments is None else category.segments
    return np.flatnonzero(
        np.isin(tokens.row_versions, places) & np.isin(tokens.row_segments, segments)
    )
