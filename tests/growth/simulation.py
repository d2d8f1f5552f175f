"""How often 90% intervals hold the truth. `python -m tests.growth.simulation` prints the book's table."""

import numpy as np

from relib import growth
from tests.growth.formulas import FORMULAS, TRUTHS

RUNS = 500
DESIGNS = {
    "30 flights": (30, 1, "likelihood"),
    "10 stages of 20": (10, 20, "likelihood"),
    "the same, by least squares": (10, 20, "least_squares"),
}


def _holds(rows, truth):
    return ((rows["lower"] <= truth) & (truth <= rows["upper"])).to_numpy()


def stage_coverage(model, stages, size, method, runs):
    """For the reliability of the next stage. A record that cannot be fitted is drawn again."""
    rng = np.random.default_rng(0)
    if model == "crow_amsaa_discrete":
        truth = FORMULAS[model](np.arange(1.0, (stages + 1) * size + 1), *TRUTHS[model])
        truth = truth.reshape(-1, size).mean(axis=1)
    else:
        truth = FORMULAS[model](np.arange(1.0, stages + 2), *TRUTHS[model])
    held = []
    while len(held) < runs:
        successes = rng.binomial(size, truth[:-1])
        if 0 < successes.sum() < stages * size:
            found = growth.fit(successes, model, trials=size, method=method)
            held.append(_holds(found.predict(stages + 1), truth[-1]))
    return np.mean(held)


def time_coverage(model, fixed_end, runs, failures=15, scale=0.5, beta=0.6):
    """For the MTBF at the end and at twice that time, and for the two parameters."""
    rng, held = np.random.default_rng(0), []
    for _ in range(runs):
        times = (rng.exponential(size=10 * failures).cumsum() / scale) ** (1 / beta)
        end = (failures / scale) ** (1 / beta) if fixed_end else times[failures - 1]
        found, at = growth.fit(times[times <= end], model, end=end), np.array([end, 2 * end])
        mtbf, slope = at ** (1 - beta) / (scale * beta), 1 - beta if model == "duane" else beta
        held.append([*_holds(found.predict(at), mtbf), *_holds(found.intervals(), [slope, scale])])
    return np.mean(held, axis=0)


if __name__ == "__main__":
    for model in growth.MODELS:
        for name, design in DESIGNS.items():
            print(f"{model}, {name}: {stage_coverage(model, *design, RUNS):.1%}", flush=True)
    for model in ("crow_amsaa", "duane"):
        for name, fixed_end in [("to failure 15", False), ("to a fixed time", True)]:
            print(f"{model}, {name}: {time_coverage(model, fixed_end, RUNS)[0]:.1%}", flush=True)
