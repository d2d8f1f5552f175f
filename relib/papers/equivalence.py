"""Chahkandi, Etminan and Khanjari Sadegh on the equivalence of reduction and redundancy."""

from __future__ import annotations

import numpy as np
from scipy import optimize, stats

from relib import equivalence, importance, lifetime, parallel, series

from .record import Erratum, Paper

RADAR = series(1, parallel(2, 3))
LIFETIMES = {i: stats.expon(scale=1 / i) for i in (1, 2, 3)}
RELIABILITIES = {"p1": {1: 0.9, 2: 0.6, 3: 0.7}, "p2": {1: 0.7, 2: 0.6, 3: 0.4}}
SETS = ((1,), (2,), (3,), (1, 2), (1, 3), (2, 3), (1, 2, 3))
LEVELS = (0.001, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999)


def _digits(components: tuple[int, ...]) -> str:
    return "".join(map(str, components))


def _example_1() -> dict[str, float]:
    values: dict[str, float] = {}
    for name, p in RELIABILITIES.items():
        birnbaum = importance.birnbaum(RADAR, p)
        slopes = (1 - p[1]) * birnbaum[1] / birnbaum
        values |= {f"ex1/{name}/birnbaum/c{c}": birnbaum[c] for c in p}
        values |= {f"ex1/{name}/slope/c{c}": slopes[c] for c in p}
        potential = importance.improvement_potential(RADAR, p)
        values[f"ex1/{name}/largest-spare"] = min(potential[2], potential[3]) / potential[1]
    return values


def _example_2(t0: float) -> dict[str, float]:
    p = {c: life.sf(t0) for c, life in LIFETIMES.items()}
    birnbaum = importance.birnbaum(RADAR, p)
    gains = {c: equivalence.with_spare(life).sf(t0) - p[c] for c, life in LIFETIMES.items()}
    factors = equivalence.spare_factors(RADAR, p, spare=1, gain=gains[1])
    values = {"t1/t0": t0}
    for c in p:
        values[f"ex2/birnbaum/c{c}"] = birnbaum[c]
        values[f"ex2/gain/c{c}"] = gains[c]
        values[f"t1/d{c}"] = factors[c]
    return values


def _equation_9() -> float:
    life = stats.expon()

    def excess(factor: float) -> float:
        return lifetime.mttf(RADAR, {1: equivalence.reduced(life, factor), 2: life, 3: life}) - 1

    return optimize.brentq(excess, 0.01, 1)


def _compute() -> dict[str, float]:
    spared = LIFETIMES | {1: equivalence.with_spare(LIFETIMES[1])}
    times = lifetime.quantile(RADAR, spared, 1 - np.array(LEVELS))
    values = {f"t2/w{level}/t0": t0 for level, t0 in zip(LEVELS, times, strict=True)}
    for reduce in SETS:
        factors = equivalence.survival_factor(RADAR, LIFETIMES, reduce, {1}, LEVELS)
        for level, factor in zip(LEVELS, factors, strict=True):
            values[f"t2/w{level}/d{_digits(reduce)}"] = factor
        for spare in SETS[:-1]:
            factor = equivalence.mttf_factor(RADAR, LIFETIMES, reduce, spare)
            values[f"t3/e{_digits(spare)}/d{_digits(reduce)}"] = factor
    values |= _example_1() | _example_2(values["t2/w0.1/t0"])
    values |= {"eq9/factor": _equation_9(), "f6/factor": values["t2/w0.1/d123"]}
    return {f"equivalence/{key}": value for key, value in values.items()}


PAPER = Paper(
    compute=_compute,
    errata=[
        Erratum(
            where="Example 1, identical components",
            printed="The factors of the receivers for a spare on component 1, and of component 1 for "
            "a spare on a receiver, are marked as if the spare were on the reduced component.",
            correct="The formulas are right; their superscripts should be A₁ and A₂.",
            source="cannot tell",
            label="err-equivalence-superscripts",
        ),
        Erratum(
            where="Example 1, first factor at p₁",
            printed="ln(0.8 + 0.1s) / ln 0.8",
            correct="ln(0.9 + 0.1s) / ln 0.9",
            source="our copy",
            label="err-equivalence-first-factor",
        ),
        Erratum(
            where="Example 2",
            printed="t₀ comes from the reduced system, and then ρ from the system with the spare.",
            correct="The other way round, as in section 2.3. The printed numbers follow that order.",
            source="cannot tell",
            label="err-equivalence-order",
        ),
        Erratum(
            where="Solution of equation 9",
            printed="The numerator of ρ begins 1 − 2a.",
            correct="It begins 1 − 3a.",
            source="our copy",
            label="err-equivalence-equation-9",
        ),
        Erratum(
            where="After equations 9 and 10",
            printed="a = βλ − 2/3 and b = βλ − 1/6.",
            correct="a = βλ and b = βλ − 1/2.",
            source="cannot tell",
            label="err-equivalence-constants",
        ),
        Erratum(
            where="Table 2",
            printed="The six columns are headed ω = 0.001, 0.01, 0.5, 0.8, 0.89 and 0.899.",
            correct="The first five belong to 0.001, 0.01, 0.1, 0.5 and 0.9. The last has t₀ and "
            "D = {1} from 0.999, and the rest from 0.99.",
            source="our copy",
            label="err-equivalence-headers",
        ),
    ],
    figures=[
        "A series pair with a spare on component 1",
        "The same pair with component 1 reduced",
        "Survival of the pair: original, with the spare, and reduced",
        "The aircraft radar",
        "The radar's three factors against the spare's reliability",
        "Survival of the radar: original, with a spare, and reduced",
    ],
    tables=[
        "Survival factors of the radar's components at level 0.1",
        "Survival factors for every set of components, at several levels",
        "MTTF factors for every set of spares and of reduced components",
    ],
)
