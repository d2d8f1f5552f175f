"""What a search returns."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd


class NoDesignError(ValueError):
    """No design that keeps to every limit exists, or the search found none.

    Examples
    --------
    >>> from relib.allocation import Budget, Problem
    >>> weight = Budget("weight", lambda n, r: 5 * n, limit=9)
    >>> try:
    ...     Problem(series(1, 2), [weight], copies=(1, 4), reliability=(0.5, 0.9))
    ... except NoDesignError as error:
    ...     print(error)
    no design meets budget 'weight': the limit is 9, and the least use is 10
    """


@dataclass(frozen=True, eq=False, repr=False)
class Design:
    """A choice of copies and reliabilities, and what follows from it.

    Attributes
    ----------
    n, r : Series
        By component: the number of copies, and the reliability of one copy.
    reliability, unreliability : float
        Of the system, each to full precision.
    risk : float
        S, the sum of the risk priority numbers.
    objective : float
        Z, which a search makes as small as it can.
    used : Series
        By budget.
    feasible : bool
        Whether it keeps to every bound and limit. A design from a search always does.
    history : DataFrame or None
        From `cuckoo`, a row for each iteration: the `evaluations` so far; the `objective`,
        `unreliability` and `risk` of the best feasible design so far (nan until there is one); and
        the `n`, `r` and `group` of every surviving cuckoo, as arrays.

    Examples
    --------
    >>> from relib.allocation import Problem
    >>> problem = Problem(series("a", "b"), [], copies=(1, 3), reliability=(0.5, 0.9))
    >>> problem.design(n={"a": 2, "b": 1}, r=0.9)
    <Design: reliability 0.891, 3 copies in all>
    """

    n: pd.Series
    r: pd.Series
    reliability: float
    unreliability: float
    risk: float
    objective: float
    used: pd.Series
    feasible: bool
    history: pd.DataFrame | None = None

    def __repr__(self) -> str:
        nearly_one = 0 < self.unreliability < 1e-3
        chance = f"1 - {self.unreliability:.3g}" if nearly_one else f"{self.reliability:.4g}"
        risk = f", risk {self.risk:.4g}" if self.risk else ""
        warning = "" if self.feasible else ", not feasible"
        return f"<Design: reliability {chance}{risk}, {self.n.sum()} copies in all{warning}>"
