import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from relib import TooLargeError, dependence, k_out_of_n, lifetime, parallel, series
from tests import oracle
from tests.dependence.shock_oracle import chance, common_law

PAIR, VOTE = parallel(1, 2), k_out_of_n(2, 1, 2, 3)
P, GAMMA, RATE, T = sympy.symbols("p gamma lambda t", nonnegative=True)


def tenths(least=0):
    return st.integers(least, 10).map(lambda k: Fraction(k, 10))


def close(expected, rel=1e-12):
    return pytest.approx(expected, rel=rel, abs=0)


@given(oracle.systems(negations=True), tenths(1), tenths())
def test_every_kind_of_number_matches_enumeration(case, p, gamma):
    system = case.system
    exact = chance(common_law(system.components, p, gamma), case.works)
    assert dependence.reliability(system, p, gamma) == exact
    assert dependence.unreliability(system, q=1 - p, correlation=gamma) == 1 - exact
    assert dependence.reliability(system, float(p), float(gamma)) == close(float(exact))
    assert dependence.reliability(system, P, GAMMA).subs({P: p, GAMMA: gamma}) == exact
    assert dependence.reliability(system, p, GAMMA).subs(GAMMA, gamma) == exact


@given(st.integers(1, 5), tenths(1), tenths())
def test_states_match_enumeration_and_have_the_stated_moments(n, p, gamma):
    system = series(*range(n))
    states = dependence.state_probabilities(system, p, gamma)
    formulas = dependence.state_probabilities(system, P, GAMMA)
    expected = common_law(range(n), p, gamma)
    for state, value in states.items():
        assert value == expected[frozenset(i for i, x in enumerate(state) if x == "1")]
        assert formulas[state].subs({P: p, GAMMA: gamma}) == value
    assert states[states.index.str.startswith("1")].sum() == p
    if n > 1:
        assert states[states.index.str.startswith("11")].sum() == p * p + gamma * p * (1 - p)


@pytest.mark.parametrize("p", [0, 1])
@pytest.mark.parametrize("gamma", [0, Fraction(1, 2), 0.5, 1])
def test_certain_components(p, gamma):
    for value in (p, float(p), Fraction(p), sympy.Integer(p), np.array([p, p])):
        assert np.all(dependence.reliability(VOTE, value, gamma) - p == 0)
        assert np.all(dependence.unreliability(VOTE, value, gamma) + p - 1 == 0)
        assert np.all(dependence.state_probabilities(VOTE, value, gamma)[str(p) * 3] - 1 == 0)
    assert dependence.reliability(VOTE, P, GAMMA).subs({P: p, GAMMA: gamma}) - p == 0


def test_arrays_broadcast_between_independence_and_one_component():
    p = np.linspace(0, 1, 7)
    values = dependence.reliability(VOTE, p, [[0], [1]])
    assert values == close(np.array([VOTE.reliability(p), p]))
    assert dependence.reliability(VOTE, [], 0.5).shape == (0,)
    assert dependence.reliability(VOTE, dict.fromkeys((1, 2, 3), p), 0) == close(values[0])
    states = dependence.state_probabilities(VOTE, p, 0.3)
    assert states.shape == (7, 8) and list(states.sum(axis=1)) == close([1] * 7)


@pytest.mark.parametrize("gamma", [0, 1e-20, 0.3, 1])
def test_tiny_probabilities_keep_their_digits(gamma):
    q = 1e-18
    assert dependence.unreliability(PAIR, q=q, correlation=gamma) == close(q * q + gamma * q)
    assert dependence.reliability(series(1, 2), q, gamma) == close(q * q + gamma * q)
    both = dependence.failure_probability(PAIR, stats.expon(), q, gamma)
    assert both == close(q * q + gamma * q)


@pytest.mark.parametrize("gamma", [0, 0.3, 1])
def test_survival_at_large_times(gamma):
    t = np.array([0, 1, 40, 700, 800, 1e300, np.inf])
    p = np.exp(-t)
    expected = 2 * p - p * (p + gamma * (1 - p))
    assert dependence.survival(PAIR, stats.expon(), t, gamma) == close(expected)
    assert dependence.survival(PAIR, t=t / 4, correlation=gamma, rate=4) == close(expected)


