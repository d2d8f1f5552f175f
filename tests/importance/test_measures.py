from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from relib import System, importance, parallel, series
from tests.oracle import BRIDGE, networks, systems, with_fractions

coherent = st.one_of(systems(most=6), networks(most=6))
radar = series(1, parallel(2, 3))


def ratio(top, bottom):
    return top / bottom if bottom else np.inf


def by_definition(case, p, c):
    h, up, down = (case.reliability(x) for x in (p, {**p, c: 1}, {**p, c: 0}))
    cuts = [cut for cut in case.cuts() if c in cut]
    return {
        "birnbaum": up - down,
        "improvement_potential": up - h,
        "criticality_success": p[c] * (up - down) / h,
        "criticality_failure": (1 - p[c]) * (up - down) / (1 - h),
        "fussell_vesely": case.chance(lambda state: any(not cut & state for cut in cuts), p)
        / (1 - h),
        "reliability_achievement_worth": up / h,
        "reliability_reduction_worth": ratio(h, down),
        "risk_achievement_worth": (1 - down) / (1 - h),
        "risk_reduction_worth": ratio(1 - h, 1 - up),
    }


@given(with_fractions(coherent))
def test_every_measure_matches_its_definition(example):
    case, p = example
    table = importance.table(case.system, p)
    for c in p:
        for name, expected in by_definition(case, p, c).items():
            assert table.loc[c, name] == getattr(importance, name)(case.system, p)[c] == expected


@given(coherent, st.data())
def test_every_measure_keeps_its_digits(case, data):
    q = {c: data.draw(st.sampled_from([1e-18, 1e-9, 0.3])) for c in case.system.components}
    p = {c: 1 - Fraction(x) for c, x in q.items()}
    table = importance.table(case.system, q=q)
    for c in q:
        for name, expected in by_definition(case, p, c).items():
            assert table.loc[c, name] == pytest.approx(float(expected), rel=1e-11, abs=0), name


@given(st.one_of(coherent, systems(most=5, negations=True)), st.data())
def test_joint_importance(case, data):
    q = {c: data.draw(st.sampled_from([1e-18, 1e-9, 0.25])) for c in case.system.components}
    p = {c: 1 - Fraction(x) for c, x in q.items()}
    floats, exact = importance.joint(case.system, q=q), importance.joint(case.system, p)
    for i, j in permutations(q, 2):
        expected = case.birnbaum({**p, i: 1}, j) - case.birnbaum({**p, i: 0}, j)
        assert exact.loc[i, j] == expected
        assert importance.joint_of(case.system, [i, j], q=q) == pytest.approx(
            float(expected), rel=1e-12, abs=0
        )
        assert floats.loc[i, j] == pytest.approx(float(expected), rel=1e-10, abs=0)


@pytest.mark.parametrize("order", list(permutations("abcd")))
def test_a_tiny_importance_beside_a_larger_risk(order):
    paths = [sorted({"a", x}, key=order.index) for x in order if x != "a"]
    for system in parallel(*(series(*path) for path in paths)), series(parallel(*"bcd"), "a"):
        assert importance.birnbaum(system, q=1e-18)["b"] == pytest.approx(1e-36, rel=1e-14, abs=0)


def test_a_ratio_with_a_zero_below_it():
    system, q = parallel("a", series("b", "c")), {"a": 0.1, "b": 0.2, "c": 0.3}
    assert system.unreliability(q=q) == pytest.approx(0.044)
    assert importance.risk_reduction_worth(system, q=q)["a"] == np.inf
    assert importance.criticality_failure(system, 1).isna().all()


def test_fussell_vesely_is_not_criticality():
    system, q = series("a", parallel("b", "c")), {"a": 0.1, "b": 0.2, "c": 0.4}
    assert importance.fussell_vesely(system, q=q)["b"] == pytest.approx(0.465116, abs=1e-6)
    assert importance.criticality_failure(system, q=q)["b"] == pytest.approx(0.418605, abs=1e-6)


def test_arrays_give_a_row_for_each_case():
    bridge, p = System.from_network(BRIDGE, "s", "t"), np.array([0.2, 0.5, 0.99])
    for name in importance.table(bridge, 0.5).columns.drop("structural"):
        measure = getattr(importance, name)
        np.testing.assert_allclose(measure(bridge, p), [measure(bridge, x) for x in p], rtol=1e-12)


