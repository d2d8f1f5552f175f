"""The survey's results and theorems, by their numbers in it, on random systems."""

from fractions import Fraction
from itertools import combinations, pairwise, permutations, product
from math import prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

from relib import importance, parallel, series
from tests.oracle import Case, networks, systems, with_fractions

coherent = st.one_of(systems(most=5), networks(most=5))
twentieths = st.integers(1, 19).map(lambda k: Fraction(k, 20))
rising = st.lists(twentieths, min_size=2, max_size=6, unique=True).map(
    lambda values: dict(enumerate(sorted(values)))
)


def increases(values):
    return all(a < b for a, b in pairwise(values))


def critical(case, c):
    return lambda up: case.works(up | {c}) and not case.works(up - {c})


@given(with_fractions(coherent))
def test_result_3_1_birnbaum_is_the_chance_of_being_critical(example):
    case, p = example
    for c, slope in importance.birnbaum(case.system, p).items():
        assert 0 <= slope == case.chance(critical(case, c), p) <= 1


@given(rising)
def test_example_3_2_and_results_4_4_and_6_2_the_weakest_leads_in_series(p):
    table = importance.table(series(*p), p)
    assert list(table["birnbaum"]) == [prod(p.values()) / x for x in p.values()]
    for name in "birnbaum", "criticality_failure", "reliability_achievement_worth":
        assert increases(-table[name]), name


@given(rising)
def test_example_3_3_and_results_4_2_and_6_4_the_strongest_leads_in_parallel(p):
    table, q = importance.table(parallel(*p), p), [1 - x for x in p.values()]
    assert list(table["birnbaum"]) == [prod(q) / x for x in q]
    for name in "birnbaum", "criticality_success", "reliability_reduction_worth":
        assert increases(table[name]), name


@given(coherent)
def test_definition_3_4_counts_critical_states(case):
    states = case.states()
    for c, share in importance.structural(case.system).items():
        assert share == sum(map(critical(case, c), states)) / len(states)


@given(with_fractions(coherent))
def test_definitions_4_1_and_4_3_are_conditional_probabilities(example):
    case, p = example
    table, h = importance.table(case.system, p), case.reliability(p)
    for c in p:
        decides = critical(case, c)
        holds_up = case.chance(lambda up, c=c, decides=decides: c in up and decides(up), p)
        holds_down = case.chance(decides, p) - holds_up
        assert table.loc[c, "criticality_success"] == holds_up / h
        assert table.loc[c, "criticality_failure"] == holds_down / (1 - h)


@given(with_fractions(coherent), twentieths)
def test_equations_6_to_10_are_changes_in_reliability(example, s):
    case, p = example
    h = case.reliability(p)
    better = importance.improvement_potential(case.system, p, improved=s)
    gain = importance.parallel_redundancy(case.system, p, spare=s)
    loss = importance.series_redundancy(case.system, p, spare=s)
    for c in p:
        assert better[c] == case.reliability({**p, c: s}) - h
        assert gain[c] == case.reliability({**p, c: 1 - (1 - p[c]) * (1 - s)}) - h
        assert loss[c] == h - case.reliability({**p, c: p[c] * s})


@given(with_fractions(coherent))
def test_equations_12_13_and_15_and_the_two_families(example):
    case, p = example
    h = case.reliability(p)
    for c, row in importance.table(case.system, p).iterrows():
        slope = case.birnbaum(p, c)
        gain, loss = (1 - p[c]) * slope, p[c] * slope
        assert row["reliability_achievement_worth"] == 1 + gain / h
        assert 1 / row["reliability_reduction_worth"] == 1 - loss / h
        assert row["risk_achievement_worth"] == 1 + loss / (1 - h)
        assert 1 / row["risk_reduction_worth"] == 1 - gain / (1 - h)
        assert row["criticality_failure"] <= row["fussell_vesely"] <= 1


@given(with_fractions(coherent))
def test_theorem_7_1_and_result_7_2(example):
    case, p = example
    joint = importance.joint(case.system, p)
    for i, j in permutations(p, 2):
        change = case.birnbaum({**p, i: 1}, j) - case.birnbaum({**p, i: 0}, j)
        assert -1 <= joint.loc[i, j] == change <= 1


@given(with_fractions(coherent))
def test_theorem_7_3_paths_and_cuts_give_the_sign(example):
    case, p = example
    joint, paths, cuts = importance.joint(case.system, p), case.paths(), case.cuts()
    for i, j in combinations(p, 2):
        if not any({i, j} <= path for path in paths):
            assert joint.loc[i, j] <= 0
        if not any({i, j} <= cut for cut in cuts):
            assert joint.loc[i, j] >= 0


