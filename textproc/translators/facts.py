"""What is known of each version: fields to group it by, and numbers to size or place it by."""

import re
from functools import lru_cache

import numpy as np

from ...corpus.languages.language_codes import language_name
from ...corpus.model import Version
from ..measures.variation import known_mean
from ..study.filters import metadata_values
from ..study.study import Study
from ..study.style_measures import styles

_NOT_FIELDS = ("label", "year as given")
_ABOUT_YEARS = 10


def _period(year: int | None, length: int) -> str:
    if year is None:
        return ""
    return f"{year // length * length}s" if year >= 0 else f"{-year // length * length}s BC"


def fields(versions: list[Version]) -> dict[str, list[str]]:
    """Each field that any of them has, with their values; empty where one has none."""
    found = {
        "century": [_period(version.year, 100) for version in versions],
        "decade": [_period(version.year, 10) for version in versions],
        "language": [language_name(version.language) for version in versions],
        **{
            name: [version.metadata.get(name, "") for version in versions]
            for name in metadata_values(versions)
            if name not in _NOT_FIELDS
        },
    }
    return {name: values for name, values in found.items() if any(values)}


@lru_cache(maxsize=4)
def numbers(study: Study) -> dict[str, np.ndarray]:
    """By `study.admitted`. Measures are NaN outside the language that is compared."""
    versions = study.admitted
    others = np.where(np.eye(len(study.versions)), np.nan, study.similarity)
    measures = {**styles(study), "Similarity": known_mean(others, axis=1)}
    if len(study.versions) < 3:
        del measures["Mean Eddy"], measures["Similarity"]
    columns = [study.columns.get(version.id, -1) for version in versions]
    tokens = [study.studies.tokens(version.language) for version in versions]
    words = [own.totals[own.places[one.id]] for own, one in zip(tokens, versions, strict=True)]
    found = {
        "Words": np.array(words, float),
        **{name: np.append(values, np.nan)[columns] for name, values in measures.items()},
    }
    for name, values in fields(versions).items():
        if all(re.fullmatch(r"(-?\d+([.,]\d+)?)?", value) for value in values):
            found[name] = np.array([value.replace(",", ".") or "nan" for value in values], float)
    return {name: values for name, values in found.items() if np.isfinite(values).any()}


def uncertain_years(version: Version) -> tuple[int, int] | None:
    """The span that its year may lie in, if that was not given as a plain number."""
    written, year = version.metadata.get("year as given", ""), version.year
    if year is None or re.fullmatch(
        r"(AD|CE)?\W*\d*\s*(B\.?C\.?(E\.?)?|A\.?D\.?|CE)?", written, re.I
    ):
        return None
    if span := re.search(r"(\d{3,4})\s*[-–/]\s*(\d{1,4})", written):
        last = int(span[1][: -len(span[2])] + span[2])
        return year, max(year, last if year > 0 else -last)
    spare = 50 if year % 100 == 50 and str(abs(year)) not in written else _ABOUT_YEARS
    return year - spare, year + spare
