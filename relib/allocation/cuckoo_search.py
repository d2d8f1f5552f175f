"""Rajabioun's cuckoo optimisation algorithm, in the thirteen steps of Mohammadi and co-authors.

Positions change by arithmetic and square roots only, which every processor rounds alike. The
objective, whose last bit does vary, only ranks them. So a seeded run takes the same path everywhere
unless two different designs tie to the last bit.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .design import Design, NoDesignError
from .problem import INFEASIBLE, Problem, judge, overrun, parts_of, ranking
from .space import Space
from .terms import count, number

_NEST_WIDTH = 1e-9
_K_MEANS_ROUNDS = 10


def cuckoo(
    problem: Problem,
    seed: Any = None,
    *,
    cuckoos: int = 50,
    max_cuckoos: int = 80,
    eggs: tuple[int, int] = (2, 5),
    groups: int = 3,
    iterations: int = 500,
    radius: float = 5.0,
    step: float = 2.0,
) -> Design:
    """Search with the cuckoo optimisation algorithm.

    Every n and r is scaled to [0, 1]. Cuckoos lay eggs around themselves, the best survive, and
    the poorer groups fly towards a goal. A feasible design beats any other, and of two infeasible
    ones the smaller overrun wins. This is not Yang and Deb's search by Lévy flights.

    Parameters
    ----------
    problem : Problem
    seed : int or numpy.random.Generator, optional
    cuckoos, max_cuckoos, eggs, groups, iterations
        The first population, the largest, the fewest and most eggs that a cuckoo lays, the number
        of groups, and the length of the run. The defaults are Table 3 of the paper.
    radius : float
        A cuckoo lays within `radius` times its share of all the eggs.
    step : float
        A migrating cuckoo flies, in each variable, a random fraction of `step` times its distance
        from the goal. The paper gives neither this nor `radius`.

    Returns
    -------
    Design
        The best feasible design that it met, with the `history` of the run.

    Raises
    ------
    NoDesignError
        If it met none.

    Examples
    --------
    >>> from relib.papers.allocation import classical
    >>> found = cuckoo(classical("series"), seed=0, iterations=50)
    >>> found.feasible, round(found.reliability, 1), len(found.history)
    (True, 0.9, 50)
    """
    space, _ = parts_of(problem)

    # Step 1: set the parameters.
    _check(cuckoos, max_cuckoos, eggs, groups, iterations, radius, step)
    rng = np.random.default_rng(seed)

    # Steps 2 and 3: draw a population and a goal.
    flock = rng.random((cuckoos, 2 * space.size))
    goal = rng.random((1, 2 * space.size))
    goal_cost = best_cost = ranking(*judge(problem, *decode(space, goal)))[0]
    best, evaluations, history = goal, 1, []
    record = _record(problem, goal, goal_cost)
    centres = flock[:groups]

    # Step 13: repeat from step 4.
    for _iteration in range(iterations):
        # Steps 4 and 5: each cuckoo's number of eggs, and its laying radius.
        clutch = rng.integers(eggs[0], eggs[1] + 1, len(flock))
        reach = radius * clutch / clutch.sum()

        # Steps 6 and 7: lay the eggs, and leave one in each nest. The parents compete too.
        flock = np.vstack([flock, _lay(flock, clutch, reach, rng)])
        flock = flock[_first_in_each_nest(*decode(space, flock))]

        # Step 8: evaluate.
        n, r = decode(space, flock)
        cost = ranking(*judge(problem, n, r))
        evaluations += len(flock)

        # Step 9: keep the best, up to the population limit.
        kept = np.argsort(cost, kind="stable")[:max_cuckoos]
        flock, cost = flock[kept], cost[kept]
        if cost[0] < best_cost:
            best, best_cost = flock[:1].copy(), cost[0]
            record = _record(problem, best, best_cost)

        # Step 10: group them.
        group, centres = _k_means(flock, centres, groups)
        history.append((evaluations, *record, n[kept], r[kept], group))

        # Step 11: the best point of the group with the best mean, if it beats the old goal.
        sizes = np.bincount(group)
        means = np.where(sizes > 0, np.bincount(group, cost) / sizes.clip(1), np.inf)
        at_home = group == means.argmin()
        leader = at_home.argmax()
        if cost[leader] < goal_cost:
            goal, goal_cost = flock[[leader]], cost[leader]

        # Step 12: the other groups fly towards the goal.
        away = flock[~at_home]
        flock[~at_home] = (away + step * rng.random(away.shape) * (goal - away)).clip(0, 1)

    if best_cost >= INFEASIBLE:
        raise NoDesignError(
            f"the cuckoo search found no feasible design in {iterations} iterations; its nearest "
            f"breaks {overrun(problem, *decode(space, best))}"
        )
    columns = ["evaluations", "objective", "unreliability", "risk", "n", "r", "group"]
    table = pd.DataFrame(history, pd.RangeIndex(1, iterations + 1, name="iteration"), columns)
    return replace(problem.design(*decode(space, best)), history=table)


def decode(space: Space, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The n and r at points of the unit cube. Each number of copies has an equal slice of it."""
    choices = space.n_high - space.n_low + 1
    n = space.n_low + (points[:, : space.size] * choices).astype(int)
    r = space.r_low + points[:, space.size :] * (space.r_high - space.r_low)
    return np.minimum(n, space.n_high), np.minimum(r, space.r_high)


