import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from relib.growth import binomial_bounds, trials_needed


def test_bounds_at_the_edge():
    assert binomial_bounds(18, 18, 0.99) == (approx(0.745014971517, abs=1e-12), 1)
    assert binomial_bounds(0, 18, 0.99) == (0, approx(1 - 0.745014971517, abs=1e-12))
    assert binomial_bounds(1, 1, 0.9) == (approx(0.05), 1)


@given(st.integers(1, 300), st.floats(0, 1), st.floats(0.5, 0.999))
def test_bounds_agree_with_scipy(n, share, confidence):
    s = round(n * share)
    for side, alternative in [("both", "two-sided"), ("lower", "greater"), ("upper", "less")]:
        expected = stats.binomtest(s, n, alternative=alternative).proportion_ci(confidence)
        assert binomial_bounds(s, n, confidence, side) == approx(tuple(expected), abs=1e-9)


@pytest.mark.parametrize("n", [1, 5, 29, 100])
def test_bounds_cover_every_reliability(n):
    s, truth = np.arange(n + 1), np.linspace(0.001, 0.999, 500)[:, None]
    lower, upper = binomial_bounds(s, n, 0.9)
    assert (stats.binom.pmf(s, n, truth) * (lower > truth)).sum(axis=1).max() <= 0.05 + 1e-12
    assert (stats.binom.pmf(s, n, truth) * (upper < truth)).sum(axis=1).max() <= 0.05 + 1e-12


@given(st.floats(0.01, 0.9999), st.floats(0.01, 0.999), st.integers(0, 40))
def test_trials_needed_is_the_fewest(reliability, confidence, failures):
    n = trials_needed(reliability, confidence, failures)
    passes = stats.binom.cdf(failures, [n, n - 1], 1 - reliability)
    assert type(n) is int
    assert passes[0] <= (1 - confidence) * (1 + 1e-9)
    assert passes[1] >= (1 - confidence) * (1 - 1e-9)


def test_exact_ties_and_long_runs():
    assert [trials_needed(0.5, 0.75), trials_needed(0.9, 0.19), trials_needed(0.1, 0.9)] == [
        2,
        2,
        1,
    ]
    assert [trials_needed(0.1, confidence) for confidence in (0.99, 0.999, 0.9999)] == [2, 3, 4]
    assert trials_needed(1 - 2**-30, 0.95) == np.ceil(np.log(0.05) / np.log1p(-(2**-30)))


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (binomial_bounds, (11, 10, 0.9), "successes is 11.*trials, 10"),
        (binomial_bounds, ([1, 7], [9, 6], 0.9), "entry 2 of successes is 7.*trials, 6"),
        (binomial_bounds, (0.8, 10, 0.9), "successes is 0.8.*whole"),
        (binomial_bounds, (0, 0, 0.9), "trials is 0"),
        (binomial_bounds, (8, 10, 95), r"confidence is 95.*\(0, 1\)"),
        (binomial_bounds, (8, 10, np.nan), "confidence is nan"),
        (binomial_bounds, ([1, 2], [3, 4, 5], 0.9), "shapes"),
        (binomial_bounds, (8, 10, 0.9, "left"), "side is 'left'"),
        (trials_needed, (1, 0.9), "reliability is 1"),
        (trials_needed, (0.9, 0.9, -1), "failures is -1"),
        (trials_needed, (1 - 1e-16, 0.99), "needs over"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
