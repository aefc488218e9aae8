"""How much input is taken. Each limit can be set in the environment."""

import os
from typing import NamedTuple

from .errors import HexaplaError, LimitError


class Limit(NamedTuple):
    variable: str
    usual: int
    cause: str
    remedy: str
    unit: int = 1

    @property
    def most(self) -> int:
        given = os.environ.get(self.variable, "").strip()
        if given and not given.isdecimal():
            raise HexaplaError(f"{self.variable} cannot be “{given}”. Set it to a whole number.")
        return int(given or self.usual) * self.unit

    def check(self, name: object, amount: float) -> None:
        if amount > self.most:
            cause = self.cause.format(f"{self.most // self.unit:,}")
            raise LimitError(name, cause, f"{self.remedy}, or raise {self.variable}")


_SPLIT = "Split the work into parts"
FILE = Limit("HEXAPLA_MAX_FILE_MB", 100, "it is larger than {} MB", _SPLIT, 10**6)
UNPACKED = Limit("HEXAPLA_MAX_UNPACKED_MB", 1000, "it unpacks to more than {} MB", _SPLIT, 10**6)
DEPTH = Limit(
    "HEXAPLA_MAX_XML_DEPTH", 256, "its markup is nested over {} deep", "Save it as plain text"
)
VERSIONS = Limit("HEXAPLA_MAX_VERSIONS", 2000, "that makes over {} versions", "Choose fewer")


def check_unfolded(
    name: object,
    *,
    letters: int = 0,
    elements: int = 0,
    cells: int = 0,
    paragraphs: int = 0,
    copies: int = 0,
) -> None:
    """A few bytes can stand for millions of these. Each counts as the bytes that it costs."""
    size = letters + 250 * elements + 100 * cells + 2000 * paragraphs + 10_000 * copies
    if size > UNPACKED.most:
        cause = "it unfolds into too many paragraphs or cells"
        remedy = f"Take out the empty ones, split it into parts, or raise {UNPACKED.variable}"
        raise LimitError(name, cause, remedy)
