"""When a log-likelihood ratio is more than chance would give."""

from scipy.special import chdtri

_LEVEL = 0.05
# In fewer passages than this, a word may owe its count to one scene.
LEAST_PASSAGES = 3


def critical_value(tests: int) -> float:
    """The G² that chance passes once in twenty times, in any of so many tests (Bonferroni)."""
    return float(chdtri(1, _LEVEL / max(tests, 1)))
