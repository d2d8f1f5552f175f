import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, optimize, stats

from relib import growth
from tests.growth.formulas import FORMULAS, TRUTHS

GROWING = growth.MODELS[1:]
RECORD = [j not in (1, 3, 5, 6, 11, 12, 15, 19, 38) for j in range(1, 41)]
BOXES = {
    "exponential": [(0, 1), (0, 5)],
    "lloyd_lipow": [(0, 1), (0, 1)],
    "weiss": [(0, 10), (0, 20)],
    "gompertz": [(0, 1), (1e-9, 1), (0, 1)],
    "crow_amsaa_discrete": [(0, 1), (1e-9, 1)],
}


def log_likelihood(model, parameters, record):
    """For parameters with a column for each curve; -inf where a curve leaves [0, 1]."""
    r = FORMULAS[model](np.arange(1.0, len(record) + 1)[:, None], *parameters)
    chances = np.where(np.array(record)[:, None], r, 1 - r).clip(1e-300)
    return np.where((r >= -1e-12).all(axis=0), np.log(chances).sum(axis=0), -1e9)


@pytest.mark.parametrize("model", GROWING)
@settings(max_examples=15)
@given(record=st.lists(st.booleans(), min_size=3, max_size=30).filter(lambda r: len(set(r)) == 2))
def test_no_other_optimiser_finds_a_better_curve(model, record):
    found = growth.fit(record, model)
    rival = optimize.differential_evolution(
        lambda x: -log_likelihood(model, x, record),
        BOXES[model],
        rng=0,
        tol=1e-6,
        maxiter=60,
        polish=False,
        vectorized=True,
        updating="deferred",
    )
    assert found.log_likelihood >= -rival.fun - 1e-7
    r = found(np.arange(1, len(record) + 1))
    assert found.log_likelihood == approx(np.log(np.where(record, r, 1 - r)).sum(), abs=1e-8)
    band = found.predict([1, 2, 50, 10**6])
    assert ((band >= 0) & (band <= 1)).all(axis=None)
    assert (band.diff().dropna() >= -1e-12).all(axis=None)


@pytest.mark.parametrize("model", growth.MODELS)
def test_a_curve_without_noise_is_recovered(model):
    j = np.arange(1.0, 31)
    found = growth.fit(FORMULAS[model](j, *TRUTHS[model]), model, method="least_squares")
    assert tuple(found.parameters.values()) == approx(TRUTHS[model], rel=1e-5)
    assert found(j + 30) == approx(FORMULAS[model](j + 30, **found.parameters))
    assert found.note == ""


@pytest.mark.parametrize("model", GROWING)
def test_intervals_are_those_of_the_profile_likelihood(model):
    found = growth.fit(RECORD, model)
    floor = found.log_likelihood - stats.chi2.ppf(0.9, 1) / 2
    inside = optimize.NonlinearConstraint(
        lambda x: log_likelihood(model, x.reshape(len(x), -1), RECORD)[None], floor, np.inf
    )

    def extreme(quantity, sign):
        options = {
            "rng": 0,
            "tol": 1e-5,
            "polish": False,
            "vectorized": True,
            "updating": "deferred",
        }
        best = optimize.differential_evolution(
            lambda x: sign * quantity(x),
            BOXES[model],
            constraints=inside,
            x0=np.clip(list(found.parameters.values()), 1e-6, None),
            maxiter=150,
            **options,
        )
        return sign * best.fun

    expected = [extreme(lambda x: FORMULAS[model](41.0, *x), sign) for sign in (1, -1)]
    assert list(found.predict(41).iloc[0, 1:]) == approx(expected, abs=1e-3)
    expected = [extreme(lambda x: x[-1], sign) for sign in (1, -1)]
    assert list(found.intervals().iloc[-1, 1:]) == approx(expected, abs=2e-3, rel=2e-3)


def test_least_squares_intervals_are_those_of_a_regression():
    shares = [0.41, 0.62, 0.66, 0.75, 0.72, 0.78]
    line = stats.linregress(1 / np.arange(1, 7), shares)
    margin = stats.t.ppf(0.95, 4) * line.intercept_stderr * np.array([0, -1, 1])
    found = growth.fit(shares, "lloyd_lipow", method="least_squares")
    assert list(found.intervals().loc["limit"]) == approx(line.intercept + margin, abs=1e-4)


@pytest.mark.parametrize("model", growth.MODELS)
def test_every_kind_of_list_gives_the_same_fit(model):
    expected = growth.fit(RECORD, model).parameters
    kinds = [tuple(RECORD), np.array(RECORD, dtype=np.uint8), pd.Series(RECORD, range(40, 0, -1))]
    kinds += [pd.Series(RECORD, dtype=kind) for kind in ("boolean", object, float)]
    assert all(growth.fit(record, model).parameters == expected for record in kinds)
    assert growth.fit(RECORD, model, trials=1).parameters == expected


@pytest.mark.parametrize("model", GROWING)
def test_falling_reliability_gives_a_flat_curve_that_says_so(model):
    found = growth.fit(RECORD[::-1], model)
    assert found([1, 40]) == approx([31 / 40] * 2)
    assert "no growth" in found.note and "no growth" in repr(found)


@pytest.mark.parametrize("model", GROWING)
@pytest.mark.parametrize(
    ("record", "why"), [([1] * 9, "no failure"), ([0] * 9, "no success"), ([1], "record has 1;")]
)
def test_a_record_that_cannot_show_growth_is_refused(model, record, why):
    with pytest.raises(ValueError, match=why):
        growth.fit(record, model)


