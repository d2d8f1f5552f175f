from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import special, stats

from relib import System, importance, lifetime, parallel, series
from relib.equivalence import (
    mttf_factor,
    reduced,
    spare_factors,
    survival_factor,
    target_factors,
    with_spare,
)
from relib.papers.equivalence import LIFETIMES, RADAR
from tests import oracle


@st.composite
def contests(draw):
    """A system, a failure rate for each component, and the sets to reduce and to spare."""
    case = draw(oracle.systems(5))
    names = case.system.components
    some = st.sets(st.sampled_from(names), min_size=1)
    return case, {c: draw(st.integers(1, 9)) / 4 for c in names}, draw(some), draw(some)


def weibulls(rates, shape):
    return {c: stats.weibull_min(shape, scale=rate ** (-1 / shape)) for c, rate in rates.items()}


@settings(max_examples=40)
@given(contests(), st.floats(0.05, 1.5), st.sampled_from([0.6, 1, 2.5]))
def test_survival_factor_against_enumeration(contest, age, shape):
    case, rates, reduce, spare = contest
    p = {c: np.exp(-rate * age) for c, rate in rates.items()}
    level = case.reliability(p | {c: 1 - (1 - p[c]) ** 2 for c in spare})
    factor = survival_factor(case.system, weibulls(rates, shape), reduce, spare, level)
    if np.isnan(factor):
        assert case.reliability(p | dict.fromkeys(reduce, 1)) < level
    else:
        assert case.reliability(p | {c: p[c] ** factor for c in reduce}) == pytest.approx(level)


def exponential_mttf(case, rates, spare=()):
    """The mean time to absorption of the chain whose states count the working copies."""
    names, known = list(rates), {}

    def mean(copies):
        if not case.works({c for c, n in zip(names, copies, strict=True) if n}):
            return 0
        if copies not in known:
            flows = {i: n * rates[names[i]] for i, n in enumerate(copies) if n}
            onward = sum(
                flow * mean((*copies[:i], copies[i] - 1, *copies[i + 1 :]))
                for i, flow in flows.items()
            )
            known[copies] = (1 + onward) / sum(flows.values())
        return known[copies]

    return mean(tuple(1 + (c in spare) for c in names))


@settings(max_examples=30)
@given(contests())
def test_mttf_factor_against_a_markov_chain(contest):
    case, rates, reduce, spare = contest
    factor = mttf_factor(case.system, weibulls(rates, 1), reduce, spare)
    tried = 1e-12 if np.isnan(factor) else max(factor, 1e-12)
    got = exponential_mttf(case, rates | {c: rates[c] * tried for c in reduce})
    wanted = exponential_mttf(case, rates, spare)
    assert got < wanted if np.isnan(factor) else got == pytest.approx(wanted, rel=1e-8)


@pytest.mark.parametrize("standby", ["hot", "warm", "cold"])
def test_the_closed_forms_agree_with_the_solver(standby):
    bridge = System.from_network(oracle.BRIDGE, "s", "t")
    lives = {c: stats.weibull_min(0.4 * c, scale=c) for c in bridge.components}
    t, pair = np.array([0.05, 1, 4]), with_spare(lives[4], standby)
    p = {c: life.sf(t) for c, life in lives.items()}
    levels = lifetime.survival(bridge, lives | {4: pair}, t)
    solved = np.transpose([survival_factor(bridge, lives, c, 4, levels, standby) for c in lives])
    assert 0 < np.isnan(solved).sum() < solved.size
    assert_allclose(spare_factors(bridge, p, spare=4, gain=pair.sf(t) - p[4]), solved, rtol=1e-7)
    # The first level is so near 1 that rounding it to a float moves the factor's tenth decimal.
    assert_allclose(target_factors(bridge, p, target=levels), solved, rtol=1e-7, atol=1e-9)


@given(oracle.systems(), st.integers(1, 19), st.integers(1, 19))
def test_theorem_2_like_components_rank_as_birnbaum_ranks_them(case, twentieths, share):
    p = Fraction(twentieths, 20)
    birnbaum = importance.birnbaum(case.system, p)
    rise = (1 - p) * birnbaum.max() * Fraction(share, 20)
    factors = target_factors(case.system, p, target=case.system.reliability(p) + rise)
    ranked = factors.fillna(-1)[birnbaum.sort_values().index]
    assert (np.diff(ranked) > -1e-9).all()
    assert list(factors.isna()) == list((1 - p) * birnbaum < rise)


@pytest.mark.parametrize("unit", [1e-9, 3e9])
@pytest.mark.parametrize("standby", ["hot", "cold"])
def test_the_unit_of_time_does_not_matter(unit, standby):
    def factors(unit):
        lives = {i: stats.weibull_min(0.4 * i, scale=unit / i) for i in (1, 2, 3)}
        contest = RADAR, lives, {1, 3}, {1}
        return survival_factor(*contest, 0.7, standby), mttf_factor(*contest, standby)

    assert_allclose(factors(unit), factors(1), rtol=1e-8, equal_nan=False)


@pytest.mark.parametrize("shape", [0.5, 3, 40])
def test_a_cold_spare_on_a_lone_weibull_part(shape):
    factor = mttf_factor(series("a"), stats.weibull_min(shape), "a", "a", "cold")
    assert factor == pytest.approx(2**-shape, rel=1e-8, abs=0)


