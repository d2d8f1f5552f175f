"""Worked examples that others have published, each to its printed digits."""

import numpy as np
from pytest import approx

from relib import growth

# ReliaWiki, "Crow-AMSAA Parameter Estimation Example"
TIMES = [2.7, 10.3, 12.5, 30.6, 57.0, 61.3, 80.0, 109.5, 125.0, 128.6, 143.8]
TIMES += [167.9, 229.2, 296.7, 320.6, 328.2, 366.2, 396.7, 421.1, 438.2, 501.2, 620.0]


def test_lloyd_lipow_by_least_squares():
    """ReliaWiki, "Lloyd-Lipow Least Squares Example", whose column is the curve one stage on."""
    trials = [9, 9, 8, 10, 9, 10, 10, 10, 11, 11, 9, 12, 12, 11, 10, 10, 11, 10, 9, 8]
    successes = [6, 5, 7, 6, 7, 8, 7, 6, 7, 9, 9, 10, 9, 8, 7, 8, 10, 9, 8, 7]
    column = [0.7002, 0.7369, 0.7552, 0.7662, 0.7736, 0.7788, 0.7827, 0.7858, 0.7882, 0.7902]
    column += [0.7919, 0.7933, 0.7945, 0.7956, 0.7965, 0.7973, 0.7980, 0.7987, 0.7992, 0.7998]
    found = growth.fit(successes, "lloyd_lipow", trials=trials, method="least_squares")
    stages = np.arange(1, 21)
    # The column is up to 0.00019 from the exact regression, with which we agree.
    assert found(stages + 1) == approx(column, abs=2e-4)
    slope, intercept = np.polyfit(1 / stages, np.divide(successes, trials), 1)
    assert (found.limit, found.alpha) == approx((intercept, -slope), abs=1e-6)
    assert found.log_likelihood is None and found.aic is None


def test_lloyd_lipow_by_likelihood():
    """The docstring of surpyval 0.30."""
    found = growth.fit([4, 5, 6, 7, 7, 8], "lloyd_lipow", trials=10)
    assert (found.limit, found.alpha, found.log_likelihood) == approx(
        (0.798, 0.437, -37.988), abs=5e-4
    )
    assert found.aic == approx(4 + 2 * 37.988, abs=1e-3)


def test_gompertz_from_reliabilities():
    """weibull.com, "Confidence Bounds for the Gompertz Model", with surpyval 0.30's final fit."""
    found = growth.fit([0.58, 0.66, 0.725, 0.78, 0.82, 0.85], "gompertz", method="least_squares")
    assert (found.a, found.b, found.c) == approx((0.9422, 0.6152, 0.7321), abs=5e-5)


def test_gompertz_from_stages():
    """weibull.com, "General Examples Using the Gompertz Models", Example 4."""
    trials = np.array([10, 8, 9, 9, 10, 10, 10, 10, 10])
    successes = trials - [5, 3, 3, 2, 2, 1, 1, 1, 1]
    found = growth.fit(successes, "gompertz", trials=trials, method="least_squares")
    assert found(9) == approx(0.9192, abs=5e-5)


def test_crow_amsaa():
    """ReliaWiki, with the MTBF from the documentation of Matthew Reid's `reliability`."""
    found = growth.crow_amsaa(TIMES)
    assert (found.beta, found.scale) == approx((0.6142, 0.4239), abs=5e-5)
    assert found(620) == approx(45.883, abs=5e-4)


def test_duane():
    """The documentation of Matthew Reid's `reliability`, "Reliability growth"."""
    found = growth.fit(TIMES, "duane")
    cumulative = 620**found.alpha / found.scale
    assert (found.alpha, found.scale) == approx((0.42531, 0.57338), abs=5e-6)
    assert (cumulative, found(620)) == approx((26.86511, 46.74719), abs=5e-6)


def test_discrete_crow_amsaa():
    """MIL-HDBK-189C, 6.2.4, table IX, as the tests of surpyval 0.30 quote it."""
    found = growth.fit([9, 16, 11, 16], "crow_amsaa_discrete", trials=[14, 19, 15, 20])
    assert (found.scale, found.beta) == approx((0.595, 0.780), abs=5e-4)
    assert found([1, 2, 3, 4]) == approx([0.667, 0.766, 0.794, 0.810], abs=5e-4)
    assert found(5) == approx(1 - found.scale * (88**found.beta - 68**found.beta) / 20)
