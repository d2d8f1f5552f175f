"""Long decimals, for the differences and ratios that floats cannot hold."""

from __future__ import annotations

import decimal
import math
from contextlib import AbstractContextManager
from decimal import Decimal

from relib.structure import evaluation, passes
from relib.structure.modules import Plan
from relib.structure.probabilities import Probabilities

# Enough digits that any difference a float can hold survives the subtraction.
DIGITS = 350


def precision(digits: int = DIGITS) -> AbstractContextManager[decimal.Context]:
    """A context in which decimals have this many digits and never underflow."""
    return decimal.localcontext(
        decimal.Context(prec=digits, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
    )


def cases(given: Probabilities, chosen: list[int] | slice = slice(None)) -> list[Probabilities]:
    """The chosen cases of an array of them, one by one."""
    count = math.prod(given.shape or ())
    p, q = (passes.stacked(side, count).T[chosen].tolist() for side in (given.p, given.q))
    return [Probabilities(*case) for case in zip(p, q, strict=True)]


def as_decimals(given: Probabilities) -> Probabilities:
    """Trust the smaller of each p and q, and make the other its exact complement."""
    pairs = zip(given.p, given.q, strict=True)
    p = [Decimal(up) if up < down else 1 - Decimal(down) for up, down in pairs]
    return Probabilities(p, [1 - up for up in p], "fraction")


def digits_needed(plan: Plan, case: Probabilities) -> int:
    """The digits that keep differences as small as the system's chance of failure.

    0 for a system that is sure to work or sure to fail: floats hold a true 0.
    """
    p, q = ([Decimal(x) for x in side] for side in (case.p, case.q))
    with precision(20):
        works, fails = evaluation.outcome(plan, Probabilities(p, q, "fraction"))
    return DIGITS - Decimal(fails).adjusted() if works and fails else 0
