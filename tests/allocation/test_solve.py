from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import minimize_scalar

from relib import System, parallel, series
from relib.allocation import Budget, NoDesignError, Problem, solve
from relib.papers.allocation_problems import SCENARIOS, classical, wing
from tests.allocation import exhaustive
from tests.allocation.cases import build, random_block, small_problems
from tests.oracle import BRIDGE

RADAR = series(1, parallel(2, 3))
GRAMS = np.array([30, 20, 10])
WEIGHT = Budget("weight", use=lambda n, r: GRAMS * n, limit=200)
GRADES = [(1, 0.8), (2, 0.9), (5, 0.99)]


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("series", "0.931682"),
        ("series-parallel", "0.99997665"),
        ("bridge", "0.99988964"),
        ("overspeed", "0.9999546747"),
    ],
)
def test_classical_problems_reach_the_best_known_reliability(name, published):
    best = solve(classical(name))
    assert best.feasible
    assert f"{best.reliability:.{len(published) - 2}f}" == published


@pytest.mark.parametrize(
    ("name", "volume", "cost", "weight"),
    [
        ("series", 149, 105, 73),
        ("series", 107, 412, 520),
        ("series-parallel", 62, 349, 248),
        ("series-parallel", 206, 103, 57),
        ("bridge", 71, 148, 71),
        ("bridge", 139, 290, 220),
        ("overspeed", 96, 848, 193),
        ("overspeed", 556, 1153, 1367),
    ],
)
def test_classical_problems_under_other_budgets_match_enumeration(name, volume, cost, weight):
    best = solve(classical(name, volume=volume, cost=cost, weight=weight))
    assert (best.used <= [volume, cost, weight]).all()
    optimum = exhaustive.least_unreliability(name, volume, cost, weight)
    assert best.unreliability == pytest.approx(optimum, rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("scenario", "alpha", "known"),
    [
        (SCENARIOS[0], 0.5, "-0.1966"),
        (SCENARIOS[1], 0.5, "-0.59212"),
        # Under the tightest limits it pays to give up a second branch.
        (SCENARIOS[0], 0.7, "-0.0901"),
        (SCENARIOS[0], 1.0, "0.0638"),
    ],
)
def test_the_wing_is_as_good_as_an_independent_search(scenario, alpha, known):
    problem = wing(scenario, alpha=alpha)
    best = solve(problem)
    works, risk, *used = exhaustive.wing_values(
        best.n.sort_index().to_numpy(), best.r.sort_index().to_numpy()
    )
    assert (used <= problem.limits).all()
    assert best.objective == pytest.approx(-0.6 * works + 0.4 * (risk - 1) / 2699)

    other = exhaustive.Wing(*problem.limits, alpha, 0.6)
    fractional, where = other.relaxed()
    assert fractional < best.objective < other.rounded(where) + 1e-9
    assert f"{best.objective:.{len(known.split('.')[1])}f}" == known


@pytest.mark.parametrize(("alpha", "max_risk"), [(1, 914), (0.5, 514)])
def test_under_a_limit_on_risk_it_finds_the_branch_to_give_up(alpha, max_risk):
    problem = wing("as printed", alpha=alpha, weighting=1).replace(max_risk=max_risk)
    best = solve(problem)
    fractional, _ = exhaustive.Wing(*problem.limits, alpha, 1, max_risk).relaxed()
    assert best.risk <= max_risk
    assert fractional < best.objective < fractional + 3e-4


def test_a_looser_limit_on_risk_buys_a_feeble_branch():
    problem = wing("calibrated", alpha=1, weighting=1).replace(max_risk=500)
    other = exhaustive.Wing(*problem.limits, 1, 1, 500)
    n = np.full(18, 29)
    n[[3, 4]], n[[13, 14]] = 3, 1
    start = np.concatenate([n, np.where(n > 1, 0.15, 0)]) / other.scale
    fractional, _ = other.minimum(start, other.low, other.high)
    assert fractional < solve(problem).objective < fractional + 1e-4


def test_when_risk_weighs_enough_a_wing_that_never_works_wins():
    problem = wing("as printed", alpha=1, weighting=0.4)
    other = exhaustive.Wing(*problem.limits, 1, 0.4)
    given_up = np.tile(np.isin(range(1, 19), [2, 8, 10, 11, 13]), 2)
    fractional, _ = other.minimum(np.where(given_up, 0, 0.6), other.low, other.high)
    assert fractional < solve(problem).objective < fractional + 1e-4


@settings(max_examples=25)
@given(small_problems())
def test_any_small_system_matches_enumeration(small):
    assert solve(small.problem()).reliability == pytest.approx(small.designs()[1].max(), rel=1e-12)


