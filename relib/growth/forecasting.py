"""Forecast each trial from the trials before it."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from . import inputs
from .curves import CURVES, Curve
from .search import product

LONGEST_RECORD = 5_000


def _nodes(count: int) -> tuple[np.ndarray, np.ndarray]:
    nodes, weights = special.roots_legendre(count)
    return (nodes + 1) / 2, weights / 2


def _prior(curve: Curve, length: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Levels, shapes, and the weight of each pair. A longer record needs a finer grid."""
    count = max(40, 20 + math.ceil(2 * math.sqrt(length)))
    # Nodes in the square root of the failure probability crowd where long records put it.
    root, level_weights = _nodes(count)
    levels = -np.log1p(-(root**2)) if curve.is_rate else root**2
    x, x_weights = _nodes(2 * count if curve.shapes == 1 else count // 2 + 4)
    shape_weights = product([x_weights] * curve.shapes).prod(axis=1)
    return levels, product([x] * curve.shapes), np.outer(shape_weights, 2 * root * level_weights)


def forecasts(record: Any, model: str) -> pd.Series:
    """The probability of success that a model gives each trial, knowing only the earlier ones.

    The best-fitting curve makes a poor forecaster: until the first failure it calls failure
    impossible. So each forecast is the mean over all the model's curves, weighted by Bayes' rule.
    For "constant" that is (s + 1)/(n + 2), as in `initial_reliability`.

    Parameters
    ----------
    record : list, array or Series
        True or 1 for each success and False or 0 for each failure, in order; at most 5,000.
    model : str
        One of `MODELS`.

    Returns
    -------
    Series
        By trial, from 1 to one past the end of the record: the last is the trial still to come.

    Notes
    -----
    Before any data, these are independent and uniform on [0, 1]: the first trial's reliability; the
    share of its risk that growth will remove ("lloyd_lipow", "weiss", "gompertz"); beta
    ("crow_amsaa_discrete"); and x, where 0.03 (x/(1 − x))² is gamma ("exponential") or −ln c
    ("gompertz"). That puts half the weight on growth rates from 0.003 to 0.3. The mean is
    found by quadrature, to about three decimals or better.

    Examples
    --------
    >>> forecasts([False, True, True], "constant").round(3).tolist()
    [0.5, 0.333, 0.5, 0.6]
    >>> forecasts([False, True, True], "exponential").round(2).tolist()
    [0.5, 0.47, 0.7, 0.82]
    """
    if not isinstance(model, str) or model not in CURVES:
        raise ValueError(f"model is {model!r:.80}; choose from {', '.join(CURVES)}")
    outcomes, curve = inputs.outcomes(record), CURVES[model]
    if len(outcomes) > LONGEST_RECORD:
        raise ValueError(
            f"the record has {len(outcomes):,} trials, and forecasts takes {LONGEST_RECORD:,} at "
            "most; with so many, predict from a fit"
        )
    levels, shapes, weights = _prior(curve, len(outcomes))
    log_weights, works, chances, one = np.log(weights), np.empty_like(weights), [], np.ones(1)
    # The arrays are reused, as allocating them afresh for each trial would take most of the time.
    for trial, outcome in enumerate([*outcomes, None], 1):
        np.multiply(curve.decay(shapes, trial * one, one), -levels, out=works)
        if curve.is_rate:
            np.exp(works, out=works)
        else:
            works += 1
        log_weights -= log_weights.max()
        # The floor spares exp its slow path, for weights that count for nothing.
        np.exp(np.maximum(log_weights, -600, out=weights), out=weights)
        chances.append(np.einsum("ij,ij", weights, works) / weights.sum())
        with np.errstate(divide="ignore"):
            log_weights += np.log(works if outcome else 1 - works, out=works)
    return pd.Series(chances, pd.RangeIndex(1, len(chances) + 1, name="trial"), name=model)
