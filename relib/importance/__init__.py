"""Which component matters most? Each measure answers a different version of that question.

Every measure takes `p` or `q` as `System.reliability` does. It returns a Series by component, or, for
arrays, a DataFrame with a column for each component and a row for each case. A ratio is inf where only
its denominator is 0, and nan where both parts are (a share of failures, in a system that cannot fail).
Ratios stay right when h or Q is too small for a float, unless a decision diagram is past the size limit
for exact arithmetic: there a side below 1e-308 counts as 0.
"""

from .interaction import joint, joint_of
from .over_life import barlow_proschan
from .ratios import (
    criticality_failure,
    criticality_success,
    fussell_vesely,
    reliability_achievement_worth,
    reliability_reduction_worth,
    risk_achievement_worth,
    risk_reduction_worth,
)
from .slopes import (
    birnbaum,
    improvement_potential,
    parallel_redundancy,
    series_redundancy,
    structural,
)
from .summary import table

__all__ = [
    "barlow_proschan",
    "birnbaum",
    "criticality_failure",
    "criticality_success",
    "fussell_vesely",
    "improvement_potential",
    "joint",
    "joint_of",
    "parallel_redundancy",
    "reliability_achievement_worth",
    "reliability_reduction_worth",
    "risk_achievement_worth",
    "risk_reduction_worth",
    "series_redundancy",
    "structural",
    "table",
]
