import inspect

import numpy as np
import pytest
from hypothesis import given, settings

from relib import series
from relib.allocation import Budget, NoDesignError, Problem, cuckoo
from relib.papers.allocation_problems import classical, wing
from tests.allocation.cases import small_problems


def test_the_defaults_are_table_3():
    defaults = {name: p.default for name, p in inspect.signature(cuckoo).parameters.items()}
    names = ["cuckoos", "max_cuckoos", "eggs", "groups", "iterations"]
    assert [defaults[name] for name in names] == [50, 80, (2, 5), 3, 500]


def test_a_seed_fixes_the_run():
    first, again, other = (cuckoo(classical("bridge"), seed, iterations=20) for seed in (0, 0, 1))
    assert first.r.equals(again.r) and first.n.equals(again.n)
    assert not first.r.equals(other.r)


def test_the_history_follows_the_best_design_and_the_flock():
    problem = classical("series")
    found = cuckoo(problem, seed=0, iterations=40)
    history = found.history
    assert history["objective"].dropna().is_monotonic_decreasing
    last = history.iloc[-1]
    assert last["unreliability"] == pytest.approx(found.unreliability)
    assert last["n"].shape == last["r"].shape == (80, 5)
    assert set(last["group"]) <= {0, 1, 2}
    assert len(np.unique(np.hstack([last["n"], last["r"]]), axis=0)) == 80
    assert history["evaluations"].diff().dropna().between(80, 6 * 80).all()


@pytest.mark.parametrize(
    ("scenario", "optimum", "good_enough"),
    [("calibrated", -0.59212, -0.57), ("as printed", -0.19665, 0)],
)
def test_it_makes_headway_on_the_wing(scenario, optimum, good_enough):
    found = cuckoo(wing(scenario), seed=0)
    assert found.feasible
    assert optimum < found.objective < good_enough


def test_it_comes_near_the_best_known_overspeed_design():
    assert 4.5325e-5 < cuckoo(classical("overspeed"), seed=0).unreliability < 6e-5


@settings(max_examples=15)
@given(small_problems())
def test_it_finds_the_optimum_of_a_small_problem(small):
    found = cuckoo(small.problem(), seed=0, iterations=40)
    assert found.used["weight"] <= small.limit
    assert found.reliability == pytest.approx(small.designs()[1].max())


def test_it_meets_a_budget_that_almost_every_random_design_breaks():
    weight = Budget("weight", lambda n, r: n * np.exp(n / 4), 120)
    problem = Problem(series(*range(30)), [weight], (1, 10), (0.5, 0.9))
    assert cuckoo(problem, seed=0, iterations=5).used["weight"] <= 120


def test_a_problem_with_one_design():
    problem = Problem(series("pump"), [], (2, 2), (0.5, 0.5))
    assert cuckoo(problem, seed=0, iterations=3).reliability == 0.75


def test_it_says_when_it_found_no_design():
    budgets = [Budget("weight", lambda n, r: n, 3), Budget("heat", lambda n, r: 1 / n, 1)]
    with pytest.raises(NoDesignError, match="no feasible design in 10 iterations.*budget"):
        cuckoo(Problem(series(1, 2), budgets, (1, 5), (0.5, 0.9)), seed=0, iterations=10)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"iterations": 0}, "iterations is 0"),
        ({"eggs": (5, 2)}, "most eggs is 2"),
        ({"max_cuckoos": 10}, "max_cuckoos is 10"),
        ({"radius": -1}, "radius is -1"),
    ],
)
def test_bad_parameters_are_named(option, message):
    with pytest.raises(ValueError, match=message):
        cuckoo(classical("series"), **option)