def _check(
    cuckoos: Any, most: Any, eggs: Any, groups: Any, iterations: Any, radius: Any, step: Any
) -> None:
    count(most, "max_cuckoos", count(cuckoos, "cuckoos", count(groups, "groups")))
    count(iterations, "iterations")
    if not isinstance(eggs, (tuple, list)) or len(eggs) != 2:
        raise TypeError(f"eggs must be a pair (fewest, most), not {eggs!r:.80}")
    count(eggs[1], "the most eggs", count(eggs[0], "the fewest eggs"))
    number(radius, "radius", 0, 1e6)
    number(step, "step", 0, 1e6)


def _record(problem: Problem, point: np.ndarray, cost: float) -> tuple[float, float, float]:
    if cost >= INFEASIBLE:
        return np.nan, np.nan, np.nan
    space, objective = parts_of(problem)
    outcome, _ = judge(problem, *decode(space, point))
    return objective.z(outcome)[0], outcome.fails[0], outcome.risk[0]


def _lay(
    flock: np.ndarray, clutch: np.ndarray, reach: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Each egg lands in a random direction, at a random fraction of its parent's reach."""
    parents = np.repeat(flock, clutch, axis=0)
    direction = rng.random(parents.shape) - 0.5
    distance = np.repeat(reach, clutch) * rng.random(len(parents))
    direction *= (distance / np.sqrt((direction * direction).sum(axis=1)))[:, None]
    return (parents + direction).clip(0, 1)


def _first_in_each_nest(n: np.ndarray, r: np.ndarray) -> np.ndarray:
    """Designs share a nest when they have the same n and, to nine decimals, the same r."""
    nests = np.hstack([n, (r / _NEST_WIDTH).astype(int)])
    rows = nests.view(np.dtype((np.void, nests.strides[0]))).ravel()
    return np.sort(np.unique(rows, return_index=True)[1])


def _k_means(points: np.ndarray, centres: np.ndarray, groups: int) -> tuple[np.ndarray, np.ndarray]:
    """Lloyd's method from the last iteration's centres. An empty group takes the remotest point.

    scipy's version measures distances with BLAS, whose rounding differs between processors.
    """
    centres, group = centres.copy(), np.full(len(points), -1)
    for _ in range(_K_MEANS_ROUNDS):
        distance = ((points[:, None] - centres) ** 2).sum(axis=2)
        nearest = distance.argmin(axis=1)
        if (nearest == group).all():
            break
        group = nearest
        for g in range(groups):
            members = points[group == g]
            if len(members):
                centres[g] = members.sum(axis=0) / len(members)
            else:
                centres[g] = points[distance.min(axis=1).argmax()]
    return group, centres
