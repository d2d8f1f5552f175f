import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from relib.growth import Plan, growth_potential, initial_reliability, plan


@pytest.mark.parametrize(("s", "n"), [(0, 0), (4, 5), (0, 3), (10, 10)])
def test_the_initial_estimate_is_a_posterior_mean(s, n):
    assert initial_reliability(s, n) == approx(stats.beta(s + 1, n - s + 1).mean())


@given(st.floats(0, 0.999), st.floats(0.001, 0.9), st.integers(2, 500))
def test_a_plan_meets_its_goal_on_time(start, risk_left, flight):
    goal = 1 - (1 - start) * risk_left
    curve = plan(start, goal, flight)
    assert curve.reliability([1, flight]) == approx([start, goal])
    assert curve.first_flight_at(goal) == flight
    assert curve.first_flight_at(start) == 1
    assert curve.first_flight_at(goal + (1 - goal) * 1e-6) == flight + 1


def test_growth_potential_mode_by_mode():
    rates = np.array([0.004, 0.003, 0.002, 0.001])
    after = rates * [0.3, 0.3, 0.3, 1]
    assert growth_potential(1 / rates.sum(), 0.9, 0.7) == approx(1 / after.sum())
    assert growth_potential(100, [0, 1], 1).tolist() == [100, np.inf]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plan(0.9, 0.8, 6), "goal is 0.8.*start, 0.9"),
        (lambda: plan(0.7, 1, 6), "goal is 1"),
        (lambda: plan(0.7, 0.9, 1), "flight is 1"),
        (lambda: plan(0.7, 0.9, 6).reliability(0), "flight is 0"),
        (lambda: plan(0.7, 0.7, 6).first_flight_at(0.8), "never grows"),
        (lambda: Plan(0.3, -1), "gamma is -1"),
        (lambda: growth_potential(100, 90), "share_fixed is 90"),
        (lambda: growth_potential(0, 0.9), "initial_mtbf is 0"),
        (lambda: initial_reliability(5, 4), "successes is 5"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
