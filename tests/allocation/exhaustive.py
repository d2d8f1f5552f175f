"""Optima by brute force, from formulas typed afresh. Nothing here calls relib."""

from itertools import combinations, product

import numpy as np
from scipy.optimize import minimize


def _either(a, b):
    return a + b - a * b


def _bridge(q):
    closed = _either(q[0] * q[2], q[1] * q[3])
    open_ = _either(q[0], q[1]) * _either(q[2], q[3])
    return (1 - q[4]) * closed + q[4] * open_


def _series(q):
    return 1 - np.prod(1 - q, axis=0)


_FIVE = [2.33e-5, 1.45e-5, 5.41e-6, 8.05e-5, 1.95e-5], [1, 2, 3, 4, 2], [7, 8, 8, 6, 9]

# The failure probability, then the coefficients of cost, volume and weight.
CLASSICAL = {
    "series": (_series, *_FIVE),
    "series-parallel": (
        lambda q: _either(q[0], q[1]) * _either(q[2] * q[3], q[4]),
        [2.5e-5, 1.45e-5, 5.41e-6, 5.41e-6, 2.1e-5],
        [2, 4, 5, 8, 4],
        [3.5, 4, 4, 3.5, 4.5],
    ),
    "bridge": (_bridge, *_FIVE),
    "overspeed": (_series, [1e-5, 2.3e-5, 3e-6, 2.3e-5], [1, 2, 3, 2], [6, 6, 8, 7]),
}


def least_unreliability(name, volume, cost, weight):
    """Try every n. For each, pass money between pairs of components in ever smaller steps."""
    fails, c, v, w = CLASSICAL[name]
    size = len(c)
    n = np.array(list(product(range(1, 11), repeat=size)))
    n = n[(n**2 @ v <= volume) & (n * np.exp(n / 4) @ w <= weight)]
    price = c * (n + np.exp(n / 4))
    floor = price * (1000 / np.log(2)) ** 1.5
    affordable = floor.sum(axis=1) <= cost
    if not affordable.any():
        return None

    # One start shares the spare money evenly, and the others favour each pair of components.
    pairs = list(combinations(range(size), 2))
    starts = [np.ones(size)] + [0.02 + np.isin(range(size), pair) for pair in pairs]
    starts = np.array([start / start.sum() for start in starts])
    n, price, floor = (np.repeat(a[affordable], len(starts), axis=0).T for a in (n, price, floor))
    spent = np.tile(starts, (affordable.sum(), 1)).T * (cost - floor.sum(axis=0))

    def unreliability(spent):
        r = np.exp(-1000 * (price / (floor + spent)) ** (2 / 3)).clip(max=0.999999)
        return fails((1 - r) ** n)

    best = unreliability(spent)
    for lap, step in enumerate(np.geomspace(0.5, 1e-4, 40)):
        if lap in (4, 12):
            close = best <= best.min() * (2 if lap == 4 else 1.1)
            n, price, floor, spent, best = (a[..., close] for a in (n, price, floor, spent, best))
        for i, j in pairs + [pair[::-1] for pair in pairs]:
            trial = spent.copy()
            moved = np.minimum(spent[i], step * (spent[i] + spent[j]))
            trial[i] -= moved
            trial[j] += moved
            value = unreliability(trial)
            spent, best = np.where(value < best, trial, spent), np.minimum(value, best)
    return best.min()


_WING_RISKS = [
    (900, [3]),
    (400, [1, 9]),
    (240, [7]),
    (320, [4, 5, 12]),
    (360, [6, 17, 18]),
    (180, [2, 8, 10, 11]),
    (200, [3, 14, 15]),
    (160, [16]),
]


def wing_values(n, r):
    """Reliability, risk, weight and cost. The first axis has joints 1 to 18; n need not be whole."""
    p = dict(enumerate(1 - (1 - r) ** n, start=1))

    def every(*joints):
        return np.prod([p[joint] for joint in joints], axis=0)

    works = every(1, 2, 3, *range(6, 13), 16)
    works = works * _either(every(4, 5), every(17, 18)) * _either(p[13], every(14, 15))
    risk = sum(size * (1 - every(*joints)) for size, joints in _WING_RISKS)
    weight = (n * 12.35 * np.exp(6.7 * r)).sum(axis=0)
    cost = (n * 4.3 * (-1000 / (2.6 * np.log(r))) ** 0.3).sum(axis=0)
    return works, risk, weight, cost


class Wing:
    """The wing by SLSQP. A point holds n and then r, scaled to be near 1."""

    def __init__(self, weight, cost, alpha, weighting, max_risk=3000):
        self.limits, self.weighting = np.array([max_risk, weight, cost]), weighting
        self.scale = np.repeat([weight / 500, 0.3], 18)
        self.low = np.repeat([1, 1e-6], 18) / self.scale
        self.high = np.repeat([np.inf, 0.273 * (2 - alpha)], 18) / self.scale

    def values(self, x):
        """Z, then the room left under each limit."""
        x = (x.T * self.scale).T
        works, *used = wing_values(x[:18], x[18:])
        z = -self.weighting * works + (1 - self.weighting) * (used[0] - 1) / 2699
        return np.array([z, *(1 - u / limit for u, limit in zip(used, self.limits, strict=True))])

    def minimum(self, start, low, high):
        def slopes(x):
            return self.values(x[:, None] + 1e-20j * np.eye(36)).imag / 1e-20

        room = {"fun": lambda x: self.values(x)[1:], "jac": lambda x: slopes(x)[1:]}
        x = minimize(
            lambda x: self.values(x)[0],
            start.clip(low, high),
            jac=lambda x: np.ascontiguousarray(slopes(x)[0]),
            bounds=list(zip(low, high, strict=True)),
            constraints=room | {"type": "ineq"},
            method="SLSQP",
            options={"ftol": 1e-11, "maxiter": 300},
        ).x
        z, *left = self.values(x)
        return (z if min(left) > -1e-8 else np.inf), x

    def relaxed(self):
        """The least Z if welds came in fractions, and where. Each choice of branches is a start."""
        branches = product([[], [4, 5], [17, 18]], [[13], [14, 15]])
        starved = [np.tile(np.isin(range(1, 19), a + b), 2) for a, b in branches]
        found = [self.minimum(np.where(s, 0, 0.6), self.low, self.high) for s in starved]
        return min(found, key=lambda pair: pair[0])

    def rounded(self, x):
        """Z for whole welds: round one joint at a time, whichever way is better."""
        low, high = self.low.copy(), self.high.copy()
        for joint in range(18):
            found = []
            for n in {max(1, way(x[joint] * self.scale[joint])) for way in (np.floor, np.ceil)}:
                low[joint] = high[joint] = n / self.scale[joint]
                found.append(self.minimum(x, low, high))
            z, x = min(found, key=lambda pair: pair[0])
            low[joint] = high[joint] = x[joint]
        return z


def best_by_weight(block, weights, r, limit, most):
    """The greatest reliability of a series–parallel block at each whole weight up to `limit`.

    A block is a component's number, or ("series" or "parallel", block, block, ...).
    """
    if not isinstance(block, tuple):
        n = np.minimum(np.arange(limit + 1) // weights[block], most)
        return np.where(n >= 1, 1 - (1 - r[block]) ** n, np.nan)
    join = np.multiply if block[0] == "series" else _either
    best, *rest = (best_by_weight(part, weights, r, limit, most) for part in block[1:])
    for table in rest:
        best = np.array(
            [np.fmax.reduce(join(best[: w + 1], table[w::-1])) for w in range(limit + 1)]
        )
    return best
