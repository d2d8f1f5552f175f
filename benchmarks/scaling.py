"""What ten times the components, or ten times the points of a curve, costs in time and memory."""

import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import stats

from relib import importance, lifetime, parallel, series

from .timing import best_time, print_table


def pairs_in_series(n: int) -> None:
    system = series(*(parallel(i, i + 1) for i in range(0, n, 2)))
    system.reliability(0.999)
    importance.birnbaum(system, 0.999)


def nested(n: int) -> None:
    system = series(0)
    for i in range(1, n):
        system = (parallel if i % 2 else series)(i, system)
    system.reliability(0.9)
    importance.birnbaum(system, 0.9)


def curve(points: int) -> None:
    system = series(*(parallel(i, i + 1) for i in range(0, 20, 2)))
    lifetime.survival(system, stats.weibull_min(1.5), np.linspace(0, 2, points))


def peak_memory(job: Callable[[], object]) -> int:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def row(name: str, job: Callable[[int], None], size: int) -> list[str]:
    small, large = partial(job, size), partial(job, 10 * size)
    ratios = [f"{cost(large) / cost(small):.1f}" for cost in (best_time, peak_memory)]
    return [name, f"{size:,} → {10 * size:,}", *ratios]


if __name__ == "__main__":
    cases = [
        ("Components, as pairs in series", pairs_in_series, 1_000),
        ("Depth of nesting", nested, 1_000),
        ("Points of a survival curve", curve, 100_000),
    ]
    print_table(
        ["What grows", "From → to", "Time, ratio", "Memory, ratio"], (row(*case) for case in cases)
    )
