"""Which version is the base."""

from ..credits.record import Credits
from ..errors import ChoiceError, InputError
from ..languages.language_codes import is_wording
from ..model import Notice, Version, chronological
from .intake import Batch
from .metadata import MetadataRow
from .signs_of_the_original import Sign, signs_in_names, stated_signs

_CLEAR_LEAD = 2.0


def choose_base(batch: Batch, asked: str | None) -> tuple[Version, list[Notice]]:
    versions = batch.versions
    if asked is not None:
        return _named(versions, asked), []
    if len(batch.marked_as_base) > 1:
        cause = f"it marks several versions as the base ({', '.join(batch.marked_as_base)})"
        raise InputError("metadata.csv", cause, "Leave “yes” in the base column for one only")
    if batch.marked_as_base:
        return _named(versions, batch.marked_as_base[0]), []
    if len(versions) == 1:
        return versions[0], []
    chosen, reasons, is_sure = _likeliest_original(batch)
    because = ", and ".join(filter(None, (", ".join(reasons[:-1]), reasons[-1])))
    finding = (
        f"It was taken as the base, because {because}."
        if is_sure
        else "The files do not show which version is the original. "
        f"This one was taken as the base by a guess, because {because}."
    )
    message = f"{finding} You can choose another in the Corpus workspace, or with --base."
    return chosen, [Notice("base", chosen.id, message, warning=not is_sure)]


def _likeliest_original(batch: Batch) -> tuple[Version, list[str], bool]:
    """The version, what speaks for it, and whether that settles the matter."""
    versions = [version for version in batch.versions if is_wording(version.sample())]
    if len(versions) == 1:
        return versions[0], ["it is the only version that consists of words"], True
    versions = versions or batch.versions
    credits = {version.id: batch.credits.get(version.id, Credits()) for version in versions}
    signs = list(stated_signs(versions, credits))
    ranked, scores = _ranked(versions, signs)
    if scores[0] - scores[1] < _CLEAR_LEAD:
        close = [one for one, score in zip(ranked, scores, strict=True) if score > scores[0] - 3]
        signs += signs_in_names(close, credits)
        ranked, scores = _ranked(versions, signs)
    chosen = ranked[0]
    own = sorted((one for one in signs if one.version == chosen.id), key=lambda one: -one.weight)
    reasons = [sign.reason for sign in own if sign.reason][:3]
    if not reasons and scores[0] > scores[1]:
        reasons = ["there is less to mark it as a translation"]
    elif not reasons:
        reasons = ["it is the first by name" if chosen.year is None else "it is the oldest"]
    return chosen, reasons, scores[0] > 0 and scores[0] - scores[1] >= _CLEAR_LEAD


def _ranked(versions: list[Version], signs: list[Sign]) -> tuple[list[Version], list[float]]:
    scores = dict.fromkeys((version.id for version in versions), 0.0)
    for sign in signs:
        scores[sign.version] += sign.weight
    ranked = sorted(chronological(versions), key=lambda version: -scores[version.id])
    return ranked, [scores[version.id] for version in ranked]


def _named(versions: list[Version], name: str) -> Version:
    wanted = MetadataRow(name, {}, "")
    by_id = [version for version in versions if version.id == name]
    by_file = [version for version in versions if wanted.names(version.sources[0].name, version.id)]
    if not by_id + by_file:
        raise ChoiceError("version to take as base, called", name, [one.id for one in versions])
    return (by_id + by_file)[0]
