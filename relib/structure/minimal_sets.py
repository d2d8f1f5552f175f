"""Minimal paths and cuts, held as zero-suppressed diagrams so that billions can be counted."""

from __future__ import annotations

from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

from oxidd.bdd import BDDManager
from oxidd.zbdd import ZBDDManager

from . import limits, native
from .diagram import Diagram
from .modules import Plan

_families: dict[str, WeakKeyDictionary[Diagram, Diagram]] = {
    "paths": WeakKeyDictionary(),
    "cuts": WeakKeyDictionary(),
}
_completions: WeakKeyDictionary[Diagram, dict[int, Diagram]] = WeakKeyDictionary()


def _top_down(diagram: Diagram) -> list[int]:
    return [level.variable for level in reversed(diagram.levels)]


def _build_family(diagram: Diagram, kind: str, manager: Any) -> Diagram:
    # In a monotone structure, the minimal sets with a component are those of the branch that
    # takes it, less those of the branch that does not.
    order = _top_down(diagram)
    single = {v: manager.singleton(level) for level, v in enumerate(order)}
    sets = [manager.empty(), manager.base()]
    if kind == "cuts":
        sets.reverse()
    for v, low, high in diagram.nodes:
        taken, left = (sets[low], sets[high]) if kind == "cuts" else (sets[high], sets[low])
        sets.append(single[v].make_node(left.imp_strict(taken), left))
    return native.export(sets[diagram.root], order, diagram.inputs)


def family(diagram: Diagram, kind: str) -> Diagram:
    """The minimal "paths" or "cuts": each route to terminal 1 is a set, made of its high branches."""
    if diagram not in _families[kind]:
        _families[kind][diagram] = native.with_enough_room(
            partial(_build_family, diagram, kind),
            ZBDDManager,
            len(diagram.levels),
            f"the diagram of the minimal {kind} passes the limit of {{limit}} nodes; "
            "reliability and Birnbaum importance do not need it",
        )
    return _families[kind][diagram]


def count(plan: Plan, kind: str) -> tuple[int, int]:
    """The number of minimal sets, and the sum of their sizes."""
    totals = [(1, 1)] * plan.components
    for diagram, slots, _ in plan.modules:
        sets = family(diagram, kind)
        number, names = [0, 1], [0, 0]
        for v, low, high in sets.nodes:
            ways, size = totals[slots[v]]
            number.append(number[low] + ways * number[high])
            names.append(names[low] + ways * names[high] + size * number[high])
        totals.append((number[sets.root], names[sets.root]))
    return totals[-1]


def listed(plan: Plan, kind: str) -> list[list[int]]:
    """The minimal sets as sorted component numbers, smallest set first."""
    number, names = count(plan, kind)
    if number > limits.SETS_LISTED or names > limits.NAMES_LISTED:
        from decimal import Decimal

        shown = f"{number:,}" if number < 10**30 else f"{Decimal(number):.3e}"
        raise limits.TooLargeError(
            f"this system has {shown} minimal {kind}, too many to list (the limit is "
            f"{limits.SETS_LISTED:,} sets and {limits.NAMES_LISTED:,} names in all). Its reliability, "
            "its importances and count_minimal_cuts() do not need the list"
        )
    families = [family(module.diagram, kind) for module in plan.modules]
    found = []
    chosen: list[int] = []
    # Each entry is a place in a module, what follows once that module is done, and len(chosen).
    stack: list[tuple[int, int, Any, int]] = [(len(families) - 1, families[-1].root, None, 0)]
    while stack and number:
        module, node, rest, depth = stack.pop()
        del chosen[depth:]
        while node != 1 or rest is not None:
            if node == 1:
                module, node, rest = rest
                continue
            v, low, node = families[module].nodes[node - 2]
            if low:
                stack.append((module, low, rest, len(chosen)))
            slot = plan.modules[module].slots[v]
            if slot < plan.components:
                chosen.append(slot)
            else:
                rest = rest if node == 1 else (module, node, rest)
                module = slot - plan.components
                node = families[module].root
        found.append(sorted(chosen))
    return sorted(found, key=lambda members: (len(members), members))


def _build_completions(cuts: Diagram, manager: Any) -> dict[int, Diagram]:
    order = _top_down(cuts)
    failed = {v: manager.not_var(level) for level, v in enumerate(order)}
    never = manager.false()
    any_cut = [never, manager.true()]
    for v, low, high in cuts.nodes:
        any_cut.append(any_cut[low] | (failed[v] & any_cut[high]))
    diagrams = {}
    start = 2
    for member, _, highs in cuts.levels:
        rest = [never] * start + [any_cut[high] for high in highs]
        start = len(rest)
        for v, low, high in cuts.nodes[start - 2 :]:
            rest.append(rest[low] if rest[high] is never else rest[low] | (failed[v] & rest[high]))
        diagrams[member] = native.export(rest[-1], order, cuts.inputs)
        del rest
        if manager.approx_num_inner_nodes() > limits.DIAGRAM_NODES // 4:
            manager.gc()
    return diagrams


def cut_completions(diagram: Diagram) -> dict[int, Diagram]:
    """For each input, a diagram that is true when the rest of some minimal cut with it has failed."""
    if diagram not in _completions:
        cuts = family(diagram, "cuts")
        refusal = (
            "exact Fussell-Vesely importance is past its limit for a system this entangled; "
            "criticality_failure is the usual stand-in, and is close when failures are rare"
        )
        if cuts.size * len(cuts.levels) > limits.FUSSELL_VESELY_STEPS:
            raise limits.TooLargeError(refusal)
        job = partial(_build_completions, cuts)
        _completions[diagram] = native.with_enough_room(job, BDDManager, len(cuts.levels), refusal)
    return _completions[diagram]
