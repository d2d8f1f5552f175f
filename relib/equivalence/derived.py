"""What the lifetimes that we make from other lifetimes have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from relib.lifetime.calculus import first_time, mean_life
from relib.lifetime.components import Lifetimes
from relib.structure.probabilities import checked


def checked_number(value: Any, what: str) -> float:
    """`value` as a float, if it is one real number."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{what} is {value!r:.80}; it must be one number")
    return float(value)


def alone(life: Any) -> Lifetimes:
    """One lifetime, ready to evaluate."""
    return Lifetimes((0,), life)


def sides(life: Any, t: np.ndarray) -> np.ndarray:
    """The survival and the failure probability of `life`, stacked, each in the shape of `t`."""
    with np.errstate(all="ignore"):
        both = np.array([life.sf(t), life.cdf(t)], dtype=float)
    if np.isnan(both).any():
        mended = alone(life).at(t)
        both = np.array([mended.result(mended.p[0]), mended.result(mended.q[0])])
    return both


def _elementwise(curve: Callable[[np.ndarray], np.ndarray], t: Any) -> Any:
    times = np.asarray(t, dtype=float)
    if np.isnan(times).any():
        raise ValueError("t is nan; a time must be a number")
    with np.errstate(all="ignore"):
        values = curve(times.ravel()).reshape(times.shape)
    return values if times.ndim else float(values)


class DerivedLifetime(ABC):
    """The methods of a frozen scipy.stats distribution, from a survival curve and a density."""

    parts: tuple[Any, ...]
    _last: tuple[np.ndarray, np.ndarray] | None = None

    @abstractmethod
    def support(self) -> tuple[float, float]:
        """The earliest and the latest time of failure."""

    @abstractmethod
    def _sides(self, t: np.ndarray) -> np.ndarray:
        """Survival and failure probability at a flat array of times, stacked."""

    @abstractmethod
    def _density(self, t: np.ndarray) -> np.ndarray:
        """The density at a flat array of times."""

    def _remembered(self, t: np.ndarray) -> np.ndarray:
        # Callers ask for sf and then for cdf at the same times, and one computation gives both.
        last = self._last
        if last is None or not np.array_equal(last[0], t):
            self._last = last = (t.copy(), self._sides(t))
        return last[1].copy()

    def sf(self, t: Any) -> Any:
        """The probability of lasting past `t`."""
        return _elementwise(lambda t: self._remembered(t)[0], t)

    def cdf(self, t: Any) -> Any:
        """The probability of failing by `t`."""
        return _elementwise(lambda t: self._remembered(t)[1], t)

    def pdf(self, t: Any) -> Any:
        """The density at `t`."""
        return _elementwise(self._density, t)

    def logsf(self, t: Any) -> Any:
        """The logarithm of `sf`."""
        return _elementwise(self._log_survival, t)

    def logpdf(self, t: Any) -> Any:
        """The logarithm of `pdf`."""
        return _elementwise(self._log_density, t)

    def ppf(self, q: Any) -> Any:
        """The time by which the probability of failure is `q`."""
        return _elementwise(lambda q: self._quantile(1 - q, q), checked(q, "the probability"))

    def isf(self, p: Any) -> Any:
        """The time at which the probability of survival is `p`."""
        return _elementwise(lambda p: self._quantile(p, 1 - p), checked(p, "the probability"))

    def mean(self) -> float:
        """The mean life."""
        return mean_life(self.sf, alone(self).landmarks())

    def _log_survival(self, t: np.ndarray) -> np.ndarray:
        p, q = self._remembered(t)
        return np.where(q < 0.5, np.log1p(-q), np.log(p))

    def _log_density(self, t: np.ndarray) -> np.ndarray:
        return np.log(self._density(t))

    def _quantile(self, p: np.ndarray, q: np.ndarray) -> np.ndarray:
        times = np.where(q == 0, *np.array(self.support(), dtype=float))
        inside = (p > 0) & (q > 0)
        if inside.any():
            times[inside] = self._search(p[inside], q[inside])
        return times

    def _search(self, p: np.ndarray, q: np.ndarray) -> np.ndarray:
        p, q = p[:, None], q[:, None]
        return first_time(lambda t: np.where(q < 0.5, self.cdf(t) >= q, self.sf(t) <= p), len(p))
