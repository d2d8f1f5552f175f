"""A component with a hot, warm or cold spare, as one lifetime."""

from __future__ import annotations

import warnings
from functools import cached_property, partial
from typing import Any

import numpy as np

from relib.lifetime.components import checked_lifetime

from .convolution import Convolution, bends
from .derived import DerivedLifetime, checked_number, sides
from .reduction import cumulative_hazard
from .tails import with_true_tail

_AGEING = {"hot": 1.0, "warm": 0.5, "cold": 0.0}
_TIMES_AT_ONCE = 256


def ageing_of(standby: Any) -> float:
    """How fast a waiting spare ages, from a name or a number."""
    ageing = (
        _AGEING.get(standby) if isinstance(standby, str) else checked_number(standby, "standby")
    )
    if ageing is None or not 0 <= ageing <= 1:
        raise ValueError(
            f"standby is {standby!r}; it must be 'hot', 'warm', 'cold', or the speed at which a "
            "waiting spare ages, from 0 (cold) to 1 (hot)"
        )
    return ageing


def _product(density: Any, probability: Any) -> np.ndarray:
    return np.where(probability > 0, density * probability, 0)


def _finite_density(life: Any, t: np.ndarray) -> np.ndarray:
    return np.nan_to_num(life.pdf(t), posinf=0)[None]


class Hot(DerivedLifetime):
    """The longer of two lifetimes."""

    def __init__(self, life: Any, spare: Any) -> None:
        self.parts = self.life, self.spare = life, spare

    def __repr__(self) -> str:
        return "<lifetime with a hot spare>"

    def support(self) -> tuple[float, float]:
        first, last = np.maximum(self.life.support(), self.spare.support())
        return float(first), float(last)

    def _sides(self, t: np.ndarray) -> np.ndarray:
        p, q = own = sides(self.life, t)
        s, f = own if self.spare is self.life else sides(self.spare, t)
        return np.array([np.minimum(p + q * s, 1), q * f])

    def _density(self, t: np.ndarray) -> np.ndarray:
        return np.add(*(_product(a.pdf(t), b.cdf(t)) for a, b in (self.parts, self.parts[::-1])))

    def _log_survival(self, t: np.ndarray) -> np.ndarray:
        logs = super()._log_survival(t)
        far = logs < -600
        logs[far] = np.logaddexp(*(-cumulative_hazard(part, t[far]) for part in self.parts))
        return logs

    def _log_density(self, t: np.ndarray) -> np.ndarray:
        if not all(hasattr(part, "logpdf") for part in self.parts):
            return super()._log_density(t)
        terms = [a.logpdf(t) + np.log(b.cdf(t)) for a, b in (self.parts, self.parts[::-1])]
        return np.logaddexp(*(np.where(np.isnan(term), -np.inf, term) for term in terms))


