"""Every kind of evidence, and what it counts for in each mode. A new kind is a row here."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from ..core.lattice import Lattice
from ..learning.text_pair import TextPair
from .boundaries import base_breaks, endings, endings_together, target_breaks
from .lengths import length, length_ratio, link_size
from .meaning import meaning
from .other_versions import capped_profile_edges, profile_edges, profile_words
from .pinned_points import pins
from .signs import commas, digits, other_signs
from .speakers import speakers
from .support import Support
from .wording import wording, wording_in_order


class Evidence(NamedTuple):
    """Weights turn support into natural logarithms. Where one is 0, the kind is not computed."""

    support: Callable[[TextPair, Lattice], Support]
    alone: float = 0.0  # whether a link's words belong together, with no rival considered
    keyed: float = 0.0
    running: float = 0.0
    running_closely: float = 0.0  # added to `running` for the likelier links
    sentences: float = 0.0
    # In place of `sentences` for the likelier links. benchmarks/fit_weights.py prints these two.
    fitted: float = 0.0
    fitted_with_encoder: float = 0.0


EVIDENCE = {
    "wording": Evidence(
        wording, alone=1.0, keyed=1.0, running=1.0, running_closely=-0.8, sentences=1.2
    ),
    "wording in order": Evidence(
        wording_in_order, running_closely=0.8, fitted=0.39, fitted_with_encoder=0.36
    ),
    "profile": Evidence(profile_words, alone=0.6, keyed=0.6, running=0.6),
    "profile edges": Evidence(profile_edges, running=0.6),
    "capped profile edges": Evidence(capped_profile_edges, keyed=0.6),
    "meaning": Evidence(meaning, alone=9.0, running=9.0, sentences=9.0, fitted_with_encoder=3.54),
    "length": Evidence(
        length, keyed=1.0, running=1.0, sentences=1.0, fitted=0.32, fitted_with_encoder=0.37
    ),
    "length ratio": Evidence(length_ratio, fitted=-1.63, fitted_with_encoder=-1.52),
    "link size": Evidence(link_size, fitted=0.52, fitted_with_encoder=0.82),
    "target breaks": Evidence(target_breaks, running=1.2, sentences=0.5),
    "base breaks": Evidence(base_breaks, sentences=0.5),
    "endings": Evidence(endings, fitted=1.03, fitted_with_encoder=0.86),
    "endings together": Evidence(endings_together, fitted=0.97, fitted_with_encoder=0.96),
    "commas": Evidence(commas, fitted=-0.63, fitted_with_encoder=-0.59),
    "digits": Evidence(digits, fitted=-0.4, fitted_with_encoder=-0.5),
    "other signs": Evidence(other_signs, fitted=-0.92, fitted_with_encoder=-0.92),
    "speakers": Evidence(speakers, running=1.0),
    "pins": Evidence(pins, running=1.0),
}

Column = Literal[
    "alone", "keyed", "running", "running_closely", "sentences", "fitted", "fitted_with_encoder"
]


def weights_in(column: Column) -> dict[str, float]:
    return {name: weight for name, row in EVIDENCE.items() if (weight := getattr(row, column))}