@pytest.mark.parametrize(
    ("seed", "slack_budgets", "within"), [*((seed, 0, 1e-9) for seed in range(6)), (1, 1, 0.01)]
)
def test_thirty_components_match_a_table_by_weight(seed, slack_budgets, within):
    """One budget is solved exactly. A second, even a slack one, leaves it to the search."""
    rng = np.random.default_rng(seed)
    block = random_block(rng, list(range(30)), in_series=True, most_parts=8)
    weights, r = rng.integers(1, 10, 30), rng.uniform(0.15, 0.8, 30)
    limit = 2 * weights.sum()
    budgets = [Budget("weight", lambda n, r: weights * n, limit)]
    budgets += [Budget("slots", lambda n, r: n, 300)] * slack_budgets
    best = solve(Problem(build(block), budgets, (1, 10), (r, r)))
    optimum = exhaustive.best_by_weight(block, weights, r, limit, 10)[-1]
    assert best.unreliability == pytest.approx(1 - optimum, rel=within)


def test_a_budget_that_ignores_r_buys_the_best_r_and_keeps_tiny_probabilities():
    best = solve(Problem(RADAR, budgets=[WEIGHT], copies=(1, 10), reliability=(0.5, 0.999999)))
    assert best.r.to_dict() == dict.fromkeys([1, 2, 3], 0.999999)
    assert best.n[1] == 4
    assert best.unreliability == pytest.approx(1e-24, rel=1e-8, abs=0)


def test_a_repeated_component_is_bought_once():
    cost = Budget("cost", lambda n, r: n / (1 - r), 40)
    repeated, tidy = (
        solve(Problem(system, [cost], (1, 4), (0.5, 0.99)))
        for system in (parallel(series(1, 2), series(1, 3)), RADAR)
    )
    assert repeated.n.to_dict() == tidy.n.to_dict()
    assert repeated.unreliability == pytest.approx(tidy.unreliability, rel=1e-8)


def test_a_network_gives_the_same_optimum_as_its_paths():
    cost = Budget("cost", lambda n, r: n / (1 - r), 40)
    paths = System.from_paths([{1, 4}, {2, 5}, {1, 3, 5}, {2, 3, 4}])
    first, second = (
        solve(Problem(system, [cost], (1, 3), (0.5, 0.99)))
        for system in (System.from_network(BRIDGE, "s", "t"), paths)
    )
    assert first.unreliability == pytest.approx(second.unreliability, rel=1e-7)


def test_one_component():
    cost = Budget("cost", lambda n, r: n / (1 - r), 20)
    best = solve(Problem(series("pump"), [cost], (1, 10), (0.5, 0.99)))
    assert best.n["pump"] == min(range(1, 11), key=lambda n: (n / 20) ** n)
    assert best.r["pump"] == pytest.approx(1 - best.n["pump"] / 20)


def test_fixed_copies_leave_only_r_to_choose():
    price = np.array([1, 3])
    cost = Budget("cost", lambda n, r: price * n / (1 - r), 80)
    best = solve(Problem(series(1, 2), [cost], (2, 2), (0.5, 0.99)))
    split = minimize_scalar(
        lambda first: -(1 - (2 / first) ** 2) * (1 - (6 / (80 - first)) ** 2), bounds=(4, 68)
    )
    assert best.reliability == pytest.approx(-split.fun, abs=1e-10)


def test_grades_sold_at_stepped_prices():
    cost = Budget("cost", lambda n, r: n * np.select([r > 0.9, r > 0.8], [5, 2], 1), 12)
    best = solve(Problem(RADAR, [cost], (1, 5), (0.5, 0.99)))
    offers = [(n * price, (1 - r) ** n) for n in range(1, 6) for price, r in GRADES]
    optimum = min(
        1 - (1 - a) * (1 - b * c)
        for (x, a), (y, b), (z, c) in product(offers, repeat=3)
        if x + y + z <= 12
    )
    assert best.unreliability == pytest.approx(optimum, rel=1e-2)


@pytest.mark.parametrize("budgets", [[], [Budget("weight", WEIGHT.use, np.inf)]])
def test_with_no_limit_everything_is_at_its_upper_bound(budgets):
    best = solve(Problem(RADAR, budgets, (1, 3), (0.5, 0.9)))
    assert (best.n == 3).all() and (best.r == 0.9).all()


@pytest.mark.parametrize(("r", "reliability"), [((0, 0), 0), ((1, 1), 1), ((0, 1), 1)])
def test_whole_numbers_as_reliabilities(r, reliability):
    assert solve(Problem(RADAR, [WEIGHT], (1, 3), r)).reliability == reliability


def test_a_budget_that_only_the_poorest_design_meets():
    cost = Budget("cost", lambda n, r: n / (1 - r), 6)
    assert solve(Problem(RADAR, [cost], (1, 10), (0.5, 0.99))).reliability == pytest.approx(0.375)


def test_the_same_problem_gives_the_same_design():
    first, second = solve(classical("overspeed")), solve(classical("overspeed"))
    assert first.n.equals(second.n) and first.r.equals(second.r)


def test_budgets_that_cannot_be_met_together_are_named():
    budgets = [Budget("weight", lambda n, r: n, 4), Budget("heat", lambda n, r: 1 / n, 2)]
    with pytest.raises(NoDesignError, match=r"'weight', 'heat' together.*2\.5 against 2"):
        solve(Problem(RADAR, budgets, (1, 10), (0.5, 0.9)))