@given(with_fractions(coherent), st.data())
def test_equation_17_is_a_mixed_difference(example, data):
    case, p = example
    group = data.draw(st.lists(st.sampled_from(list(p)), min_size=1, max_size=4, unique=True))
    expected = sum(
        (-1) ** states.count(0) * case.reliability(p | dict(zip(group, states, strict=True)))
        for states in product((0, 1), repeat=len(group))
    )
    assert importance.joint_of(case.system, group, p) == expected


@given(st.lists(st.integers(1, 4), min_size=2, max_size=4), twentieths)
def test_example_7_5_with_the_corrected_exponent(sizes, p):
    modules = [[f"{k}.{i}" for i in range(n)] for k, n in enumerate(sizes)]
    joint = importance.joint(parallel(*(series(*module) for module in modules)), p)
    down = [1 - p**n for n in sizes]
    assert joint.loc["0.0", "1.0"] == -(p ** (sizes[0] + sizes[1] - 2)) * prod(down[2:])
    if sizes[0] > 1:
        assert joint.loc["0.0", "0.1"] == p ** (sizes[0] - 2) * prod(down[1:])


@settings(max_examples=20)
@given(st.tuples(*[st.floats(0.01, 100)] * 3))
def test_example_8_2(rates):
    a, b, c = rates
    total = a + b + c
    lives = {i: stats.expon(scale=1 / rate) for i, rate in enumerate(rates, 1)}
    expected = [
        a / (a + b) + a / (a + c) - a / total,
        b / (a + b) - b / total,
        c / (a + c) - c / total,
    ]
    shares = importance.barlow_proschan(series(1, parallel(2, 3)), lives)
    np.testing.assert_allclose(shares, expected, rtol=1e-7)


weibulls = st.builds(
    lambda shape, scale: stats.weibull_min(shape, scale=scale),
    st.sampled_from([0.8, 1, 2, 3]),
    st.sampled_from([0.5, 1, 2]),
)


@settings(max_examples=30)
@given(st.one_of(systems(most=4), networks(most=4)), st.booleans(), st.data())
def test_theorem_8_3_bounds_the_lead(rest, in_series, data):
    join, both = (series, all) if in_series else (parallel, any)
    case = Case(join("i", rest.system), lambda up: both(["i" in up, rest.works(up)]))
    lives = {c: data.draw(weibulls) for c in rest.system.components}
    j = data.draw(st.sampled_from(rest.system.components))
    # i lives a fixed share of j's life in series, and a multiple of it in parallel.
    stretch = data.draw(st.sampled_from([1, 1.1, 3]))
    scale = lives[j].kwds["scale"] * (1 / stretch if in_series else stretch)
    lives["i"] = stats.weibull_min(*lives[j].args, scale=scale)

    t = np.geomspace(1e-14, 1e3, 3001)
    p = {c: life.sf(t) for c, life in lives.items()}
    if in_series:
        shape, scale = lives[j].args[0], lives[j].kwds["scale"]
        integrand = shape / t * (t / scale) ** shape * case.reliability({**p, j: 0})
    else:
        failed = case.chance(lambda up: not case.works(up), {**p, j: 1})
        integrand = lives[j].pdf(t) / lives[j].cdf(t) * failed
    bound = integrate.trapezoid(integrand * t, np.log(t))

    shares = importance.barlow_proschan(case.system, lives)
    lead = shares["i"] - shares[j]
    if stretch == 1:
        assert lead == pytest.approx(bound, abs=1e-7)
    else:
        assert lead > bound >= 0


@settings(max_examples=20)
@given(st.sampled_from([0.5, 1, 3]), weibulls, st.floats(1.05, 3))
def test_result_8_4(shape, bystander, stretch):
    lives = {"weak": stats.gamma(shape), "strong": stats.gamma(shape * stretch), 3: bystander}
    chain = importance.barlow_proschan(series(*lives), lives)
    bank = importance.barlow_proschan(parallel(*lives), lives)
    assert chain["weak"] > chain["strong"]
    assert bank["weak"] < bank["strong"]


@settings(max_examples=20)
@given(coherent)
def test_equation_20_averages_birnbaum_over_p(case):
    names = case.system.components
    for c, share in importance.barlow_proschan(case.system).items():
        mean, _ = integrate.fixed_quad(
            lambda p, c=c: case.birnbaum(dict.fromkeys(names, p), c), 0, 1, n=8
        )
        assert share == pytest.approx(mean, abs=1e-12)
