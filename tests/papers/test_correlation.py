"""The bridge, the data behind the chapter's figures, and what its notes and errata claim."""

from fractions import Fraction
from itertools import combinations
from math import comb, prod
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from relib import dependence, importance, k_out_of_n, papers, parallel, series
from relib.papers.correlation import BRIDGE
from tests.dependence.shock_oracle import chance, common_law

PATHS = [set(map(int, path)) for path in "16 27 38 147 246 258 357 1458 3456".split()]  # noqa: SIM905
GAMMAS = np.linspace(0, 1, 101)


def joined(up):
    return any(path <= set(up) for path in PATHS)


def printed(prefix):
    rows = papers.ledger("correlation").set_index("id")["printed"].filter(like=prefix)
    return rows.astype(float).rename(lambda key: key.rpartition("x")[2])


def test_the_bridge_has_the_papers_paths_and_our_counts():
    assert set(BRIDGE.minimal_paths()) == set(map(frozenset, PATHS))
    counts = tuple(sum(map(joined, combinations(range(1, 9), k))) for k in range(9))
    assert BRIDGE.count_working_states() == counts == (0, 0, 3, 22, 56, 54, 28, 8, 1)


@pytest.mark.parametrize("p", [Fraction(3, 10), Fraction(7, 10)])
@pytest.mark.parametrize("gamma", [0, Fraction(1, 4), Fraction(3, 5), 1])
def test_the_bridge_by_enumeration(p, gamma):
    expected = chance(common_law(range(1, 9), p, gamma), joined)
    assert dependence.reliability(BRIDGE, p, gamma) == expected


def test_the_bridges_three_wrong_numbers():
    assert dependence.reliability(BRIDGE, 0.7, [0, 0.6]) == approx([0.925138, 0.792112], abs=5e-7)
    assert 1 - prod(1 - 0.7 ** len(path) for path in PATHS) == approx(0.985727, abs=1e-6)
    missed = dependence.state_probabilities(BRIDGE, 0.7, 0.6)["11100000"]
    assert dependence.reliability(BRIDGE, 0.7, 0.6) - missed == approx(0.792099, abs=5e-7)
    assert dependence.reliability(BRIDGE, 0.7, GAMMAS).min() == approx(0.7)


def test_table_3_is_that_of_another_correlation():
    column = printed("t3/correlated")
    gap = column - dependence.state_probabilities(series(1, 2, 3), 0.9, 0.7)
    assert gap.pop("111") == approx(0.04, abs=1e-4) and gap.abs().max() < 1e-4
    assert column.sum() == approx(1.04) and printed("t3/independent").sum() == approx(0.992)


@pytest.mark.parametrize(("n", "up"), [(2, 1), (2, 2), (3, 1), (3, 2), (3, 3)])
def test_figures_2_and_7_follow_equations_16_to_22(n, up):
    eta = 1 + GAMMAS / 9
    states = dependence.state_probabilities(series(*range(n)), 0.9, GAMMAS)
    expected = 0.9**up * eta ** (up - 1) * (1 - 0.9 * eta) ** (n - up)
    assert list(states["1" * up + "0" * (n - up)]) == approx(expected)


@pytest.mark.parametrize("n", [2, 3, 4, 5])
@pytest.mark.parametrize("p", [0.9, 0.916, *np.exp([-0.5, -4])])
def test_figures_1_3_4_8_and_9_follow_equation_29(n, p):
    eta = 1 + GAMMAS * (1 - p) / p
    for k in range(1, n + 1):
        terms = [comb(n, m) * (p * eta) ** (n - m) * (1 - p * eta) ** m for m in range(n - k + 1)]
        vote = k_out_of_n(k, *range(n))
        assert dependence.reliability(vote, p, GAMMAS) == approx(sum(terms) / eta)


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_figures_5_and_6(n):
    gammas = GAMMAS[::20]
    in_series = sum(gammas**k for k in range(n)) / n
    in_parallel = sum((1 - gammas) ** k / (k + 1) for k in range(n))
    for block, expected in ((series, in_series), (parallel, in_parallel)):
        assert dependence.mttf(block(*range(n)), correlation=gammas, rate=1) == approx(expected)


def test_the_map_of_pairs_is_the_joint_importance():
    joint = importance.joint(BRIDGE, 0.7)
    for pair in combinations(BRIDGE.components, 2):
        change = dependence.pairwise_reliability(BRIDGE, 0.7, {pair: 0.6}) - BRIDGE.reliability(0.7)
        assert change == approx(0.6 * 0.21 * joint.loc[pair], abs=1e-14)


def test_every_erratum_and_exhibit_has_its_place_in_the_chapter():
    pages = Path(__file__).parents[2].glob("book/correlation/*.ipynb")
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    for label in [*papers.errata("correlation")["label"], *papers.exhibits("correlation")["label"]]:
        assert text.count(f"({label})=") + text.count(f'"name": "{label}"') == 1, label
