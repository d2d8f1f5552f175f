"""The self-check of a student notebook: it knows a fingerprint of the answer, not the answer."""

from __future__ import annotations

import hashlib
from decimal import Decimal, InvalidOperation

CHECKER = '''\
import hashlib


def check(answer, key):
    """Say whether `answer` is right, to the digits that the exercise asks for."""
    if answer is None:
        print("No answer yet.")
        return
    label, unit, slack, fingerprint = key.split()
    units = round(float(answer) / float(unit))
    near = range(units - int(slack), units + int(slack) + 1)
    tried = [hashlib.sha256(f"{label} {n}".encode()).hexdigest()[:8] for n in near]
    print("Right." if fingerprint in tried else "Not yet. Look at it again.")'''


def key(label: str, printed: str) -> str:
    """What `check` needs to know the number `printed`. A decimal may be out by one last digit."""
    try:
        value = Decimal(printed.strip().replace(",", "").replace("−", "-"))
    except InvalidOperation:
        raise ValueError(
            f"the answer cell of {label} must print one number, not {printed!r}"
        ) from None
    exponent = int(value.as_tuple().exponent)
    fingerprint = hashlib.sha256(f"{label} {int(value.scaleb(-exponent))}".encode()).hexdigest()[:8]
    return f"{label} 1e{exponent} {int(exponent != 0)} {fingerprint}"
