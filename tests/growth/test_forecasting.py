import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.stats import qmc

from relib import growth
from tests.growth.formulas import FORMULAS

RECORD = [False, True, False, False, True, True, True, False] + [True] * 12


def _rate(x):
    return 0.03 * (x / (1 - x)) ** 2


# The documented priors, from three uniform variables; the first is the first trial's reliability.
PRIORS = {
    "exponential": lambda r, u, v: (1 - r, _rate(u)),
    "lloyd_lipow": lambda r, u, v: (r + (1 - r) * u, (1 - r) * u),
    "weiss": lambda r, u, v: (-np.log(r) * (1 - u), -np.log(r) * u),
    "gompertz": lambda r, u, v: (r ** (1 - u), r**u, np.exp(-_rate(v))),
    "crow_amsaa_discrete": lambda r, u, v: (1 - r, u),
}


@pytest.mark.parametrize("model", PRIORS)
def test_forecasts_agree_with_sampling_from_the_prior(model):
    draws = PRIORS[model](*qmc.Sobol(3, rng=0).random_base2(16).T)
    curves = FORMULAS[model](np.arange(1.0, 22)[:, None], *draws)
    weights, expected = np.ones(2**16), []
    for r, success in zip(curves, [*RECORD, True], strict=True):
        expected.append(np.average(r, weights=weights))
        weights *= r if success else 1 - r
    assert growth.forecasts(pd.Series(RECORD), model).to_numpy() == approx(expected, abs=5e-4)


@pytest.mark.parametrize(
    "record", [RECORD, [1], [0] * 300, [1] * 5000, [1] * 2500 + [0] * 2500], ids=len
)
def test_the_constant_forecast_is_the_rule_of_succession(record):
    expected = (np.cumsum([0, *record]) + 1) / (np.arange(len(record) + 1) + 2)
    assert growth.forecasts(record, "constant").to_numpy() == approx(expected, abs=1e-4)


@pytest.mark.parametrize("model", growth.MODELS)
def test_a_forecast_does_not_see_its_own_trial_or_later_ones(model):
    changed = RECORD[:10] + [False] * 10
    first, second = growth.forecasts(RECORD, model), growth.forecasts(changed, model)
    assert first.loc[:11].equals(second.loc[:11]) and first[12] > second[12]
    assert growth.forecasts(RECORD[:10], model).to_numpy() == approx(first.loc[:11], abs=1e-4)


@pytest.mark.parametrize("model", growth.MODELS)
@pytest.mark.parametrize("record", [[1] * 40, [0] * 40, [1] * 20 + [0] * 20])
def test_no_outcome_is_called_impossible(model, record):
    assert growth.forecasts(record, model).between(0, 1, inclusive="neither").all()


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="'duane'.*weiss"):
        growth.forecasts(RECORD, "duane")
    with pytest.raises(ValueError, match="5,001 trials"):
        growth.forecasts([1] * 5001, "constant")