@pytest.mark.parametrize("n", [1, 2, 5, 200])
@pytest.mark.parametrize("scale", [1e-6, 1e9])
def test_series_mean_life(n, scale):
    system, gammas = series(*range(n)), np.array([0, 1e-9, 0.6, 1])
    expected = scale * sum(gammas**k for k in range(n)) / n
    assert dependence.mttf(system, stats.expon(scale=scale), gammas) == close(expected, 1e-9)
    assert dependence.mttf(system, correlation=gammas, rate=1 / scale) == close(expected, 1e-9)


@given(oracle.systems(most=5), tenths())
def test_exact_mean_life_is_the_area_under_the_curve(case, gamma):
    exact = dependence.mttf(case.system, correlation=gamma, rate=2)
    assert type(exact) is Fraction
    assert dependence.mttf(case.system, correlation=float(gamma), rate=2) == close(exact, 1e-9)


def test_formulas_over_time():
    curve = dependence.survival(VOTE, t=T, correlation=GAMMA, rate=1)
    area = sympy.integrate(curve.expand(), (T, 0, sympy.oo))
    assert (dependence.mttf(VOTE, correlation=GAMMA, rate=RATE) - area / RATE).expand() == 0
    assert float(dependence.mttf(PAIR, correlation=0.5, rate=RATE) * RATE) == close(1.25, 1e-9)


def test_any_lifetime():
    life = stats.weibull_min(0.7, scale=3)
    area = integrate.quad(lambda t: dependence.reliability(VOTE, life.sf(t), 0.4), 0, np.inf)[0]
    assert dependence.mttf(VOTE, life, 0.4) == close(area, 1e-7)
    assert dependence.mttf(VOTE, life, 0) == close(lifetime.mttf(VOTE, life), 1e-9)
    copies = {c: stats.weibull_min(0.7, scale=3) for c in VOTE.components}
    assert dependence.mttf(VOTE, copies, 1) == close(life.mean(), 1e-9)
    assert dependence.mttf(series(1, 2), stats.pareto(0.8), 0.1) == np.inf


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda d: d.reliability(PAIR, {1: 0.9, 2: 0.8}, 0.1), ValueError, "0.8 for component 2"),
        (lambda d: d.reliability(PAIR, q={1: 1e-18, 2: 2e-18}, correlation=0), ValueError, "2e-18"),
        (lambda d: d.reliability(PAIR, 0.9, -0.1), ValueError, r"correlation is -0.1.*\[0, 1\]"),
        (lambda d: d.reliability(PAIR, 0.9, np.nan), ValueError, "correlation is nan"),
        (lambda d: d.reliability(PAIR, 1.5, 0.1), ValueError, "p is 1.5"),
        (lambda d: d.reliability(PAIR, 0.9), TypeError, "give the correlation"),
        (lambda d: d.reliability(PAIR, 0.9, 0.1, q=0.1), TypeError, "exactly one"),
        (lambda d: d.reliability(PAIR, 0.9, {(1, 2): 0.1}), TypeError, "pairwise_reliability"),
        (lambda d: d.reliability(PAIR, [0.9, 0.8], [0, 0.1, 1]), ValueError, "shapes"),
        (lambda d: d.reliability("pair", 0.9, 0.1), TypeError, "expected a System"),
        (lambda d: d.state_probabilities(series(*range(21)), 0.9, 0), TooLargeError, "20 comp"),
        (lambda d: d.survival(PAIR, t=-1, correlation=0, rate=1), ValueError, "t is -1"),
        (lambda d: d.survival(PAIR, stats.expon(), T, 0), TypeError, "rate="),
        (lambda d: d.mttf(PAIR, correlation=0, rate=0), ValueError, "rate is 0"),
        (lambda d: d.mttf(PAIR, correlation=0, rate={1: 1, 2: 2}), TypeError, "same for all"),
        (lambda d: d.mttf(PAIR, correlation=0), TypeError, "exactly one"),
        (lambda d: d.mttf(PAIR, stats.expon(), GAMMA), TypeError, "rate="),
        (lambda d: d.mttf(PAIR, {1: stats.expon(), 2: stats.gamma(2)}, 0), ValueError, "1 and 2"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call(dependence)


def test_import_is_light():
    code = (
        "import sys, relib.dependence; sys.exit(bool({'sympy', 'matplotlib'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
