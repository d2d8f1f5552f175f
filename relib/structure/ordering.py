"""Variable orders for a module. The order decides whether a diagram has a thousand nodes or a billion."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator

from .circuit import Block
from .sweep import link_order


def _depth_first(blocks: dict[int, Block], top: int, key: Callable[[int], object]) -> list[int]:
    order = []
    seen = set()
    stack = [top]
    while stack:
        node = stack.pop()
        if node in seen:
            continue
        seen.add(node)
        block = blocks.get(node)
        if block is None:
            order.append(node)
        elif block.network:
            stack += block.parts + [block.parts[i] for i in reversed(link_order(block.network))]
        else:
            stack += sorted(block.parts, key=key)[::-1]  # type: ignore[arg-type]
    return order


def candidate_orders(blocks: dict[int, Block], top: int) -> Iterator[list[int]]:
    """Orders of the inputs of `blocks` (listed parts first), the likeliest to be small first."""
    weight: dict[int, int] = {}
    for node, block in blocks.items():
        weight[node] = sum(weight.get(part, 1) for part in block.parts)
    uses = Counter(part for block in blocks.values() for part in block.parts)
    yield _depth_first(blocks, top, lambda part: (-weight.get(part, 1), -uses[part]))
    yield _depth_first(blocks, top, lambda part: (weight.get(part, 1), -uses[part]))
    yield _depth_first(blocks, top, lambda part: 0)
