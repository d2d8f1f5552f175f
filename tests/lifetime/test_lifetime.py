import numpy as np
import pytest
from hypothesis import given, settings
from scipy import stats

from relib import k_out_of_n, lifetime, parallel, series
from tests.oracle import systems

radar = series(1, parallel(2, 3))


@pytest.mark.parametrize("unit", [1e-12, 1e-6, 1.0, 3e9, 1e20])
def test_the_unit_of_time_does_not_matter(unit):
    lives = {i: stats.expon(scale=unit / i) for i in (1, 2, 3)}
    assert lifetime.mttf(radar, lives) / unit == pytest.approx(1 / 3 + 1 / 4 - 1 / 6, rel=1e-10)
    median = lifetime.quantile(radar, lives, 0.5) / unit
    assert np.exp(-3 * median) + np.exp(-4 * median) - np.exp(-6 * median) == pytest.approx(0.5)


@pytest.mark.parametrize(
    "life",
    [
        stats.weibull_min(0.1),
        stats.weibull_min(0.5, loc=7),
        stats.weibull_min(200, scale=1e6),
        stats.lognorm(5),
        stats.lognorm(1e-4, scale=50),
        stats.gamma(0.05),
        stats.uniform(1000, 0.001),
        stats.triang(0.3, 2, 5),
        stats.beta(0.5, 0.5),
        stats.pareto(1.01),
        stats.lomax(1.5),
        stats.fisk(3),
        stats.fisk(1.2),
        stats.geninvgauss(2.3, 1.5),
        stats.mielke(10.4, 4.6),
        stats.rel_breitwigner(36.5),
        stats.norm(100, 5),
        stats.invgauss(0.3),
        stats.gompertz(0.01),
        stats.rv_histogram(([1, 0, 3], [0, 1, 2, 3]), density=False),
    ],
    ids=lambda life: getattr(life, "dist", life).name,
)
def test_one_component_has_its_own_mean_and_quantiles(life):
    assert lifetime.mttf(series("a"), life) == pytest.approx(life.mean(), rel=1e-8)
    levels = [0.001, 0.3, 0.999]
    np.testing.assert_allclose(
        lifetime.quantile(series("a"), life, levels), life.ppf(levels), rtol=1e-8
    )


def test_scipys_newer_distributions():
    assert lifetime.mttf(parallel(1, 2), stats.Uniform(a=0, b=3)) == pytest.approx(2)


def test_scales_far_apart():
    lives = {"a": stats.expon(scale=1e-9), "b": stats.expon(scale=1e9)}
    assert lifetime.mttf(series("a", "b"), lives) == pytest.approx(1e-9, rel=1e-10, abs=0)
    assert lifetime.mttf(parallel("a", "b"), lives) == pytest.approx(1e9, rel=1e-10)


def test_heavy_tails():
    assert lifetime.mttf(parallel(1, 2), stats.pareto(0.8)) == np.inf
    assert lifetime.mttf(series(1), stats.pareto(1)) == np.inf
    assert lifetime.mttf(series(1), stats.alpha(3.5)) == np.inf
    assert lifetime.mttf(series(1, 2), stats.pareto(0.8)) == pytest.approx(1.6 / 0.6)


def test_many_in_series_and_in_a_vote():
    life = stats.weibull_min(0.5)
    assert lifetime.mttf(series(*range(1000)), life) == pytest.approx(2e-6, rel=1e-9)
    expected = sum(1 / i for i in range(50, 101))
    assert lifetime.mttf(k_out_of_n(50, *range(100)), stats.expon()) == pytest.approx(expected)


@settings(max_examples=25)
@given(systems())
def test_mean_life_follows_from_the_signature(case):
    n = len(case.system.components)
    order_means = np.cumsum(1 / np.arange(n, 0, -1))
    expected = np.array(case.system.signature(), dtype=float) @ order_means
    assert lifetime.mttf(case.system, stats.expon()) == pytest.approx(expected, rel=1e-10)


def test_hazard_is_the_slope_of_log_survival():
    lives = {1: stats.weibull_min(2, scale=3), 2: stats.gamma(0.5), 3: stats.lognorm(1)}
    t, step = np.linspace(0.1, 5, 9), 1e-6
    before, after = (np.log(lifetime.survival(radar, lives, t + d)) for d in (-step, step))
    np.testing.assert_allclose(
        lifetime.hazard(radar, lives, t), (before - after) / (2 * step), rtol=1e-6
    )


def test_hazard_where_survival_underflows():
    lives = {i: stats.expon(scale=1 / i) for i in (1, 2, 3)}
    np.testing.assert_allclose(lifetime.hazard(radar, lives, [0, 100, 5000]), [1, 3, 3], rtol=1e-9)
    assert lifetime.hazard(radar, stats.uniform(0, 1), 2) == np.inf


def test_extreme_quantiles():
    assert lifetime.quantile(parallel(1, 2), stats.expon(), 1e-30) == pytest.approx(
        1e-15, rel=1e-9, abs=0
    )
    lives = {1: stats.uniform(2, 7), 2: stats.uniform(1, 2), 3: stats.uniform(0, 5)}
    assert lifetime.quantile(radar, lives, [0, 1]).tolist() == [1, 5]
    assert lifetime.quantile(radar, stats.expon(), 1) == np.inf


@pytest.mark.parametrize(
    ("lifetimes", "t", "error", "message"),
    [
        (stats.expon(), -1, ValueError, "t is -1"),
        (stats.expon(), [1, np.nan], ValueError, "t is nan"),
        (stats.expon(), "1", TypeError, "t is '1'"),
        (stats.expon, 1, TypeError, "parameters set"),
        (stats.poisson(3), 1, TypeError, "continuous"),
        (0.9, 1, TypeError, "lifetime is 0.9"),
        (stats.norm(1, 1), 1, ValueError, "negative with probability 0.16"),
        (
            {1: stats.expon(), 2: stats.expon(scale=-1), 3: stats.expon()},
            1,
            ValueError,
            "component 2",
        ),
        ({1: stats.expon()}, 1, ValueError, "no value for component 2, 3"),
    ],
)
def test_bad_input_is_named(lifetimes, t, error, message):
    with pytest.raises(error, match=message):
        lifetime.survival(radar, lifetimes, t)


def test_a_long_curve_keeps_its_shape_and_order():
    t = np.linspace(0, 5, 100_002).reshape(3, -1)
    np.testing.assert_allclose(
        lifetime.survival(parallel(1, 2), stats.expon(), t), 2 * np.exp(-t) - np.exp(-2 * t)
    )
