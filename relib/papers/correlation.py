"""A paper, without title or authors in our copy, on identical and equally correlated components."""

from __future__ import annotations

from relib import System

BRIDGE = System.from_network(
    {
        1: ("s", "a"),
        2: ("s", "b"),
        3: ("s", "c"),
        4: ("a", "b"),
        5: ("b", "c"),
        6: ("a", "t"),
        7: ("b", "t"),
        8: ("c", "t"),
    },
    source="s",
    target="t",
)
"""The paper's Figure 10: eight links, laid out to have the nine minimal paths that it lists."""
