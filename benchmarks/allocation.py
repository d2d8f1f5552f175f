"""The cuckoo search against scipy's differential evolution at equal evaluations, and against solve."""

import argparse
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from scipy.optimize import differential_evolution

from relib.allocation import Design, NoDesignError, Problem, cuckoo, solve
from relib.allocation.problem import judge, parts_of, ranking
from relib.papers.allocation_problems import CLASSICAL, SCENARIOS, classical, wing

from .timing import print_table

_MEMBERS_PER_VARIABLE = 15


def evolution(problem: Problem, seed: int, evaluations: int) -> Design:
    """scipy's default strategy, with the cuckoo's bounds and its rule for ranking designs.

    It stops short of its evaluations only when all its members have the same cost.
    """
    space, _ = parts_of(problem)
    size = space.size

    def cost(points: np.ndarray) -> np.ndarray:
        return ranking(*judge(problem, points[:size].T.astype(int), points[size:].T))

    found = differential_evolution(
        cost,
        np.transpose([[*space.n_low, *space.r_low], [*space.n_high, *space.r_high]]),
        integrality=np.arange(2 * size) < size,
        popsize=_MEMBERS_PER_VARIABLE,
        maxiter=round(evaluations / (_MEMBERS_PER_VARIABLE * 2 * size)) - 1,
        tol=0,
        polish=False,
        vectorized=True,
        updating="deferred",
        rng=seed,
    )
    return problem.design(found.x[:size], found.x[size:])


def timed(search: Callable[[], Design]) -> tuple[Design | None, float]:
    """The feasible design that a search finds, if any, and its seconds of processor time."""
    start = time.process_time()
    try:
        design = search()
    except NoDesignError:
        design = None
    return design if design is not None and design.feasible else None, time.process_time() - start


def compare(problem: Problem, measure: str, seeds: int) -> Iterator[list[str]]:
    """A row for each method. A run that finds no feasible design scores infinity."""
    cuckoos = [timed(partial(cuckoo, problem, seed)) for seed in range(seeds)]
    histories = [d.history for d, _ in cuckoos if d is not None and d.history is not None]
    evaluations = round(np.mean([history["evaluations"].iloc[-1] for history in histories]))
    runs = {
        "cuckoo": cuckoos,
        "differential evolution": [
            timed(partial(evolution, problem, seed, evaluations)) for seed in range(seeds)
        ],
        "solve": [timed(partial(solve, problem)) for _ in range(3)],
    }
    seconds = {method: np.median([took for _, took in found]) for method, found in runs.items()}
    for method, found in runs.items():
        scores = [np.inf if design is None else getattr(design, measure) for design, _ in found]
        yield [
            method,
            *(f"{pick(scores):.6g}" for pick in (min, np.median, max)),
            "" if method == "solve" else f"{evaluations:,}",
            f"{seconds[method]:.2f}",
            f"{seconds[method] / seconds['differential evolution']:.2f}",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=30, help="runs of each random search")
    seeds = parser.parse_args().seeds
    if seeds < 1:
        parser.error(f"--seeds is {seeds}; it must be at least 1")
    tables = {
        ("Z", "objective"): {f"wing, {name}": wing(name) for name in SCENARIOS},
        ("Q", "unreliability"): {name: classical(name) for name in CLASSICAL},
    }
    print(f"{seeds} seeds. Lower is better. Times are medians of processor time.")
    for (symbol, measure), problems in tables.items():
        scores = [f"{word} {symbol}" for word in ("Best", "Median", "Worst")]
        print_table(
            ["Problem", "Method", *scores, "Evaluations", "Seconds", "Time ÷ evolution's"],
            (
                [name, *row]
                for name, problem in problems.items()
                for row in compare(problem, measure, seeds)
            ),
        )


if __name__ == "__main__":
    main()