def test_heavy_and_bounded_lifetimes():
    lone = series("a")
    # A Lomax part of shape c has the mean 1/(c - 1), and reduction multiplies c.
    hot = 2 / 0.5 - 1 / 2
    assert mttf_factor(lone, stats.lomax(1.5), "a", "a") == pytest.approx((1 + 1 / hot) / 1.5)
    assert mttf_factor(lone, stats.uniform(), "a", "a") == pytest.approx(0.5)
    # No reduction carries a part past the end of its support, and a cold spare does.
    assert np.isnan(survival_factor(lone, stats.uniform(), "a", "a", 0.3, "cold"))
    assert np.isnan(mttf_factor(lone, stats.uniform(1, 1), "a", "a", "cold"))
    with pytest.raises(ValueError, match="infinite mean"):
        mttf_factor(lone, stats.lomax(0.9), "a", "a")


def test_a_tail_that_scipy_rounds_away():
    factor = mttf_factor(series("a"), stats.fisk(1.2), "a", "a", "cold")
    assert special.beta(5 / 6, factor - 5 / 6) == pytest.approx(2 * special.beta(5 / 6, 1 / 6))


def test_levels_near_0_and_1():
    levels = np.array([1e-200, 1e-20, 1 - 1e-6, 1 - 1e-15])
    q = np.sqrt(1 - levels)
    exact = np.where(levels < 0.5, np.log(levels) / np.log(levels / 2), 0.0)
    exact[2:] = np.log1p(levels[2:] - 1) / np.log1p(-q[2:])
    assert_allclose(survival_factor(series(1), stats.expon(), 1, 1, levels), exact, rtol=1e-9)


def test_corollary_3_holds_for_a_component_that_hardly_matters():
    system = series("main", parallel("a", "b"))
    lives = {"main": stats.expon(), "a": stats.expon(), "b": stats.expon(scale=1e20)}
    assert survival_factor(system, lives, "a", "a", 0.5) == pytest.approx(np.log2(4 / 3))
    # The gain is the integral of t·exp(-t)·(rise of a), up to a constant.
    exact = (2 / 2**2 - 1 / 3**2) ** -0.5 - 1
    assert mttf_factor(system, lives, "a", "a") == pytest.approx(exact, rel=1e-8)
    assert mttf_factor(system, lives, "main", "a") == pytest.approx(1)
    tiny = spare_factors(RADAR, q=1e-18, spare=2, gain=0.5e-18)
    assert_allclose(tiny, [1, 0.5, 0.5])


def test_an_irrelevant_component():
    system, life = System.from_paths([{1}, {1, 2}]), stats.expon()
    for reduce in (1, 2):
        assert survival_factor(system, life, reduce, 2, 0.5) == 1
        assert mttf_factor(system, life, reduce, 2) == 1
    assert np.isnan(survival_factor(system, life, 2, 1, 0.5))
    assert np.isnan(mttf_factor(system, life, 2, 1))


def test_a_spare_unlike_its_component():
    other = stats.gamma(2, scale=0.3)
    factor = mttf_factor(RADAR, LIFETIMES, {2, 3}, {1: other})
    better = LIFETIMES | {c: reduced(LIFETIMES[c], factor) for c in (2, 3)}
    spared = lifetime.mttf(series(parallel(1, 4), parallel(2, 3)), LIFETIMES | {4: other})
    assert lifetime.mttf(RADAR, better) == pytest.approx(spared, rel=1e-9)


def test_the_ends_of_equation_5():
    p = {1: 0.9, 2: 0.6, 3: 0.7}
    assert list(target_factors(RADAR, p, target=0.792)) == [1, 1, 1]
    assert target_factors(RADAR, p, target=0.88)[1] == pytest.approx(0, abs=1e-12)
    assert target_factors(RADAR, p, target=0.7).isna().all()
    assert spare_factors(RADAR, p, spare=1, gain=0.1)[1] == 0
    assert target_factors(RADAR, {1: 1, 2: 0, 3: 0.5}, target=0.6).isna().tolist() == [1, 1, 0]
    assert target_factors(RADAR, q=1e-18, target=1)[[2, 3]].isna().all()


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"reduce": {4}}, ValueError, "reduce names component 4"),
        ({"spare": set()}, ValueError, "spare is empty"),
        ({"spare": [1, 1]}, ValueError, "component 1 twice"),
        ({"spare": {1: 0.9}}, TypeError, "the spare for component 1"),
        ({"reduce": {1: 0.5}}, TypeError, "what we solve for"),
        ({"level": 1}, ValueError, "strictly between"),
        ({"level": [0.5, np.nan]}, ValueError, "level is nan"),
        ({"standby": "Cold"}, ValueError, "standby is 'Cold'"),
    ],
)
def test_bad_input_is_named(change, error, message):
    with pytest.raises(error, match=message):
        survival_factor(RADAR, LIFETIMES, **{"reduce": {2}, "spare": {1}, "level": 0.5} | change)


def test_bad_input_to_the_closed_forms():
    with pytest.raises(ValueError, match="at most its failure probability, 0.1"):
        spare_factors(RADAR, 0.9, spare=1, gain=0.5)
    with pytest.raises(ValueError, match="one length"):
        target_factors(RADAR, [0.8, 0.9], target=[0.9, 0.9, 0.9])
    with pytest.raises(TypeError, match="not sympy"):
        target_factors(RADAR, sympy.Symbol("p"), target=0.9)
