"""What it takes to use oxidd safely: its fixed capacity, its recursion and its export format."""

from __future__ import annotations

import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from oxidd.util import DDMemoryError

from . import limits
from .diagram import Diagram, Level

T = TypeVar("T")

# oxidd recurses once for each variable, and an overflow would kill the interpreter.
_SHALLOW = 1_000
_STACK_BYTES_PER_VARIABLE = 2_048


def attempt(job: Callable[[Any], T], manager_type: Any, variables: int, capacity: int) -> T | None:
    """Run `job` on a new manager. Return None if it runs out of nodes."""

    def run() -> T | None:
        manager = manager_type(capacity + 2 * variables, min(capacity // 4, 1 << 22), 1)
        try:
            manager.add_vars(variables)
            return job(manager)
        except DDMemoryError:
            return None

    if variables <= _SHALLOW:
        return run()
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        megabytes = 8 + (variables * _STACK_BYTES_PER_VARIABLE >> 20)
        usual = threading.stack_size(megabytes << 20)
        try:
            future = pool.submit(run)
        finally:
            threading.stack_size(usual)
        return future.result()


def with_enough_room(job: Callable[[Any], T], manager_type: Any, variables: int, refusal: str) -> T:
    """Run `job` on ever larger managers, and raise `refusal` past the largest."""
    # A large manager takes long to set up.
    for capacity in (1 << 14, 1 << 18, 1 << 21, limits.DIAGRAM_NODES):
        result = attempt(job, manager_type, variables, min(capacity, limits.DIAGRAM_NODES))
        if result is not None:
            return result
    raise limits.TooLargeError(refusal.format(limit=f"{limits.DIAGRAM_NODES:,}"))


def export(function: Any, inputs: list[int], count: int) -> Diagram:
    """Copy an oxidd function into arrays; its variable i becomes input `inputs[i]` of `count`."""
    if function.node_var() is None:
        return Diagram([], count, constant=int(function.satisfiable()))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "diagram.dddmp")
        function.manager.export_dddmp(path, [function], ascii=True)
        head, body = path.read_bytes().split(b".nodes\n")
    support = next(line for line in head.splitlines() if line.startswith(b".ids")).split()[1:]
    terminals = []
    while (line := body[: body.index(b"\n")]).endswith(b" 0 0"):
        terminals.append(int(line.split()[1] in (b"T", b"B")))
        body = body[len(line) + 1 :]
    rows = np.fromstring(body[: body.rindex(b".end")], dtype=np.int64, sep=" ").reshape(-1, 4)
    number = np.concatenate([[0], terminals, np.arange(2, len(rows) + 2)]).astype(np.intp)
    high, low = number[rows[:, 2]], number[rows[:, 3]]
    edges = [0, *(np.flatnonzero(np.diff(rows[:, 1])) + 1).tolist(), len(rows)]
    levels = [
        Level(inputs[int(support[rows[a, 1]])], low[a:b], high[a:b])
        for a, b in zip(edges, edges[1:], strict=False)
    ]
    return Diagram(levels, count)