def test_symbols():
    p, s = sympy.symbols("p s")
    assert sympy.expand(importance.birnbaum(radar, p)[1]) == 2 * p - p**2
    assert sympy.expand(importance.joint(radar, p).loc[2, 3]) == -p
    assert sympy.expand(importance.parallel_redundancy(series(1, 2), 0.5, spare=s)[1]) == 0.25 * s


def test_a_spare_changes_the_system_by_its_importance():
    p = {1: 0.9, 2: 0.6, 3: 0.7}
    h, with_spare = radar.reliability(p), {**p, "s": 0.8}
    gain = series(1, parallel(2, "s", 3)).reliability(with_spare) - h
    loss = h - series(1, parallel(series(2, "s"), 3)).reliability(with_spare)
    assert importance.parallel_redundancy(radar, p, spare=0.8)[2] == pytest.approx(gain)
    assert importance.series_redundancy(radar, p, spare=0.8)[2] == pytest.approx(loss)
    better = radar.reliability({**p, 2: 0.95}) - h
    assert importance.improvement_potential(radar, p, improved=0.95)[2] == pytest.approx(better)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e12])
@pytest.mark.parametrize("shape", [0.3, 1, 8])
def test_barlow_proschan_matches_the_closed_form(unit, shape):
    lives = {i: stats.weibull_min(shape, scale=unit * i ** (-1 / shape)) for i in (1, 2, 3)}
    expected = [1 / 3 + 1 / 4 - 1 / 6, 2 / 3 - 2 / 6, 3 / 4 - 3 / 6]
    np.testing.assert_allclose(importance.barlow_proschan(radar, lives), expected, rtol=1e-9)


def test_barlow_proschan_matches_a_simulation():
    lives = {
        1: stats.weibull_min(0.4, loc=0.5),
        2: stats.beta(0.5, 0.5, scale=2),
        3: stats.lomax(0.7),
    }
    rng = np.random.default_rng(0)
    t = np.array([life.rvs(200_000, random_state=rng) for life in lives.values()])
    culprit = t == np.minimum(t[0], np.maximum(t[1], t[2]))
    np.testing.assert_allclose(
        importance.barlow_proschan(radar, lives), culprit.mean(axis=1), atol=0.004
    )


@settings(max_examples=25)
@given(systems(most=5))
def test_structural_barlow_proschan_counts_orders_of_failure(case):
    orders = list(permutations(case.system.components))
    fatal = [next(c for i, c in enumerate(o) if not case.works(set(o[i + 1 :]))) for o in orders]
    for c, share in importance.barlow_proschan(case.system).items():
        assert share == pytest.approx(fatal.count(c) / len(orders), abs=1e-12)


@given(coherent, st.data())
def test_ratios_survive_when_their_two_sides_underflow(case, data):
    side = data.draw(st.sampled_from("pq"))
    tiny = {c: data.draw(st.sampled_from([1e-170, 3e-200])) for c in case.system.components}
    p = {c: Fraction(x) if side == "p" else 1 - Fraction(x) for c, x in tiny.items()}
    table = importance.table(case.system, **{side: tiny})
    for c in p:
        for name, expected in by_definition(case, p, c).items():
            nearest = float(expected) if expected < 10**308 else np.inf
            assert table.loc[c, name] == pytest.approx(nearest, rel=1e-11, abs=1e-300), name


def test_ratios_of_a_long_chain_and_a_wide_bank():
    chain = importance.table(series(*range(1100)), 0.5).loc[0]
    assert chain["criticality_success"] == 1
    assert chain["reliability_achievement_worth"] == 2
    wide = importance.table(parallel(*range(1100)), 0.9).loc[0]
    assert wide["criticality_failure"] == 1
    assert wide["risk_achievement_worth"] == pytest.approx(10)
    assert wide["risk_reduction_worth"] == np.inf
    bank = importance.risk_achievement_worth(parallel(*range(18)), q=[1e-18, 0.5, 0])
    np.testing.assert_allclose(bank[0], [1e18, 2, np.nan])


def test_joint_of_takes_one_bare_component():
    assert importance.joint_of(radar, np.int64(1), 0.5) == 0.75
