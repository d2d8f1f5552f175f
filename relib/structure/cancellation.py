"""Slopes without a harmful subtraction.

A slope is a sum of gaps P(u) - P(v) between two nodes. Where a gap is tiny beside P(u), we follow
both nodes down together: gap(u, v) = p·gap(u high, v high) + q·gap(u low, v low). In a coherent
system each term is positive, and the descent stops at the first pairs that subtract safely.
"""

from __future__ import annotations

import numpy as np

from . import limits
from .diagram import Diagram

_SAFE_SHARE = 1e-3


class _Pairs:
    """Pairs of nodes, each coded as u·size + v."""

    def __init__(self, diagram: Diagram, works: np.ndarray, fails: np.ndarray) -> None:
        counts = [len(level.low) for level in diagram.levels]
        self.size = diagram.size
        self.works, self.fails = works, fails
        self.starts = np.cumsum([2, *counts])
        self.level = np.repeat(np.arange(-1, len(counts)), [2, *counts])
        self.low = np.concatenate([[0, 1], *(level.low for level in diagram.levels)])
        self.high = np.concatenate([[0, 1], *(level.high for level in diagram.levels)])

    def children(self, level: int) -> np.ndarray:
        nodes = slice(self.starts[level], self.starts[level + 1])
        return self.high[nodes] * self.size + self.low[nodes]

    def top(self, pairs: np.ndarray) -> np.ndarray:
        return self.level[np.maximum(*np.divmod(pairs, self.size))]

    def follow(self, pairs: np.ndarray, level: int, branch: np.ndarray) -> np.ndarray:
        u, v = (
            np.where(n >= self.starts[level], branch[n], n) for n in np.divmod(pairs, self.size)
        )
        return u * self.size + v

    def subtract(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each pair's gap by subtraction, and whether that has lost too many digits."""
        u, v = np.divmod(pairs, self.size)
        loss = self.works[v] * self.fails[u]
        gap = self.works[u] * self.fails[v] - loss
        return gap, (u != v) & (np.abs(gap) < _SAFE_SHARE * loss).any(axis=1)


def _unsafe_pairs(pairs: _Pairs, wanted: set[int]) -> dict[int, np.ndarray]:
    """By level from the top, every pair that the descent from the `wanted` levels must open."""
    opened = {}
    total = 0
    waiting = tops = np.empty(0, dtype=np.int64)
    for level in range(max(wanted), -1, -1):
        found = [pairs.children(level)] if level in wanted else []
        due = tops == level
        if due.any():
            here = np.sort(waiting[due])
            opened[level] = here = here[np.append(True, here[1:] != here[:-1])]
            waiting, tops = waiting[~due], tops[~due]
            found += [pairs.follow(here, level, branch) for branch in (pairs.high, pairs.low)]
            total += len(here)
            if total > limits.DIAGRAM_NODES:
                raise limits.TooLargeError(
                    "the smallest importances of this system need more than "
                    f"{limits.DIAGRAM_NODES:,} pairs of nodes to keep their digits; "
                    "analyse its subsystems one at a time"
                )
        if found:
            new = np.concatenate(found)
            new = new[pairs.subtract(new)[1]]
            waiting, tops = np.append(waiting, new), np.append(tops, pairs.top(new))
    return opened


def careful_slopes(
    diagram: Diagram, variables: list[int], *tables: np.ndarray
) -> dict[int, np.ndarray]:
    """The slopes of `variables`, from the tables p, q, works, fails and reach (a column a point)."""
    p, q, works, fails, reach = tables
    pairs = _Pairs(diagram, works, fails)
    asked = set(variables)
    wanted = {i for i, level in enumerate(diagram.levels) if level.variable in asked}
    opened = _unsafe_pairs(pairs, wanted)
    known = np.sort(np.concatenate([np.empty(0, dtype=np.int64), *opened.values()]))
    gaps = np.empty((len(known), works.shape[1]))

    def gap(codes: np.ndarray) -> np.ndarray:
        value, unsafe = pairs.subtract(codes)
        value[unsafe] = gaps[np.searchsorted(known, codes[unsafe])]
        return value

    for level, here in reversed(opened.items()):
        v = diagram.levels[level].variable
        high, low = (gap(pairs.follow(here, level, branch)) for branch in (pairs.high, pairs.low))
        gaps[np.searchsorted(known, here)] = p[v] * high + q[v] * low
    return {
        diagram.levels[level].variable: (
            reach[pairs.starts[level] : pairs.starts[level + 1]] * gap(pairs.children(level))
        ).sum(axis=0)
        for level in wanted
    }
