"""Components that fail together, because some of the shocks that break them are shared.

`correlation` is the correlation γ between the states of two components, from 0 to 1. The
``pairwise_`` functions give each pair a shock of its own, and allow unequal components. The others
give identical components one shock common to all, and `simulate` does either.
"""

from .common import reliability, state_probabilities, unreliability
from .over_time import failure_probability, mttf, survival
from .pairwise import pairwise_reliability, pairwise_unreliability
from .simulation import Estimate, simulate

__all__ = [
    "Estimate",
    "failure_probability",
    "mttf",
    "pairwise_reliability",
    "pairwise_unreliability",
    "reliability",
    "simulate",
    "state_probabilities",
    "survival",
    "unreliability",
]
