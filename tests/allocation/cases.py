"""Small random problems, and every design that they allow."""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from hypothesis import strategies as st

from relib import parallel, series
from relib.allocation import Budget, Problem
from tests.oracle import systems


def build(block):
    """The System for a block of `exhaustive.best_by_weight`."""
    if not isinstance(block, tuple):
        return block
    return {"series": series, "parallel": parallel}[block[0]](*map(build, block[1:]))


def random_block(rng, names, in_series, most_parts=3):
    if len(names) == 1:
        return names[0]
    parts = min(len(names), rng.integers(2, most_parts + 1))
    cuts = [0, *sorted(rng.choice(range(1, len(names)), parts - 1, replace=False)), len(names)]
    blocks = (random_block(rng, names[a:b], not in_series) for a, b in pairwise(cuts))
    return ("series" if in_series else "parallel", *blocks)


@dataclass
class Small:
    """One to three copies of each component, with r fixed and one limit on weight."""

    case: object
    r: np.ndarray
    weights: np.ndarray
    limit: int

    def problem(self, **options):
        weight = Budget("weight", lambda n, r: self.weights * n, self.limit)
        return Problem(self.case.system, [weight], (1, 3), (self.r, self.r), **options)

    def designs(self):
        """For every design that fits: each component's reliability, and the system's."""
        n = np.array(list(product((1, 2, 3), repeat=len(self.r))))
        p = 1 - (1 - self.r) ** n[n @ self.weights <= self.limit]
        p = dict(zip(self.case.system.components, p.T, strict=True))
        return p, self.case.reliability(p)


@st.composite
def small_problems(draw):
    case = draw(systems(most=5))
    rng = np.random.default_rng(draw(st.integers(0, 999)))
    size = len(case.system.components)
    weights = rng.integers(1, 8, size)
    limit = int(weights.sum() * rng.uniform(1, 2.6))
    return Small(case, rng.uniform(0.2, 0.9, size), weights, limit)
