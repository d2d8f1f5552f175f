"""The law of the components' states under shocks, by letting each shock come or not in turn."""

from collections import defaultdict
from math import prod, sqrt


def law(names, shocks):
    """The chance of each set of working components. A shock is (its victims, the chance it misses)."""
    states = {frozenset(names): 1}
    for victims, misses in shocks:
        after = defaultdict(int)
        for up, chance in states.items():
            after[up] += chance * misses
            after[up - set(victims)] += chance * (1 - misses)
        states = after
    return states


def common_law(names, p, gamma):
    eta = 1 + gamma * (1 - p) / p
    return law(names, [(names, 1 / eta)] + [([c], p * eta) for c in names])


def pairwise_law(p, gammas, root=sqrt):
    eta = {
        (a, b): 1 + g * root((1 - p[a]) * (1 - p[b]) / (p[a] * p[b]))
        for (a, b), g in gammas.items()
    }
    own = [([c], p[c] * prod(e for pair, e in eta.items() if c in pair)) for c in p]
    return law(p, own + [(pair, 1 / e) for pair, e in eta.items()])


def chance(states, event):
    return sum(weight for up, weight in states.items() if event(up))
