"""Rajabioun's cuckoo optimisation algorithm, in the thirteen steps of Mohammadi and co-authors.

Positions change by arithmetic only, which every processor rounds alike. The
objective, whose last bit does vary, only ranks them. So a seeded run takes the same path everywhere
unless two different designs tie to the last bit.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .design import Design, NoDesignError
from .objective import Objective, Outcome
from .problem import INFEASIBLE, Problem, judge, overrun, parts_of, ranking
from .space import Space
from .terms import count, number

_NEST_WIDTH = 1e-9
_MOST_CHANGES = 6
_K_MEANS_ROUNDS = 3


def cuckoo(
    problem: Problem,
    seed: Any = None,
    *,
    cuckoos: int = 50,
    max_cuckoos: int = 80,
    eggs: tuple[int, int] = (2, 5),
    groups: int = 3,
    iterations: int = 500,
    radius: float = 20.0,
    step: float = 2.0,
) -> Design:
    """Search with the cuckoo optimisation algorithm.

    Every n and r is scaled to [0, 1]. Cuckoos lay eggs around themselves, the best survive, and
    the poorer groups fly towards a goal. This is not Yang and Deb's search by Lévy flights.

    The paper leaves three things open, and we choose them. The first cuckoos shed copies until
    they meet the budgets. An egg differs from its parent in one to six variables, more often by a
    little than by the whole radius. A feasible design beats any other, and of two infeasible ones
    the smaller overrun wins.

    Parameters
    ----------
    problem : Problem
    seed : int or numpy.random.Generator, optional
    cuckoos, max_cuckoos, eggs, groups, iterations
        The first population, the largest, the fewest and most eggs that a cuckoo lays, the number
        of groups, and the length of the run. The defaults are Table 3 of the paper.
    radius : float
        In each variable, a cuckoo lays within `radius` times its share of all the eggs.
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
    space, objective = parts_of(problem)

    # Step 1: set the parameters.
    _check(cuckoos, max_cuckoos, eggs, groups, iterations, radius, step)
    rng = np.random.default_rng(seed)

    # Steps 2 and 3: draw a population and a goal.
    flock = _within_budgets(space, rng.random((cuckoos, 2 * space.size)))
    goal = rng.random((1, 2 * space.size))
    outcome, excess = judge(problem, *decode(space, goal))
    goal_cost = best_cost = ranking(outcome, excess)[0]
    best, evaluations, history = goal, 1, []
    record = _record(objective, outcome, 0, best_cost)
    centres = flock[:groups]

    # Step 13: repeat from step 4.
    for _iteration in range(iterations):
        # Steps 4 and 5: each cuckoo's number of eggs, and its laying radius.
        clutch = rng.integers(eggs[0], eggs[1] + 1, len(flock))
        reach = radius * clutch / clutch.sum()

        # Steps 6 and 7: lay the eggs, and leave one in each nest. The parents compete too.
        flock = np.vstack([flock, _lay(flock, clutch, reach, rng)])
        n, r = decode(space, flock)
        alone = _first_in_each_nest(n, r)
        flock, n, r = flock[alone], n[alone], r[alone]

        # Step 8: evaluate.
        outcome, excess = judge(problem, n, r)
        cost = ranking(outcome, excess)
        evaluations += len(flock)

        # Step 9: keep the best, up to the population limit.
        kept = np.argsort(cost, kind="stable")[:max_cuckoos]
        flock, cost = flock[kept], cost[kept]
        if cost[0] < best_cost:
            best, best_cost = flock[:1].copy(), cost[0]
            record = _record(objective, outcome, kept[0], best_cost)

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


def _within_budgets(space: Space, points: np.ndarray) -> np.ndarray:
    """Thin out the copies of each point until it meets the budgets, where that is enough.

    A flock that starts far outside them gets in by giving up components, and never recovers.
    """
    points, thinned = points.copy(), points.copy()
    outside = space.excess(*decode(space, points)) > 0
    while outside.any() and (decode(space, thinned[outside])[0] > space.n_low).any():
        thinned[:, : space.size] *= 0.8
        entered = outside & (space.excess(*decode(space, thinned)) == 0)
        points[entered] = thinned[entered]
        outside &= ~entered
    return points


def _record(objective: Objective, outcome: Outcome, row: int, cost: float) -> tuple[float, ...]:
    if cost >= INFEASIBLE:
        return np.nan, np.nan, np.nan
    return objective.z(outcome)[row], outcome.fails[row], outcome.risk[row]


def _lay(
    flock: np.ndarray, clutch: np.ndarray, reach: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Each egg is its parent, moved in a few variables.

    An egg that moves in all of them nearly always breaks a budget or spoils some component.
    """
    laid = np.repeat(flock, clutch, axis=0)
    fraction = rng.random(len(laid))
    distance = np.repeat(reach, clutch) * fraction * fraction
    changes = rng.integers(1, _MOST_CHANGES + 1, len(laid))
    egg = np.repeat(np.arange(len(laid)), changes)
    variable = rng.integers(laid.shape[1], size=len(egg))
    moved = laid[egg, variable] + distance[egg] * (2 * rng.random(len(egg)) - 1)
    laid[egg, variable] = moved.clip(0, 1)
    return laid


def _first_in_each_nest(n: np.ndarray, r: np.ndarray) -> np.ndarray:
    """Designs share a nest when they have the same n and, to nine decimals, the same r."""
    nests = np.hstack([n, (r / _NEST_WIDTH).astype(int)])
    rows = nests.view(np.dtype((np.void, nests.strides[0]))).ravel()
    return np.sort(np.unique(rows, return_index=True)[1])


def _k_means(points: np.ndarray, centres: np.ndarray, groups: int) -> tuple[np.ndarray, np.ndarray]:
    """A few rounds of Lloyd's method, from the last iteration's centres.

    An empty group takes the remotest point. scipy's version measures distances with BLAS, whose
    rounding differs between processors.
    """
    centres, group = centres.copy(), np.full(len(points), -1)
    for _ in range(_K_MEANS_ROUNDS):
        offsets = points[:, None] - centres
        distance = (offsets * offsets).sum(axis=2)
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
