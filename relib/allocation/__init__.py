"""How many copies of each component, and how good, when weight or money is short."""

from .bound import upper_bound
from .cuckoo_search import cuckoo
from .design import Design, NoDesignError
from .problem import Problem
from .solver import solve
from .sweeps import pareto, sweep
from .terms import Budget, Fuzzy, Risk

__all__ = [
    "Budget",
    "Design",
    "Fuzzy",
    "NoDesignError",
    "Problem",
    "Risk",
    "cuckoo",
    "pareto",
    "solve",
    "sweep",
    "upper_bound",
]