class Waiting(DerivedLifetime):
    """max(X, Y + rest·X): the spare Y has used up ageing·X of its life when X fails.

    The boundary of the event T > t is a line in the plane of X and Y. We integrate over X along one
    half of it and over Y along the other, so each density's steep start is met as a weight.
    """

    def __init__(self, life: Any, spare: Any, ageing: float) -> None:
        self.parts = self.life, self.spare = life, spare
        self.ageing, self.rest = ageing, 1 - ageing

    def __repr__(self) -> str:
        kind = f"spare that ages at speed {self.ageing:.4g}" if self.ageing else "cold spare"
        return f"<lifetime with a {kind}>"

    def support(self) -> tuple[float, float]:
        x, y = (np.maximum(part.support(), 0) for part in self.parts)
        first, last = np.maximum(x, y + self.rest * x)
        return float(first), float(last)

    @cached_property
    def _bends(self) -> list[np.ndarray]:
        return [bends(part) for part in self.parts]

    def _integrals(self, curves: Any, t: np.ndarray, unit: Any) -> tuple[np.ndarray, ...]:
        """The two halves, and the values of X and Y at which they meet."""
        (x_bends, y_bends), rest = self._bends, self.rest
        x_first, y_first = (max(part.support()[0], 0) for part in self.parts)
        x = np.clip(x_first / 2 + (t - y_first) / (2 * rest), 0, t)
        spent = self.ageing * t
        y = spent + rest * (t - x)
        over_x = Convolution(self.life, x_bends, partial(curves, self.spare), y_bends, rest)
        over_y = Convolution(self.spare, y_bends, partial(curves, self.life), x_bends, 1 / rest)
        first = over_x(t, np.full_like(t, -np.inf), x, unit)
        return first, over_y(t / rest, spent, y, unit), x, y

    def _in_batches(self, curve: Any, t: np.ndarray, values: np.ndarray) -> np.ndarray:
        """`values`, with `curve` in their place at the times when failure is possible."""
        first, last = self.support()
        inside = np.flatnonzero((t > first) & (t < min(last, 1e308 * self.rest)))
        for start in range(0, len(inside), _TIMES_AT_ONCE):
            batch = inside[start : start + _TIMES_AT_ONCE]
            values[..., batch] = curve(t[batch])
        return values

    def _sides(self, t: np.ndarray) -> np.ndarray:
        def inside(t: np.ndarray) -> np.ndarray:
            first, second, x, y = self._integrals(sides, t, 1.0)
            spare_spent = sides(self.life, t) * sides(self.spare, self.ageing * t)[1]
            corner = sides(self.life, x) * sides(self.spare, y)
            # The halves miss the corner where both outlast the meeting point, and share its opposite.
            p, q = first + second + spare_spent + [[1], [-1]] * corner
            return np.where(q < 0.5, [1 - q, q], [p, 1 - p])

        early = t <= self.support()[0]
        return np.clip(self._in_batches(inside, t, np.array([early, ~early], dtype=float)), 0, 1)

    def _density(self, t: np.ndarray) -> np.ndarray:
        def inside(t: np.ndarray) -> np.ndarray:
            first, second, _, _ = self._integrals(_finite_density, t, 1 / t)
            spare_spent = _product(self.life.pdf(t), self.spare.cdf(self.ageing * t))
            return first[0] + second[0] / self.rest + spare_spent

        return self._in_batches(inside, t, np.zeros_like(t))

    def _search(self, p: np.ndarray, q: np.ndarray) -> np.ndarray:
        from scipy.optimize.elementwise import find_root

        def excess(log_t: np.ndarray, log_odds: np.ndarray) -> np.ndarray:
            t = np.exp(log_t)
            return np.clip(np.log(self.cdf(t)) - np.log(self.sf(t)), -800, 800) - log_odds

        # T is at least the longer of the two lives, and at most their sum.
        with warnings.catch_warnings(action="ignore"):
            lows = [np.where(q < 0.5, part.ppf(q), part.isf(p)) for part in self.parts]
            highs = [np.where(q < 0.5, part.ppf(q**0.5), part.isf(p / 2)) for part in self.parts]
        ends = np.nan_to_num([0.999 * np.maximum(*lows), 1.001 * np.add(*highs)])
        found = find_root(
            excess,
            tuple(np.log(np.clip(ends, 1e-300, 1e300))),
            args=(np.log(q) - np.log(p),),
            tolerances={"xatol": 1e-15, "fatol": 1e-12},
        )
        times, missed = np.exp(found.x), ~found.success
        if missed.any():
            times[missed] = super()._search(p[missed], q[missed])
        return times


def _waits(life: Any) -> bool:
    derived = isinstance(life, DerivedLifetime)
    return isinstance(life, Waiting) or (derived and any(map(_waits, life.parts)))


def with_spare(life: Any, standby: str | float = "hot", *, spare: Any = None) -> Any:
    r"""The lifetime of a component together with one spare.

    A waiting spare ages at the speed :math:`\kappa`, and takes over without fail if it still works.
    With lifetimes X for the component and Y for the spare,

    .. math:: T = \max(X,\; Y + (1 - \kappa) X)

    Parameters
    ----------
    life : scipy.stats distribution
    standby : "hot", "warm", "cold" or float
        The speed :math:`\kappa`, from 0 to 1. Hot is 1, warm is 0.5 and cold is 0.
    spare : scipy.stats distribution, optional
        The spare's lifetime in service. By default it is like the component's.

    Returns
    -------
    lifetime
        With the methods that `reduced` lists. For a warm or cold spare they come from a numerical
        convolution, good to about nine digits, also in the tails. Where the density jumps, as it may
        at time 0, pdf gives its value on one side.

    Raises
    ------
    ValueError
        For a warm or cold spare, if `life` or `spare` has a warm or cold spare already.

    Examples
    --------
    >>> from scipy import stats
    >>> pump = stats.expon(scale=600)
    >>> [round(with_spare(pump, kind).mean(), 5) for kind in ("hot", "warm", "cold")]
    [900.0, 1000.0, 1200.0]
    """
    ageing = ageing_of(standby)
    alike = spare is None or spare is life
    life = with_true_tail(checked_lifetime(life, "the lifetime"))
    spare = life if alike else with_true_tail(checked_lifetime(spare, "the spare's lifetime"))
    if ageing == 1:
        return Hot(life, spare)
    if _waits(life) or _waits(spare):
        raise ValueError(
            "a component can have one warm or cold spare, and this lifetime has one already; give "
            "the pair as one distribution (two like exponential lives in turn are a stats.gamma(2))"
        )
    return Waiting(life, spare, ageing)
