"""One kind of quiz problem for each chapter. Each draws its structure and numbers, and relib solves it."""

from __future__ import annotations

from random import Random
from typing import NamedTuple

import numpy as np
from scipy import stats

from relib import (
    System,
    allocation,
    dependence,
    equivalence,
    growth,
    importance,
    k_out_of_n,
    lifetime,
    parallel,
    series,
)


class Problem(NamedTuple):
    """A question, the system that it shows, and each answer by its name."""

    topic: str
    question: str
    system: System | None
    answers: dict[str, object]


def _structure(rng: Random, n: int) -> System:
    """Series, parallel and voting blocks over the components 1 to n, never just one block."""

    def block(names: list[int], in_series: bool) -> System | int:
        if len(names) == 1:
            return names[0]
        if len(names) == 3 < n and rng.random() < 0.3:
            return k_out_of_n(2, *names)
        cut = rng.randrange(1, len(names))
        parts = [block(half, not in_series) for half in (names[:cut], names[cut:])]
        return series(*parts) if in_series else parallel(*parts)

    return block(list(range(1, n + 1)), rng.random() < 0.5)


def _listed(symbol: str, values: dict) -> str:
    terms = (f"{symbol}<sub>{name}</sub> = {value:g}" for name, value in values.items())
    return ", ".join(f"<span>{term}</span>" for term in terms)


def importance_problem(rng: Random) -> Problem:
    system = _structure(rng, rng.choice([4, 5]))
    drawn = rng.sample(range(55, 96), len(system.components))
    p = {c: x / 100 for c, x in zip(system.components, drawn, strict=True)}
    asked = rng.choice(system.components)
    question = (
        f"The components fail independently, with reliabilities {_listed('p', p)}. Find (a) the "
        f"system's reliability, (b) the Birnbaum importance of component {asked}, and (c) the "
        f"reliability that the system gains if component {asked} is made perfect."
    )
    answers = {
        "(a)": system.reliability(p),
        "(b)": importance.birnbaum(system, p)[asked],
        "(c)": importance.improvement_potential(system, p)[asked],
    }
    return Problem("Importance", question, system, answers)


def correlation_problem(rng: Random) -> Problem:
    system = _structure(rng, rng.choice([3, 4]))
    p, correlation = rng.randrange(60, 96) / 100, rng.randrange(10, 85, 5) / 100
    question = (
        f"Each component has reliability {p:g}. Find the system's reliability (a) when they fail "
        f"independently, and (b) when one shock common to all gives each pair the correlation "
        f"γ = {correlation:g}."
    )
    answers = {"(a)": system.reliability(p), "(b)": dependence.reliability(system, p, correlation)}
    return Problem("Correlation", question, system, answers)


def equivalence_problem(rng: Random) -> Problem:
    system = _structure(rng, rng.choice([3, 4]))
    rates = {c: rng.randint(1, 6) for c in system.components}
    lives = {c: stats.expon(scale=1 / rate) for c, rate in rates.items()}
    spared = rng.choice(system.components)
    question = (
        f"Lifetimes are independent and exponential, with rates {_listed('λ', rates)} a year. "
        f"(a) Find the system's MTTF in years. (b) One design gives component {spared} a hot spare "
        "like itself. Another multiplies every rate by ρ. Which ρ gives the two the same MTTF?"
    )
    factor = equivalence.mttf_factor(
        system, lives, reduce=set(rates), spare={spared}, standby="hot"
    )
    return Problem(
        "Reduction or redundancy",
        question,
        system,
        {"(a)": lifetime.mttf(system, lives), "(b)": factor},
    )


def growth_problem(rng: Random) -> Problem:
    flights, goal = rng.randint(6, 40), rng.randrange(85, 99) / 100
    confidence, failures = rng.choice([0.8, 0.9, 0.95]), rng.choice([0, 0, 1])
    allowed = "at most one of them fails" if failures else "none of them fails"
    question = (
        f"A launcher has flown {flights} times without a failure. Take its reliability as constant. "
        f"(a) Find the lower end of the exact two-sided {confidence:.0%} interval for it. (b) How many "
        f"flights would a new test need to show a reliability of {goal:g} with one-sided "
        f"{confidence:.0%} confidence, if {allowed}?"
    )
    answers = {
        "(a)": growth.binomial_bounds(flights, flights, confidence)[0],
        "(b)": growth.trials_needed(goal, confidence, failures=failures),
    }
    return Problem("Reliability growth", question, None, answers)


def allocation_problem(rng: Random) -> Problem:
    system = rng.choice(
        [series(1, 2, 3), series(1, parallel(2, 3)), series(parallel(1, 2), 3), series(1, 2)]
    )
    r, weights = rng.randrange(50, 86) / 100, rng.sample(range(2, 8), len(system.components))
    limit = sum(weights) + max(weights) + rng.randint(1, 5)
    budget = allocation.Budget("weight", use=lambda n, r: np.array(weights) * n, limit=limit)
    best = allocation.solve(
        allocation.Problem(system, budgets=[budget], copies=(1, 3), reliability=(r, r))
    )
    question = (
        f"Each block is made of 1, 2 or 3 units in parallel, and each unit has reliability {r:g}. A unit "
        f"weighs {_listed('w', dict(zip(system.components, weights, strict=True)))} kg, and the whole "
        f"system may weigh {limit} kg. Find (a) the highest reliability, and (b) a design that reaches it."
    )
    design = f"{_listed('n', best.n.to_dict())}, or any that ties"
    return Problem("Allocation", question, system, {"(a)": best.reliability, "(b)": design})


KINDS = (
    importance_problem,
    correlation_problem,
    equivalence_problem,
    growth_problem,
    allocation_problem,
)
