"""The version against which the others are read."""

from ...corpus.errors import HexaplaError
from ..study.filters import named
from ..study.study import Study


def copy_text_of(study: Study, chosen: str = "") -> int:
    """Its place among the study's versions. By default the base, or else the earliest."""
    if not chosen:
        return study.columns.get(study.corpus.base_id, 0)
    name = named("version", chosen, [version.id for version in study.corpus.versions])
    if name not in study.columns:
        raise HexaplaError(
            f"The copy-text “{name}” is not among the versions that are collated. "
            f"Choose from: {', '.join(study.columns)}."
        )
    return study.columns[name]