@pytest.mark.parametrize("record", [[1] * 9, [0] * 9, [1], [0]])
def test_the_constant_model_takes_any_record(record):
    found = growth.fit(record, "constant")
    bounds = growth.binomial_bounds(sum(record), len(record), 0.9)
    assert list(found.predict(20).iloc[0]) == [record[0], *bounds]
    assert found.log_likelihood == 0


def test_a_step_from_failure_to_success_is_flagged():
    found = growth.fit([0, 1, 1, 1, 1], "exponential")
    assert found([1, 2]) == approx([0, 1], abs=1e-9) and "edge" in found.note
    assert found.predict(6)["lower"].item() < 0.99


@pytest.mark.parametrize("model", GROWING)
def test_millions_of_trials_and_few_failures(model):
    found = growth.fit(10**8 - np.array([90, 52, 41, 30, 28]), model, trials=10**8)
    band = 1 - found.predict(5).iloc[0]
    assert 1e-7 < band["upper"] < band["estimate"] < band["lower"] < 5e-7


def test_a_fit_survives_pickling_and_changes_to_its_data():
    record = np.array(RECORD, dtype=float)
    found = growth.fit(record, "weiss")
    before, record[:] = found.predict(41), 0
    assert pickle.loads(pickle.dumps(found)).predict(41).equals(before)
    with pytest.raises(AttributeError, match="'beta'.*theta"):
        _ = found.beta


def test_the_likelihood_of_failure_times():
    times = np.array([5, 20, 60, 60, 150, 310])

    def height(scale, beta):
        expected = integrate.quad(lambda t: scale * beta * t ** (beta - 1), 0, 500)[0]
        return np.log(scale * beta * times ** (beta - 1)).sum() - expected

    found = growth.crow_amsaa(pd.Series(times), end=500)
    best = optimize.minimize(lambda x: -height(*x), [0.5, 0.5], method="Nelder-Mead", tol=1e-8)
    assert (found.scale, found.beta, found.log_likelihood) == approx([*best.x, -best.fun], rel=1e-5)


@pytest.mark.parametrize("model", ["crow_amsaa", "duane"])
@pytest.mark.parametrize("unit", [1e-9, 1e12])
def test_the_unit_of_time_does_not_matter(model, unit):
    times = np.array([5, 20, 60, 150, 310])
    expected = growth.fit(times, model).predict([100, 900]).to_numpy()
    found = growth.fit(times * unit, model).predict([100 * unit, 900 * unit])
    assert found.to_numpy() / unit == approx(expected)


def test_failure_times_at_the_edge():
    assert growth.crow_amsaa([10], end=100).beta == approx(1 / np.log(10))
    assert "no growth" in growth.crow_amsaa([50, 80, 95, 100]).note
    assert "ignores" in growth.fit([1, 10, 100], "duane", end=900).note


@pytest.mark.parametrize(
    ("data", "model", "options", "message"),
    [
        ([], "constant", {}, "empty"),
        ([1, 0, 2], "weiss", {}, "entry 3 of the record is 2.*trials="),
        ([1, None, 0], "weiss", {}, "entry 2 of the record is nan"),
        (pd.Series([True, pd.NA], dtype="boolean"), "constant", {}, "entry 2 of the record is nan"),
        (np.ma.array([1, 0, 1], mask=[0, 0, 1]), "constant", {}, "entry 3"),
        ([[1, 0], [1, 1]], "weiss", {}, "shape"),
        ([58, 66, 72], "gompertz", {"method": "least_squares"}, "entry 1 of the record is 58"),
        ([3, 9], "weiss", {"trials": 8}, "entry 2 of successes is 9"),
        ([3, 4], "weiss", {"trials": [8]}, "2 stages"),
        (RECORD, "logistic", {}, "'logistic'.*gompertz"),
        (RECORD, "weiss", {"method": "mle"}, "method is 'mle'"),
        (RECORD, "weiss", {"end": 50}, "end is for failure times"),
        ([], "crow_amsaa", {"end": 9}, "no failure"),
        ([4], "crow_amsaa", {}, "one failure time"),
        ([4, 4], "duane", {"end": 9}, "one failure time"),
        ([0, 4], "crow_amsaa", {}, "entry 1 of times is 0"),
        ([4, 9, 3], "crow_amsaa", {}, "entry 3 of times is 3.*total test time"),
        ([4, 9], "crow_amsaa", {"end": 8}, "end is 8.*9"),
        ([1e6, 1e6 + 1], "crow_amsaa", {}, "does not fit in a float"),
        ([4, 9], "crow_amsaa", {"trials": 9}, "crow_amsaa_discrete"),
        ([4, 9], "duane", {"method": "likelihood"}, "crow_amsaa"),
    ],
)
def test_bad_data_are_named(data, model, options, message):
    with pytest.raises(ValueError, match=message):
        growth.fit(data, model, **options)


@pytest.mark.parametrize("data", ["SSF", ["1", "0"], pd.Series(["S", "F"]), {0, 1}, {1: True}])
def test_only_numbers_in_order_make_a_record(data):
    with pytest.raises(TypeError, match="the record"):
        growth.fit(data, "constant")


def test_bad_questions_to_a_fit_are_named():
    found = growth.fit([3, 8], "weiss", trials=10, method="least_squares")
    with pytest.raises(ValueError, match="at is 0"):
        found(0)
    with pytest.raises(ValueError, match="confidence is 90"):
        found.predict(3, 90)
    with pytest.raises(ValueError, match="more stages than parameters"):
        found.predict(3)
    with pytest.raises(TypeError, match="crow_amsaa_discrete"):
        growth.crow_amsaa(pd.Series(RECORD))
