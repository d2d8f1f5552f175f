"""Survival, hazard, quantiles and mean life of a system."""

from __future__ import annotations

import decimal
from typing import Any

import numpy as np

from relib.structure import System, evaluation
from relib.structure.modules import Plan
from relib.structure.probabilities import Probabilities, checked
from relib.structure.system import monotone_plan, mortal_plan

from .calculus import first_time, mean_life
from .components import Lifetimes, checked_times

# Below this survival, the products behind a hazard start to underflow.
_FAINT = 1e-250
# A longer curve is taken in pieces, whose arrays stay in the processor's cache.
_POINTS_AT_ONCE = 1 << 15


def _outcome(plan: Plan, lives: Lifetimes, t: np.ndarray) -> list[Any]:
    if t.size > _POINTS_AT_ONCE:
        pieces = np.array_split(t.ravel(), -(-t.size // _POINTS_AT_ONCE))
        sides = zip(*(_outcome(plan, lives, piece) for piece in pieces), strict=True)
        return [np.concatenate(side).reshape(t.shape) for side in sides]
    given = lives.at(t)
    return [given.probability(value) for value in evaluation.outcome(plan, given)]


def survival(system: System, lifetimes: Any, t: Any) -> Any:
    """The probability that the system still works at time `t`.

    Parameters
    ----------
    system : System
    lifetimes : scipy.stats distribution, or a mapping of them by component
    t : float or array
        Times, at least 0.

    Returns
    -------
    float or ndarray
        In the shape of `t`.

    Examples
    --------
    >>> from scipy import stats
    >>> round(survival(parallel("a", "b"), stats.expon(scale=1000), 500), 4)
    0.8452
    """
    plan = monotone_plan(system, "a survival curve")
    return _outcome(plan, Lifetimes(system.components, lifetimes), checked_times(t))[0]


def failure_probability(system: System, lifetimes: Any, t: Any) -> Any:
    """The probability that the system has failed by time `t`, with all its digits when tiny.

    Parameters
    ----------
    system, lifetimes, t
        As in `survival`.

    Returns
    -------
    float or ndarray

    Examples
    --------
    >>> from scipy import stats
    >>> print(f"{failure_probability(parallel('a', 'b'), stats.expon(), 1e-10):.3g}")
    1e-20
    """
    plan = monotone_plan(system, "a lifetime distribution")
    return _outcome(plan, Lifetimes(system.components, lifetimes), checked_times(t))[1]


def hazard(system: System, lifetimes: Any, t: Any) -> Any:
    r"""The rate at which the system fails at time `t`, given that it has lasted until then.

    .. math:: z(t) = \frac{1}{h(t)} \sum_i B_i(t) f_i(t)

    Parameters
    ----------
    system, lifetimes, t
        As in `survival`.

    Returns
    -------
    float or ndarray
        inf once the system is sure to have failed. nan at an instant where a backed-up component has
        an infinite density (t = 0, for a Weibull shape below 1): the sum there is 0 times inf.

    Examples
    --------
    >>> from scipy import stats
    >>> round(hazard(series("a", "b"), stats.expon(scale=100), 30), 6)
    0.02
    """
    plan = mortal_plan(system, "a hazard")
    lives, times = Lifetimes(system.components, lifetimes), checked_times(t)
    given = lives.at(times)
    works, _, slopes = evaluation.gradient(plan, given)
    with np.errstate(all="ignore"):
        density = sum(b * f for b, f in zip(slopes, lives.each("pdf", times), strict=True))
        rates = np.array(given.result(np.divide(density, works)))
    for where in map(tuple, np.argwhere(np.asarray(given.result(works)) < _FAINT)):
        rates[where] = _faint_hazard(plan, lives, times[where])
    return rates if times.ndim else float(rates)


def _faint_hazard(plan: Plan, lives: Lifetimes, t: float) -> float:
    """The hazard from the components' logarithms, in decimals, which do not underflow."""
    time = np.array(t)
    inside = [float(t < lives.distinct[i].support()[1]) for i in lives.which]
    if not evaluation.outcome(plan, Probabilities(inside, [1 - x for x in inside]))[0]:
        return float("inf")
    with decimal.localcontext(prec=60, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX):
        p, f = (
            [decimal.Decimal(x).exp() for x in lives.each(m, time)] for m in ("logsf", "logpdf")
        )
        works, _, slopes = evaluation.gradient(
            plan, Probabilities(p, [1 - x for x in p], "fraction")
        )
        lost = any(up and not x and density for up, x, density in zip(inside, p, f, strict=True))
        if lost or not works or works.ln() < -1e9:
            raise ValueError(
                f"t is {t}, too far into the tail for scipy to give the lifetimes' hazards"
            )
        return float(sum(b * density for b, density in zip(slopes, f, strict=True)) / works)


def quantile(system: System, lifetimes: Any, probability: Any) -> Any:
    """The time by which the system has failed with the given probability.

    Parameters
    ----------
    system, lifetimes
        As in `survival`.
    probability : float or array
        In [0, 1]. 0.5 gives the median life, and 0.1 the life that engineers call B10.

    Returns
    -------
    float or ndarray
        At 0 and 1, the earliest and the latest time at which the system can fail.

    Examples
    --------
    >>> from scipy import stats
    >>> round(quantile(series("a", "b"), stats.expon(scale=1000), 0.5), 1)
    346.6
    """
    plan = mortal_plan(system, "a quantile")
    lives = Lifetimes(system.components, lifetimes)
    levels = np.asarray(checked(probability, "probability"), dtype=float)
    level = levels.reshape(-1, 1)
    # A system dies with its last component at the latest. Far past that, a cdf that scipy finds by
    # integration is not to be trusted.
    share = (1 - level[level < 1].max(initial=0.5)) / (2 * plan.components)
    latest = np.nan_to_num(np.max([life.isf(share) for life in lives.distinct]), nan=np.inf)

    def reached(t: np.ndarray) -> np.ndarray:
        works, fails = _outcome(plan, lives, np.minimum(t, latest))
        return np.where(level < 0.5, fails >= level, works <= 1 - level) | (t > latest)

    times = first_time(reached, levels.size).reshape(levels.shape)
    for end in (0, 1):
        if (levels == end).any():
            times[levels == end] = _life_given(
                plan, [lives.distinct[i].support()[end] for i in lives.which]
            )
    return times if levels.ndim else float(times)


def _life_given(plan: Plan, lives: list[float]) -> float:
    """How long the system lasts when its components last exactly `lives`."""
    candidates = np.unique(np.maximum(lives, 0.0))
    up = [(life > candidates).astype(float) for life in lives]
    works = evaluation.outcome(plan, Probabilities(up, [1 - x for x in up]))[0]
    return float(candidates[np.argmin(works)])


def mttf(system: System, lifetimes: Any) -> float:
    r"""The mean time to failure, to about ten digits.

    .. math:: \mathrm{MTTF} = \int_0^\infty h(t)\,dt

    Parameters
    ----------
    system, lifetimes
        As in `survival`.

    Returns
    -------
    float
        inf when the tail is too heavy to have a mean.

    Examples
    --------
    >>> from scipy import stats
    >>> round(mttf(parallel("a", "b"), stats.expon(scale=1000)), 6)
    1500.0
    """
    plan = mortal_plan(system, "a mean life")
    lives = Lifetimes(system.components, lifetimes)
    return mean_life(lambda t: _outcome(plan, lives, t)[0], lives.landmarks())
