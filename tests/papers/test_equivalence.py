"""The paper's statements about its figures and equations."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from relib import equivalence, lifetime, series
from relib.papers.equivalence import LIFETIMES, RADAR, RELIABILITIES


def test_figure_3_crosses_once():
    pair, t = series(1, 2), np.linspace(0.001, 3, 3000)
    lives = {1: stats.expon(), 2: stats.expon(scale=1 / 1.2)}
    both = equivalence.with_spare(lives[1], spare=stats.expon(scale=1 / 1.3))
    spared = lifetime.survival(pair, lives | {1: both}, t)
    better = lifetime.survival(pair, lives | {1: equivalence.reduced(lives[1], 0.6)}, t)
    assert_allclose(spared, np.exp(-2.2 * t) + np.exp(-2.5 * t) - np.exp(-3.5 * t))
    assert_allclose(better, np.exp(-1.8 * t))
    assert list(spared > better) == list(t < 0.9474)


def test_figure_5_ranks_the_components_as_the_paper_says():
    s = np.linspace(0.01, 1, 100)
    first, second = (
        equivalence.spare_factors(RADAR, p, spare=1, gain=s * (1 - p[1]))
        for p in RELIABILITIES.values()
    )
    assert_allclose(first[1], np.log(0.9 + 0.1 * s) / np.log(0.9), atol=1e-12)
    assert set(first.idxmax(axis=1)) == {3}
    assert set(second.idxmax(axis=1)) == {1}
    assert list(second[2].notna()) == list(second[3].notna()) == list(s < 14 / 19)


def test_figure_6_crosses_at_the_level():
    factor = equivalence.survival_factor(RADAR, LIFETIMES, {1, 2, 3}, {1}, 0.1)
    better = {c: equivalence.reduced(life, factor) for c, life in LIFETIMES.items()}
    x = np.exp(-lifetime.quantile(RADAR, better, 0.9))
    assert (2 * x - x**2) * (x**2 + x**3 - x**5) == pytest.approx(0.1)


def test_equations_9_and_10_agree_with_the_solver():
    # A hot spare on a receiver gives the radar of like parts a mean life of 3/4.
    a, b = 3 / 4, 3 / 4 - 1 / 2
    solved = [equivalence.mttf_factor(RADAR, stats.expon(), {c}, {2}) for c in (1, 2)]
    exact = [(1 - 3 * a + np.sqrt(a**2 + 6 * a + 1)) / (2 * a), (np.sqrt(1 + 4 / b) - 3) / 2]
    assert_allclose(solved, exact, rtol=1e-9)
