"""Whether a number in a version's name is its year."""

import re
from datetime import date

from .record import Credits

YEAR = re.compile(r"(?<![\d#])(?:1\d{3}|20\d{2})(?!\d)")
# What stands before the number of a file in a library, a scanner or a camera.
_CATALOGUE = re.compile(
    r"(?i)(?<![^\W\d_])(?:pg|gutenberg|e?text|e?book|tlg|phi|stoa|img|dsc|scan|doc|document|file"
    r"|page|no|nr|id|ms|cod|item)[\W_]*$"
)
_ROMAN_DIGITS = {"M": 1000, "D": 500, "C": 100, "L": 50, "X": 10, "V": 5, "I": 1}
_FILLERS = re.compile(r"(?i)(?<![^\W\d_])(?:h|txt|utf|images|noimages|pdf|epub)(?![^\W\d_])")


def roman_year(text: str) -> int:
    values = [_ROMAN_DIGITS[letter] for letter in text if letter in _ROMAN_DIGITS]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < after else value for value, after in pairs)


def year_in_name(name: str, credits: Credits) -> int | None:
    """The file agrees if its header has that year too.

    A file that gives no year does not gainsay one that stands beside a name, as in `voss-1781`.
    """
    for found in YEAR.finditer(name):
        year = int(found[0])
        if year in credits.catalogue_numbers or year > date.today().year + 1:
            continue
        if _CATALOGUE.search(name[: found.start()]):
            continue
        if found[0] in YEAR.findall(credits.opening) or year in (credits.year, credits.imprint):
            return year
        beside_a_name = any(map(str.isalpha, _FILLERS.sub("", name)))
        if beside_a_name and credits.own_year is None:
            return year
    return None
