"""The diagram of a module whose blocks share components, combined gate by gate with oxidd."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container
from functools import partial, reduce
from operator import and_, or_
from typing import Any

from oxidd.bdd import BDDManager

from . import limits, native
from .circuit import Block, Circuit
from .diagram import Diagram, at_least
from .frontier import network_diagram
from .ordering import candidate_orders


def _combine(manager: Any, block: Block, parts: list[Any]) -> Any:
    if block.kind == "not":
        return ~parts[0]
    if block.network:
        template = network_diagram(block.network)
    else:
        parts.sort(key=lambda part: part.node_level() or 0)
        if block.kind != "vote":
            return reduce(and_ if block.kind == "all" else or_, reversed(parts))
        template = at_least(block.k, len(parts))
    built = [manager.false(), manager.true()]
    for v, low, high in template.nodes:
        built.append(parts[v].ite(built[high], built[low]))
    return built[template.root]


def _build(blocks: dict[int, Block], order: list[int], manager: Any) -> Diagram:
    built = {node: manager.var(level) for level, node in enumerate(order)}
    uses = Counter(part for block in blocks.values() for part in block.parts)
    for node, block in blocks.items():
        built[node] = _combine(manager, block, [built[part] for part in block.parts])
        for part in block.parts:
            uses[part] -= 1
            if not uses[part]:
                del built[part]
    return native.export(built[node], list(range(len(order))), len(order))


def shared_diagram(circuit: Circuit, top: int, inputs: Container[int]) -> tuple[Diagram, list[int]]:
    """The diagram of block `top` over the `inputs` under it, and those inputs in its order.

    No one order suits every structure, so each gets a small manager before any gets a large one.
    """
    blocks = {node: circuit.blocks[node] for node in circuit.below(top, stop=inputs)}
    for capacity in native.capacities():
        for order in candidate_orders(blocks, top):
            diagram = native.attempt(
                partial(_build, blocks, order), BDDManager, len(order), capacity
            )
            if diagram is not None:
                return diagram, order
            if capacity == limits.DIAGRAM_NODES:
                break
    raise limits.TooLargeError(
        f"{len(order):,} parts of this system are so entangled that their decision diagram passes "
        f"the limit of {limits.DIAGRAM_NODES:,} nodes. Analyse its subsystems one at a time, or fix "
        "the state of the components that most of them share"
    )
