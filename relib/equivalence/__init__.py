"""A spare or a better part? The factor that makes the two equally good, and the cheapest choice.

*Redundancy* gives a component a spare. *Reduction* multiplies its hazard by a factor of at most 1.
The equivalence factor is the one at which reduction does as much for the system as the spares do. It
is nan where no reduction can. `lifetimes` is as in `relib.lifetime`, and any unit of time will do.
"""

from .closed_forms import spare_factors, target_factors
from .factors import mttf_factor, survival_factor
from .prices import Purchase, cheapest, price_front
from .reduction import reduced
from .standby import with_spare

__all__ = [
    "Purchase",
    "cheapest",
    "mttf_factor",
    "price_front",
    "reduced",
    "spare_factors",
    "survival_factor",
    "target_factors",
    "with_spare",
]
