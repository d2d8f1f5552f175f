from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from relib import k_out_of_n, parallel, series
from relib.allocation import Budget, Problem, upper_bound
from relib.papers.allocation_problems import classical, wing
from tests.allocation.cases import build, random_block
from tests.allocation.exhaustive import best_by_weight


@settings(max_examples=30)
@given(st.integers(0, 9999), st.integers(2, 8), st.sampled_from([2, 7, 50]))
def test_it_is_never_below_the_optimum_and_is_tight_with_enough_cells(seed, size, cells):
    rng = np.random.default_rng(seed)
    block = random_block(rng, list(range(size)), in_series=seed % 2)
    weights, r = rng.integers(1, 6, size), rng.uniform(0.1, 0.9, size)
    limit = int(weights.sum() * rng.uniform(1, 3))
    problem = Problem(build(block), [Budget("w", lambda n, r: weights * n, limit)], (1, 4), (r, r))
    optimum = best_by_weight(block, weights, r, limit, 4)[-1]
    assert optimum <= upper_bound(problem, cells=cells) <= 1
    assert optimum <= upper_bound(problem, cells=limit * (size + 1)) < optimum + 1e-9


@pytest.mark.parametrize("limit", [7, 12, 20, 35])
def test_it_is_just_above_an_exhaustive_search_over_n_and_r(limit):
    price = np.array([1, 2, 0.5])
    cost = Budget("cost", lambda n, r: price * n / (1 - r), limit)
    problem = Problem(series(1, parallel(2, 3)), [cost], (1, 3), (0.3, 0.9))
    r1, r2 = np.meshgrid(*[np.linspace(0.3, 0.9, 150)] * 2)
    best = 0
    for n1, n2, n3 in product((1, 2, 3), repeat=3):
        left = np.maximum(limit - n1 / (1 - r1) - 2 * n2 / (1 - r2), 1e-9)
        r3 = np.minimum(1 - 0.5 * n3 / left, 0.9)
        works = (1 - (1 - r1) ** n1) * (1 - (1 - r2) ** n2 * (1 - r3) ** n3)
        best = works[r3 >= 0.3].max(initial=best)
    assert best <= upper_bound(problem, cells=10)
    assert best <= upper_bound(problem) < best + 0.005


@pytest.mark.parametrize("r", [0.1, 0.3, 0.7, 1 - 1e-9])
def test_rounding_errs_upwards_when_the_budget_is_met_exactly(r):
    weight = Budget("weight", lambda n, r: 0.1 * n, 0.6)
    bound = upper_bound(Problem(series(1, 2, 3), [weight], (1, 3), (r, r)), cells=600)
    assert Fraction(bound) >= (1 - (1 - Fraction(r)) ** 2) ** 3


def test_the_printed_limits_of_the_wing_rule_out_its_printed_reliability():
    assert 0.76 < upper_bound(wing("as printed", alpha=0), "weight", cells=1000) < 0.82


@pytest.mark.parametrize(
    ("system", "use", "message"),
    [
        (k_out_of_n(2, 1, 2, 3), lambda n, r: n, "series and parallel blocks only"),
        (parallel(series(1, 2), series(1, 3)), lambda n, r: n, "component 1 appears twice"),
        (series(1, 2), lambda n, r: n / r, "'w'.*never to fall"),
        (series(1, 2), lambda n, r: n - 2, "'w' never to be negative"),
    ],
)
def test_it_refuses_what_the_proof_does_not_cover(system, use, message):
    with pytest.raises(ValueError, match=message):
        upper_bound(Problem(system, [Budget("w", use, 9)], (1, 3), (0.5, 0.9)))


def test_an_unknown_budget_is_named():
    with pytest.raises(ValueError, match="'mass'.*'volume', 'cost', 'weight'"):
        upper_bound(classical("series"), "mass")
